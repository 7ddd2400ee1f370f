using EegML.Data;
using EegML.Features;

namespace EegML.Tests;

public class WindowTests
{
    private static readonly double[] Ramp = [.. Enumerable.Range(0, 500).Select(i => (double)i)];

    [Theory]
    [InlineData(0, 100, 5)]
    [InlineData(0.05, 95, 5)]
    [InlineData(0.15, 85, 5)]
    [InlineData(0.25, 75, 6)]
    public void A_feature_is_the_mean_over_moving_windows(double overlap, int step, int count)
    {
        double[] signal = Noise.White(500, 1);
        double expected = Enumerable.Range(0, count).Select(i => signal[(i * step)..][..100]).Average(window => window.Max() - window.Min());
        var extractor = new PeakToPeakExtractor { Windows = new MovingWindows { Overlap = overlap } };
        Close.Equal([expected], TimeFeatures.Values(extractor, 100, signal), 1e-6);
    }

    [Fact]
    public void Windows_keep_channels_and_epochs_apart()
    {
        var extractor = new MeanExtractor { Channels = ["Cz"], Windows = new MovingWindows { Seconds = 0.4 } };
        var features = new FeatureSet([extractor], new(["O1", "Cz"], 100, 100));
        Assert.Equal([(139.5f + 339.5f) / 2], features.Compute(Ramp[..400].Select(sample => (float)sample).ToArray()));
    }

    [Fact]
    public void The_hann_taper_removes_the_mean_and_keeps_three_eighths_of_the_power()
    {
        var extractor = new RmsExtractor { Windows = new MovingWindows { Taper = Taper.Hann } };
        double[] signal = [.. Noise.Sine(500, 10, 100, amplitude: 4).Select(sample => sample + 100)];
        Close.Equal([Math.Sqrt(8 * 3 / 8.0)], TimeFeatures.Values(extractor, 100, signal), 1e-5);
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(-4321.987)]
    [InlineData(3e38)]
    public void A_constant_stays_flat_under_the_taper(double level)
    {
        var extractor = new KurtosisExtractor { Windows = new MovingWindows { Taper = Taper.Hann } };
        Assert.Equal([0], TimeFeatures.Values(extractor, 95, [.. Enumerable.Repeat(level, 475)]));
    }

    [Fact]
    public void Windows_at_a_planted_change_are_weighted_by_their_length()
    {
        double[] signal = [.. Noise.Sine(128, 10, 100, amplitude: 1), .. Noise.Sine(384, 30, 100, amplitude: 9)];
        foreach (Segmentation windows in new Segmentation[] { new DyadicWindows(), new AdaptiveWindows() })
            Close.Equal([(0.25 * 1 + 0.75 * 9) / Math.Sqrt(2)], TimeFeatures.Values(new RmsExtractor { Windows = windows }, 100, signal), 0.01);
    }

    [Fact]
    public void Windows_that_do_not_fit_are_refused()
    {
        Assert.Contains("fit in an epoch of 5 s", Refusal(new MeanExtractor { Windows = new MovingWindows { Seconds = 6 } }, Ramp));
        Assert.Contains("fit in an epoch of 5 s", Refusal(new MeanExtractor { Windows = new DyadicWindows { MinSeconds = 6 } }, Ramp));
        Assert.Contains("at least 20 samples", Refusal(new MeanExtractor { Windows = new AdaptiveWindows { MinSeconds = 0.1 } }, Ramp));
        Assert.Contains("at least 58 samples and gets 50", Refusal(new DetrendedFluctuationExtractor { Windows = new AdaptiveWindows() }, Ramp));
    }

    [Fact]
    public void A_missing_sample_is_reported_through_adaptive_windows() =>
        Assert.Contains("O1.mean is not a number", Refusal(new MeanExtractor { Windows = new AdaptiveWindows() }, [.. Ramp, double.NaN]));

    private static string Refusal(Extractor extractor, double[] signal) =>
        Assert.Throws<EegInputException>(() => TimeFeatures.Of(extractor, 100, signal)).Message;
}
