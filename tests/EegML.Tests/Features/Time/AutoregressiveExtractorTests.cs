using EegML.Data;
using EegML.Features;
using EegML.Signals;

namespace EegML.Tests;

public class AutoregressiveExtractorTests
{
    [Fact]
    public void The_method_can_be_yule_walker() => Close.Equal(
        Reference.Values("yuleWalker10_phi"),
        TimeFeatures.Values(new ArCoefficientsExtractor { Method = ArMethod.YuleWalker }, Reference.Rate, Reference.Channel(0)),
        1e-5);

    [Theory]
    [InlineData(ArOrderRule.Aic)]
    [InlineData(ArOrderRule.SpectralPeaks)]
    public void A_chosen_order_is_padded_with_zeros(ArOrderRule rule)
    {
        double[] phi = ArProcess.Resonance(20, 100, 0.9);
        double[] fitted = TimeFeatures.Values(new ArCoefficientsExtractor { OrderRule = rule }, 100, ArProcess.Simulate(5000, 1, phi));
        Close.Equal(phi, fitted.AsSpan(0, 2), 0.02);
        Assert.Equal(new double[8], fitted[2..]);
    }

    [Fact]
    public void The_outermost_poles_are_listed_by_frequency()
    {
        // Of the six poles that NumPy finds, the one at 100 Hz has the least radius.
        var poles = TimeFeatures.Of(new ArPolesExtractor(), Reference.Rate, Reference.Channel(0));
        Close.Equal([0, 9.97799, 34.87942, 58.52684, 81.70505], [.. Enumerable.Range(1, 5).Select(i => poles[$"O1.pole{i}.frequency"])], 1e-5);
        Close.Equal(0.957525, poles["O1.pole2.radius"], 1e-5);
        Assert.Equal(10, poles.Count);
    }

    [Theory]
    [InlineData(50, 0.9, 1)]
    [InlineData(50, 0.99, 0)]
    [InlineData(30, 0.9, 0)]
    public void A_planted_pole_counts_only_inside_the_region(double frequency, double radius, double expected)
    {
        double[] signal = ArProcess.Simulate(2000, 1, ArProcess.Resonance(frequency, 256, radius));
        Assert.Equal(expected, TimeFeatures.Of(new ArPoleCountExtractor { Order = 2 }, 256, signal)["O1.polecount"]);
    }

    [Fact]
    public void A_region_past_nyquist_is_refused_by_name()
    {
        string message = Assert.Throws<EegInputException>(() => TimeFeatures.Of(new ArPoleCountExtractor(), 95, new double[475])).Message;
        Assert.Contains("pole region (41-63 Hz) passes the Nyquist frequency, 47.5 Hz", message);
    }

    [Fact]
    public void Multichannel_outputs_name_the_source_first()
    {
        double[] leader = Noise.White(3001, 1), follower = [.. leader.Zip(Noise.White(3000, 2), (past, noise) => 0.7 * past + noise)];
        var coefficients = TimeFeatures.Of(new MultichannelArExtractor(), 100, leader[1..], follower);
        Assert.Equal(8, coefficients.Count);
        Assert.All(coefficients, pair => Close.Equal(pair.Key == "O1-Cz.mvar.lag1" ? 0.7 : 0, pair.Value, 0.06));
    }

    [Fact]
    public void Averaging_correlated_channels_keeps_the_outputs()
    {
        double[][] channels = [Reference.Channel(0), Reference.Channel(1), Noise.White(1000, 1)];
        var plain = TimeFeatures.Of(new MultichannelArExtractor(), Reference.Rate, channels);
        var averaged = TimeFeatures.Of(new MultichannelArExtractor { AverageCorrelated = 0.4 }, Reference.Rate, channels);
        Assert.Equal(plain.Keys, averaged.Keys);
        Close.Equal((plain["O1-O1.mvar.lag1"] + plain["Cz-Cz.mvar.lag1"]) / 2, averaged["O1-O1.mvar.lag1"], 1e-6);
        Assert.Equal(plain["F3-F3.mvar.lag1"], averaged["F3-F3.mvar.lag1"]);
    }
}
