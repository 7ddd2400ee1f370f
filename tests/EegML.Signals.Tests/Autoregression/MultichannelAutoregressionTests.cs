namespace EegML.Signals.Tests;

public class MultichannelAutoregressionTests
{
    private static readonly double[] First = Reference.Channel(0), Second = Reference.Channel(1), Third = Reference.Channel(2);

    [Fact]
    public void It_matches_the_recursion_solved_by_scipys_sylvester_solver()
    {
        double[] expected =
        [
            1.3125812641, -0.1114559738, 0.1323006802, 0.9593507557, -0.2362632189, 0.0982139081,
            -0.1488183112, 0.1295128420, -0.2283181269, 0.0276738196, 0.0068561616, -0.1849222931,
        ];
        Close.Equal(expected, Fit([.. First[..101], .. Second[..101]], 2, 3), 1e-9);
    }

    [Fact]
    public void It_is_close_to_statsmodels_least_squares() =>
        Close.Equal(Reference.Values("multichannelAr2_leastSquares_lag_to_from"), Fit([.. First, .. Second, .. Third], 3, 2), 0.005);

    [Fact]
    public void One_channel_gives_burgs_coefficients() => Close.Equal(Reference.Values("burg10_phi"), Fit(First, 1, 10), 1e-10);

    [Fact]
    public void A_simulated_process_is_recovered()
    {
        double[] x = Noise.White(20000, 1), y = Noise.White(20000, 2, sd: 2);
        for (int n = 2; n < x.Length; n++)
        {
            x[n] += 0.9 * x[n - 1] - 0.5 * x[n - 2] + 0.1 * y[n - 2];
            y[n] += 0.4 * x[n - 1] + 0.3 * y[n - 1] - 0.2 * y[n - 2];
        }

        Close.Equal([0.9, 0, 0.4, 0.3, -0.5, 0.1, 0, -0.2, 0, 0, 0, 0], Fit([.. x, .. y], 2, 3), 0.04);
    }

    [Fact]
    public void A_flat_channel_gets_zeros_and_leaves_the_others_alone()
    {
        double[] alone = Fit(First, 1, 2);
        Close.Equal([alone[0], 0, 0, 0, alone[1], 0, 0, 0], Fit([.. First, .. Enumerable.Repeat(7.0, 1000)], 2, 2), 1e-10);
    }

    [Fact]
    public void Channels_that_sum_to_zero_predict_as_the_model_without_one_of_them_does()
    {
        double[] dependent = [.. First.Zip(Second, (a, b) => (double)(float)(-a - b))];
        double[] full = Fit([.. First, .. Second, .. dependent], 3, 2), reduced = Fit([.. First, .. Second], 2, 2);
        double[] substituted =
        [
            .. from lag in Enumerable.Range(0, 2)
               from target in Enumerable.Range(0, 2)
               from source in Enumerable.Range(0, 2)
               select full[9 * lag + 3 * target + source] - full[9 * lag + 3 * target + 2],
        ];
        Close.Equal(reduced, substituted, 1e-6);
        Assert.All(full, coefficient => Assert.InRange(coefficient, -2, 2));
    }

    [Fact]
    public void Correlated_channels_share_the_means_of_their_coefficients()
    {
        double[] a = Noise.White(500, 1), other = Noise.White(500, 2), likeA = [.. a.Zip(Noise.White(500, 3, 0.2), (x, y) => x + y)];
        double[] coefficients = [1, 2, 3, 4, 5, 6, 9, 10, 13];
        MultichannelAutoregression.AverageCorrelated([.. a, .. other, .. likeA], 3, 0.8, coefficients);
        Assert.Equal([7, 6, 6, 5, 5, 5, 6, 6, 7], coefficients);
    }

    [Fact]
    public void A_chain_of_neighbours_is_not_one_group()
    {
        var groups = new int[3];
        CorrelatedGroups.Find(new([1, 0.85, 0.6, 0.85, 1, 0.9, 0.6, 0.9, 1], 3), 0.8, groups);
        Assert.Equal([0, 1, 1], groups);
    }

    [Fact]
    public void Shapes_that_do_not_fit_are_refused()
    {
        Assert.Throws<ArgumentException>(() => Fit(First, 3, 1));
        Assert.Throws<ArgumentException>(() => Fit(First[..12], 2, 2));
        Assert.Throws<ArgumentException>(() => MultichannelAutoregression.NuttallStrand(First, 2, new double[6]));
    }

    private static double[] Fit(double[] signals, int channels, int order)
    {
        var coefficients = new double[order * channels * channels];
        MultichannelAutoregression.NuttallStrand(signals, channels, coefficients);
        return coefficients;
    }
}
