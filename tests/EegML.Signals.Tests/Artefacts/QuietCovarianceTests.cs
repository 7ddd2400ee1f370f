namespace EegML.Signals.Tests.Artefacts;

public class QuietCovarianceTests
{
    [Fact]
    public void A_channel_that_is_taken_out_becomes_its_Gaussian_conditional_mean()
    {
        // With a covariance of 0.8 and a variance of 1, E[first | second] = 0.8 x second; the ridge makes it
        // 0.8 / 1.02.
        (double[] filter, double[] map) = new QuietCovariance([1, 0.8, 0.8, 1], 2).Sources([[1, 0]]).Single();
        double[] sample = [300, 2];
        double source = filter[0] * sample[0] + filter[1] * sample[1];
        Close.Equal([2 * 0.8 / 1.02, 2], [sample[0] - source * map[0], sample[1] - source * map[1]], 1e-9);
    }

    [Fact]
    public void A_burst_is_found_with_its_map_and_quiet_signal_has_none()
    {
        var baseline = new QuietCovariance([100, 0, 0, 0, 1, 0, 0, 0, 1], 3);
        double[] quiet = [.. Noise.White(500, 1, 10), .. Noise.White(1000, 2)], burst = Noise.Sine(500, 3, 100, 8);
        double[] weights = [0, 1, -0.5];
        Assert.Empty(baseline.Bursts([.. quiet.Select(value => (float)value)], 0, 500, multiple: 4));

        // The burst is smaller than the first channel, and stands out only against the baseline.
        float[] soiled = [.. quiet.Select((value, i) => (float)(value + weights[i / 500] * burst[i % 500]))];
        double[] map = Assert.Single(baseline.Bursts(soiled, 0, 500, multiple: 4));
        Close.Equal(weights, [.. map.Select(value => value / map[1])], 0.15);
    }

    [Fact]
    public void The_quick_test_passes_a_window_only_if_it_has_no_burst()
    {
        const int channels = 9, length = 40;
        var covariance = new double[channels * channels];
        RowTiles.AddProducts([.. Noise.White(channels * 30, 1).Select(x => (float)x)], channels, .., covariance);
        var baseline = new QuietCovariance(Array.ConvertAll(covariance, sum => sum / 30), channels);
        float[] window = [.. Noise.White(channels * length, 2).Select(x => (float)x)];
        HashSet<bool> outcomes = [];
        for (double multiple = 1; multiple < 40; multiple *= 1.05)
        {
            var products = new double[channels * channels];
            RowTiles.AddProducts(window, channels, .., products);
            bool isSuspect = baseline.MayHoldBursts(products, length, multiple);
            Assert.Equal(baseline.Bursts(window, 0, length, 0.99 * multiple).Count > 0, isSuspect);
            outcomes.Add(isSuspect);
        }

        Assert.Equal(2, outcomes.Count);
    }
}
