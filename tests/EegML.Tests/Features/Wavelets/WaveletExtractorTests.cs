using EegML.Data;
using EegML.Features;
using EegML.Signals;

namespace EegML.Tests.Features;

public class WaveletExtractorTests
{
    private static readonly Extractor[] All =
        [new DwtExtractor(), new MorletExtractor(), new MorletExtractor { Relative = true }, new WignerVilleExtractor()];

    [Fact]
    public void The_level_measures_are_those_of_the_coefficients_from_PyWavelets()
    {
        double[] signal = Reference.Channel(0), all = Reference.Values("db5_level3_symmetric_A3_D3_D2_D1");

        // Each level scales the mean, which the extractor removes, by the root of 2.
        (string Name, double[] Values)[] levels =
            [("a3", [.. all[..132].Select(c => c - signal.Average() * Math.Sqrt(8))]),
                ("d3", all[132..264]), ("d2", all[264..520]), ("d1", all[520..])];
        Dictionary<string, float> features = Compute(signal, Reference.Rate, new DwtExtractor { Wavelet = Wavelet.Db5, Levels = 3 });
        Assert.Equal(20, features.Count);
        foreach ((string name, double[] values) in levels)
        {
            double energy = values.Sum(c => c * c), mean = values.Average();
            Close.Equal(energy, features[$"O1.dwt.energy.{name}"], 1e-5);
            Close.Equal(energy / levels.Sum(level => level.Values.Sum(c => c * c)), features[$"O1.dwt.relenergy.{name}"], 1e-6);
            Close.Equal(values.Average(Math.Abs), features[$"O1.dwt.magnitude.{name}"], 1e-5);
            Close.Equal(Math.Sqrt(values.Average(c => (c - mean) * (c - mean))), features[$"O1.dwt.sd.{name}"], 1e-5);
            Close.Equal(-values.Sum(c => c * c / energy * Math.Log2(c * c / energy)), features[$"O1.dwt.entropy.{name}"], 1e-5);
        }
    }

    [Theory]
    [InlineData(95, 475)]
    [InlineData(256, 256)]
    public void An_alpha_rhythm_shows_in_the_Morlet_band_and_the_track(double rate, int samples)
    {
        Dictionary<string, float> features = Compute(Noise.Sine(samples, 10, rate, 20), rate, All);
        double seconds = samples / rate;
        Assert.InRange(features["O1.morlet.energy.alpha"] / (200 * seconds), 0.85, 1);
        Assert.InRange(features["O1.morlet.relenergy.alpha"], 0.85, 1);
        Assert.InRange(features["O1.track.energy"] / (200 * seconds), 0.9, 1.05);
        Assert.Equal(10, features["O1.track.frequency"], 0.05);
        Assert.Equal(seconds, features["O1.track.length"], 0.1);
    }

    [Fact]
    public void Flat_input_gives_zeros_and_huge_input_finite_values()
    {
        Assert.All(Compute([.. Enumerable.Repeat(1e30, 475)], 95, All).Values, value => Assert.Equal(0, value));
        Assert.All(Compute(Noise.White(475, 1, 1e30), 95, All).Values, value => Assert.True(float.IsFinite(value) && value > 0));
    }

    [Fact]
    public void What_the_epoch_or_the_rate_cannot_hold_is_refused()
    {
        static string Error(int samples, double rate, Extractor extractor) =>
            Assert.Throws<EegInputException>(() => Compute(new double[samples], rate, extractor)).Message;
        Assert.Contains("at least 112 samples", Error(100, 95, new DwtExtractor()));
        Assert.Contains("gamma (30-40 Hz) passes the Nyquist", Error(475, 64, new MorletExtractor()));
        Assert.Contains("(1-40 Hz) passes the Nyquist", Error(475, 64, new WignerVilleExtractor()));
    }

    private static Dictionary<string, float> Compute(double[] signal, double rate, params Extractor[] extractors)
    {
        var set = new FeatureSet(extractors, new(["O1"], rate, signal.Length));
        return set.Names.Zip(set.Compute(signal.Select(x => (float)x).ToArray())).ToDictionary();
    }
}
