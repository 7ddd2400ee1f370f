using EegML.Features;
using EegML.Signals;

namespace EegML.Tests.Features.Spectra;

public class RhythmFrequencyTests
{
    private static readonly double[] Hertz = [.. Enumerable.Range(4, 47).Select(bin => bin / 2.0)];

    [Theory]
    [InlineData(0, -1.2, 1e-9)]
    [InlineData(7, -1.2, 1e-9)]
    [InlineData(0, -2.5, 0.03)]
    public void It_equals_SciPy_whatever_the_gain_and_slope(double gain, double slope, double tolerance)
    {
        static double Rhythms(double f) => 1 + 6 * Math.Exp(-Math.Pow(f - 9, 2) / 2) + Math.Exp(-Math.Pow(f - 5.5, 2));
        double[] levels = Array.ConvertAll(Hertz, f => gain + slope * Math.Log(f) + Math.Log(Rhythms(f)));

        // From gaussian_filter1d and polyfit.
        Close.Equal(8.699691615964158, RhythmFrequency.Of(Hertz, levels), tolerance);
    }

    [Theory]
    [InlineData(6.0)]
    [InlineData(10.5)]
    public void Each_region_gives_the_frequency_of_a_strong_rhythm(double hertz)
    {
        var layout = new EpochLayout(["F3", "C4", "T7", "Pz", "O1", "O2"], 100, 2000);
        var random = new Random(1);
        float[] epoch = [.. Enumerable.Range(0, layout.EpochSize)
            .Select(i => (float)(5 * Math.Sin(2 * Math.PI * hertz * i / 100) + random.NextDouble()))];
        var features = new FeatureSet([new RhythmFrequencyExtractor()], layout);
        Assert.Equal("occipital.rhythm-frequency", features.Names[^1]);
        Assert.All(features.Compute(epoch), value => Close.Equal(hertz, value, 0.1));
    }
}
