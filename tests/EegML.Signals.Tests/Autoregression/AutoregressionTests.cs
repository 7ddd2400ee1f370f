namespace EegML.Signals.Tests;

public class AutoregressionTests
{
    [Fact]
    public void Yule_walker_matches_statsmodels()
    {
        var phi = new double[10];
        Close.Equal(Reference.Value("yuleWalker10_noiseVariance"), Autoregression.YuleWalker(Reference.Channel(0), phi), 1e-10);
        Close.Equal(Reference.Values("yuleWalker10_phi"), phi, 1e-10);
    }

    [Fact]
    public void Burg_matches_statsmodels()
    {
        var phi = new double[10];
        Autoregression.Burg(Reference.Channel(0), phi);
        Close.Equal(Reference.Values("burg10_phi"), phi, 1e-10);
    }

    [Theory]
    [InlineData(ArMethod.Burg)]
    [InlineData(ArMethod.YuleWalker)]
    public void A_flat_signal_gives_zeros(ArMethod method)
    {
        double[] phi = [1, 2, 3];
        Assert.Equal(0, Autoregression.Fit([.. Enumerable.Repeat(0.1, 99)], phi, method));
        Assert.Equal([0, 0, 0], phi);
    }

    [Fact]
    public void An_order_as_long_as_the_signal_is_refused() =>
        Assert.Throws<ArgumentException>(() => Autoregression.Burg([1, 2, 3], new double[3]));
}
