using EegML.Data;
using EegML.Features;
using EegML.Settings;
using EegML.Signals;

namespace EegML.Tests;

public class SpectrumFeatureTests
{
    private static readonly SpectralInput Input = SpectralInput.OfReference;

    public static TheoryData<string> Estimators => [.. ComponentRegistry.Standard.Family(typeof(SpectralEstimator)).Select(ComponentRegistry.NameOf)];

    [Theory]
    [MemberData(nameof(Estimators))]
    public void A_batch_gives_the_mean_of_each_signals_own_estimate(string name)
    {
        SpectralEstimator estimator = Read(name);
        var input = SpectralInput.Random(5, 475, 95, epochs: 2);
        FrequencyGrid grid = estimator.Grid(input.Layout);
        double[] each = [.. input.Signals.SelectMany(signal => estimator.Estimate(signal, grid)[grid.Band(0, 40)])];
        var extractor = new PowerSpectrumExtractor { Estimator = estimator, Low = 0 };
        Close.Equal(SpectralInput.Mean(each.Chunk(each.Length / 2)), input.Features(extractor), 1e-4);
        Close.Equal(SpectralInput.Mean(each.Select(x => Math.Log(x)).Chunk(each.Length / 2)),
            input.Features(extractor with { Logarithm = true }), 1e-3);
    }

    [Theory]
    [MemberData(nameof(Estimators))]
    public void Every_estimator_finds_an_alpha_rhythm_and_survives_flat_and_huge_signals(string name)
    {
        double[] alpha = [.. Noise.Sine(256, 10, 256, 30).Zip(Noise.White(256, 1, 0.1), (a, b) => a + b)];
        var input = SpectralInput.Of(256, ["O1", "O2", "Cz"], alpha, [.. alpha.Select(x => x * 1e30)], [.. Enumerable.Repeat(7.0, 256)]);
        var extractor = new SpectralExtractor { Estimator = Read(name) };
        Assert.InRange(input.Feature(extractor, "O1.frequency.alpha"), 9.5, 10.5);
        Assert.InRange(input.Feature(extractor, "O2.frequency.alpha"), 9.5, 10.5);
        Close.Equal(Math.Log(5 / 39.0), input.Feature(extractor, "Cz.relpower.alpha"), 1e-5);
        Assert.All(input.Features(extractor), value => Assert.True(double.IsFinite(value)));
    }

    [Fact]
    public void Estimators_refuse_too_few_samples_and_too_small_a_matrix()
    {
        Assert.Contains("601 samples", Refusal(new SpectralExtractor { Estimator = new BurgEstimator { Order = 600 } }));
        Assert.Contains("dimension", Refusal(new SpectralExtractor { Estimator = new MusicEstimator { Sinusoids = 12 } }));
        Assert.Contains("named a", Refusal(new BandPowerExtractor { Bands = [Band.Of("a", 1, 2), Band.Of("a", 2, 3)] }));
        Assert.Contains("peakSearch", Refusal(new AperiodicExtractor { Low = 8, High = 12 }));
    }

    [Fact]
    public void Welch_features_match_scipy()
    {
        var extractor = new PowerSpectrumExtractor { Estimator = new WelchEstimator { Seconds = 1.28 }, Low = 0, High = 100, Channels = ["O1"] };
        double[] expected = Reference.Values("welch_hann256_overlap128_density")[..128];
        Close.Equal(expected, Input.Features(extractor), 1e-5);
        Close.Equal([.. expected.Select(x => x / expected.Sum())], Input.Features(extractor with { Relative = true }), 1e-6);
        Assert.Equal("O1.psd.0.78125Hz", Input.Names(extractor)[1]);
    }

    [Fact]
    public void Band_power_matches_scipy()
    {
        double alpha = Reference.Values("periodogram_hann_density")[40..65].Sum() * 0.2,
            share = Reference.Values("fourteenSpectralFeatures_unfiltered")[2];
        Close.Equal(alpha, Input.Feature(new BandPowerExtractor(), "O1.power.alpha"), 1e-6);
        Close.Equal(Math.Log(alpha), Input.Feature(new BandPowerExtractor { Logarithm = true }, "O1.power.alpha"), 1e-6);
        Close.Equal(Math.Log(share), Input.Feature(new BandPowerExtractor { Relative = true, Logarithm = true }, "O1.relpower.alpha"), 1e-6);
    }

    [Fact]
    public void A_sinusoid_has_half_its_amplitude_times_the_length_in_its_own_bin()
    {
        var input = SpectralInput.Of(95, ["O1"], Noise.Sine(475, 10.2, 95, 4));
        Close.Equal(950, input.Feature(new DftExtractor(), "O1.dft.10.2Hz"), 1e-6);
        Close.Equal(0, input.Feature(new DftExtractor(), "O1.dft.10.4Hz"), 1e-3);
    }

    [Fact]
    public void The_short_time_powers_match_scipys_spectrogram() => Close.Equal(
        [157.2849497, 228.7425693, 252.3864784],
            new[] { "0", "0.5", "1" }.Select(time => Input.Feature(new StftExtractor(), $"O1.stft.alpha.{time}s")).ToArray(), 1e-6);

    [Fact]
    public void White_noise_with_a_rhythm_has_no_slope_and_a_peak_at_the_rhythm()
    {
        double[][] epochs =
            [.. Enumerable.Range(0, 60).Select(seed => Noise.White(500, seed, 10).Zip(Noise.Sine(500, 9.5, 100, 8), (a, b) => a + b).ToArray())];
        double[] features = SpectralInput.Of(100, ["O1"], epochs).Features(new AperiodicExtractor());
        Close.Equal([0, Math.Log10(2)], features.AsSpan(0, 2), 0.05);
        Assert.Equal(9.5, features[2]);
    }

    [Fact]
    public void A_flat_signal_has_no_power()
    {
        var flat = SpectralInput.Of(95, ["O1"], [.. Enumerable.Repeat(1e30, 475)]);
        Assert.All<Extractor>(
            [new BandPowerExtractor(), new PowerSpectrumExtractor(), new DftExtractor(), new StftExtractor()],
            extractor => Assert.All(flat.Features(extractor), value => Assert.Equal(0, value)));
        Close.Equal(Math.Log(1e-20), flat.Features(new BandPowerExtractor { Logarithm = true })[0], 1e-6);
        Assert.Equal([0, -20, 7, 0], flat.Features(new AperiodicExtractor()));
    }

    private static SpectralEstimator Read(string name) => SettingsReader.Read<SpectralEstimator>(new ScalarNode(name, true, 1), "test");

    private static string Refusal(Extractor extractor) =>
        Assert.Throws<EegInputException>(() => SpectralInput.Random(1, 475, 95).Names(extractor)).Message;
}
