using System.Text;
using EegML.Data;
using EegML.Features;
using EegML.Settings;

namespace EegML.Tests;

public class TimeExtractorTests
{
    private const double Rate = Reference.Rate;

    private static readonly double[] Signal = Reference.Channel(0)[..997];

    private static readonly Dictionary<string, Extractor> Defaults = StatisticsComponents.All
        .Concat(ComplexityComponents.All).Concat(AutoregressionComponents.All)
        .ToDictionary(ComponentRegistry.NameOf, type => (Extractor)Activator.CreateInstance(type)!);

    public static TheoryData<string> Types => [.. Defaults.Keys];

    // The values are NumPy's, SciPy's and scikit-learn's.
    [Theory]
    [InlineData("mean", "O1.mean", -1.53743)]
    [InlineData("variance", "O1.variance", 305.3446)]
    [InlineData("rms", "O1.rms", 17.541616)]
    [InlineData("peak-to-peak", "O1.peaktopeak", 106.659)]
    [InlineData("quantiles", "O1.quantile.p50", -0.998)]
    [InlineData("line-length", "O1.linelength", 5.206048)]
    [InlineData("zero-crossings", "O1.zerocrossings", 115 * Rate / 997)]
    [InlineData("teager-kaiser", "O1.teagerkaiser", 58.389779)]
    [InlineData("decorrelation-time", "O1.decorrelationtime", 0.03)]
    [InlineData("shannon-entropy", "O1.entropy.shannon", 3.410492)]
    [InlineData("sample-entropy", "O1.entropy.sample", 1.131734)]
    [InlineData("approximate-entropy", "O1.entropy.approximate", 1.088264)]
    [InlineData("permutation-entropy", "O1.entropy.permutation", 0.859288)]
    [InlineData("svd-entropy", "O1.entropy.svd", 0.654926)]
    [InlineData("hurst", "O1.hurst", 0.640478)]
    [InlineData("hurst-dimension", "O1.dimension.hurst", 2 - 0.640478)]
    [InlineData("higuchi-dimension", "O1.dimension.higuchi", 1.275796)]
    [InlineData("detrended-fluctuation", "O1.dfa", 1.075147)]
    public void Each_type_gives_its_named_value(string type, string output, double expected) =>
        Close.Equal(expected, TimeFeatures.Of(Defaults[type], Rate, Signal)[output], 1e-5);

    [Theory]
    [InlineData("skewness", "skewness")]
    [InlineData("kurtosis", "kurtosis")]
    [InlineData("hjorth", "hjorth")]
    [InlineData("shannon-energy-entropy", "shannonEnergyEntropy")]
    [InlineData("log-energy-entropy", "logEnergyEntropy")]
    [InlineData("ar-coefficients", "burg10_phi")]
    [InlineData("ar-cepstrum", "burg10_cepstrum_c1to10")]
    [InlineData("real-cepstrum", "realCepstrum_hamming_first20")]
    public void Each_type_matches_the_reference(string type, string key) =>
        Close.Equal([.. Reference.Values(key).Take(10)], TimeFeatures.Values(Defaults[type], Rate, Reference.Channel(0)), 1e-5);

    [Theory]
    [InlineData(0, "variance peak-to-peak line-length zero-crossings teager-kaiser decorrelation-time skewness kurtosis hjorth")]
    [InlineData(0, "shannon-entropy sample-entropy approximate-entropy permutation-entropy svd-entropy")]
    [InlineData(0, "ar-coefficients ar-cepstrum ar-poles ar-pole-count multichannel-ar")]
    [InlineData(0.5, "hurst detrended-fluctuation")]
    [InlineData(1.5, "hurst-dimension")]
    [InlineData(1, "higuchi-dimension box-counting-dimension katz-dimension petrosian-dimension")]
    [InlineData(2 * 8 / 256.0, "lempel-ziv")]
    public void Flat_input_gives_the_documented_value(double expected, string types)
    {
        foreach (double level in new[] { 0, 0.1, -1e30 })
        {
            double[] flat = [.. Enumerable.Repeat(level, 256)];
            Assert.All(types.Split(' '), type => Assert.All(TimeFeatures.Values(Defaults[type], 256, flat), value => Assert.Equal(expected, value)));
        }
    }

    [Theory]
    [MemberData(nameof(Types))]
    public void Every_length_and_size_is_finite_or_refused_when_bound(string type)
    {
        foreach (double scale in new[] { 0, 1e-40, 1, 1e30 })
        {
            for (int length = 1; length <= 64; length++)
            {
                double[][] channels = [Noise.White(length, length, scale), [.. Noise.White(length, 1).Select(sample => scale * Math.Sign(sample))]];
                Exception? refusal = Record.Exception(() => new FeatureSet([Defaults[type]], new(["O1", "Cz"], 256, length)));
                if (refusal is null || length == 64)
                    Assert.All(TimeFeatures.Values(Defaults[type], 256, channels), value => Assert.True(double.IsFinite(value)));
                else
                    Assert.Contains("needs at least", Assert.IsType<EegInputException>(refusal).Message);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Types))]
    public void A_missing_sample_is_reported_by_the_features_name(string type)
    {
        double[] gapped = [.. Signal, double.NaN, 1];
        Assert.Contains("The feature O1", Assert.Throws<EegInputException>(() => TimeFeatures.Of(Defaults[type], Rate, gapped)).Message);
    }

    [Fact]
    public void The_documented_keys_are_read_and_survive_saving()
    {
        (string Json, Extractor Expected)[] cases =
        [
            ("""{"type": "ar-cepstrum", "orderRule": "spectral-peaks", "method": "yule-walker", "count": 12}""",
                new ArCepstrumExtractor { OrderRule = ArOrderRule.SpectralPeaks, Method = Signals.ArMethod.YuleWalker, Count = 12 }),
            ("""{"type": "multichannel-ar", "averageCorrelated": 0.8, "windows": {"type": "dyadic", "taper": "hann"}}""",
                new MultichannelArExtractor { AverageCorrelated = 0.8, Windows = new DyadicWindows { Taper = Taper.Hann } }),
            ("""{"type": "hurst", "corrected": true, "windows": {"type": "adaptive", "minSeconds": 1, "penalty": 2}}""",
                new HurstExtractor { Corrected = true, Windows = new AdaptiveWindows { MinSeconds = 1, Penalty = 2 } }),
        ];
        static Extractor Read(string json) => SettingsReader.Read<Extractor>(SettingsJson.Parse(Encoding.UTF8.GetBytes(json)), "test");
        foreach ((string json, Extractor expected) in cases)
        {
            Assert.Equal(expected, Read(json));
            Assert.Equal(expected, Read(SettingsJson.Document(expected)));
        }
    }

    [Fact]
    public void A_repeated_quantile_is_refused() =>
        Assert.Throws<EegInputException>(() => TimeFeatures.Of(new QuantilesExtractor { Probabilities = [0.5, 0.5] }, Rate, Signal));
}
