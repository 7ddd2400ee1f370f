using EegML.Data;
using EegML.Features;
using EegML.Signals;

namespace EegML.Tests;

public class ConnectivityFeatureTests
{
    private static readonly SpectralInput Input = SpectralInput.OfReference;

    private delegate void Measure(ReadOnlySpan<double> first, ReadOnlySpan<double> second, int frameLength, int step, Span<double> values);

    [Fact]
    public void Coherence_and_statistics_over_it_match_scipy()
    {
        double[] coherence = Reference.Values("coherence_O1_Cz_hann256_overlap128"), range = coherence[2..52];
        var extractor = new CoherenceExtractor { Seconds = 1.28, Pairs = ["cz-o1"] };
        Close.Equal(coherence[11..17].Average(), Input.Feature(extractor, "Cz-O1.coherence.alpha"), 1e-5);

        double Moment(int power) => range.Average(value => Math.Pow(value - range.Average(), power));
        extractor = extractor with { Statistics = [new SkewnessExtractor(), new KurtosisExtractor()] };
        Assert.Equal(["Cz-O1.coherence.skewness", "Cz-O1.coherence.kurtosis"], Input.Names(extractor));
        Close.Equal([Moment(3) / Math.Pow(Moment(2), 1.5), Moment(4) / Math.Pow(Moment(2), 2)], Input.Features(extractor), 1e-5);
    }

    [Theory]
    [InlineData(2, 1)]
    [InlineData(19, 1e30)]
    public void Every_pair_gets_the_mean_over_epochs_of_its_own_measure(int channels, double scale)
    {
        var input = SpectralInput.Random(channels, 475, 95, epochs: 2, scale);
        void Check(Extractor extractor, Measure measure) => Close.Equal(
            SpectralInput.Mean(Enumerable.Range(0, 2).Select(epoch => EachPair(input.Epoch(epoch), (x, y) => BandMeans(measure, x, y)))),
                input.Features(extractor), 1e-4);

        Check(new CoherenceExtractor(), Connectivity.Coherence);
        Check(new PhaseLockingValueExtractor(), Connectivity.PhaseLockingValue);
        Check(new WeightedPhaseLagIndexExtractor(), Connectivity.WeightedPhaseLagIndex);
        Close.Equal(EachPair(input.Epoch(1), (x, y) => [Connectivity.Correlation(x, y)]), input.Epoch(1).Features(new CorrelationExtractor()), 1e-12);
    }

    [Fact]
    public void Pooled_epochs_give_the_coherence_of_their_frames_together()
    {
        var input = SpectralInput.Random(2, 190, 95, epochs: 3);
        var joined = SpectralInput.Of(95, ["E0", "E1"],
            [.. Enumerable.Range(0, 2).Select(i => input.Signals.Where((_, row) => row % 2 == i).SelectMany(x => x).ToArray())]);
        Close.Equal(joined.Features(new CoherenceExtractor { Overlap = 0 }),
            input.Features(new CoherenceExtractor { Overlap = 0, PoolEpochs = true }), 1e-6);
    }

    [Fact]
    public void A_copy_is_coherent_but_only_a_delayed_one_lags_and_a_flat_channel_is_neither()
    {
        double[] source = Noise.White(2002, 5);
        var input = SpectralInput.Of(200, ["A", "B", "C", "D"], source[2..], [.. source[2..].Select(x => -3 * x)], source[..^2], new double[2000]);
        double[] Beta(Extractor extractor) => [.. input.Features(extractor).Chunk(6).Take(3).Select(bands => bands[4])];
        Close.Equal([1, 1, 0], Beta(new CoherenceExtractor()), 0.02);
        Close.Equal([1, 1, 0], Beta(new PhaseLockingValueExtractor()), 0.02);
        Close.Equal([0, 1, 0], Beta(new WeightedPhaseLagIndexExtractor()), 0.02);
        Close.Equal([-1, 0, 0], input.Features(new CorrelationExtractor()).AsSpan(0, 3), 0.05);
    }

    [Fact]
    public void Covariances_of_sinusoids_are_half_the_products_of_their_amplitudes_and_the_cosine_of_their_lag()
    {
        var input = SpectralInput.Of(100, ["A", "B", "C"], Noise.Sine(500, 10, 100, 2),
            Noise.Sine(500, 10, 100, 4, Math.PI / 3), Noise.Sine(500, 6, 100, 6));
        var whole = new CovarianceExtractor { Shrinkage = 0 };
        Close.Equal([2, 2, 0, 8, 0, 18], input.Features(whole), 1e-6);
        Assert.Equal(["A-A.covariance", "A-B.covariance", "A-C.covariance", "B-B.covariance"], input.Names(whole).Take(4));

        var banded = new CovarianceExtractor { Bands = [Band.Of("slow", 0, 8), Band.Of("alpha", 8, 13)], Shrinkage = 0.3 };
        Close.Equal([1.8, 0, 0, 1.8, 0, 14.4, 2.4, 1.4, 0, 6.6, 0, 1], input.Features(banded), 1e-5);
        Assert.Equal("A-A.covariance.alpha", input.Names(banded)[6]);
    }

    [Fact]
    public void A_pair_may_join_bipolar_channels()
    {
        var input = SpectralInput.Of(200, ["F3-C3", "C3-P3", "P3-O1"], Input.Signals);
        Assert.Equal(Input.Feature(new CorrelationExtractor(), "O1-F3.correlation"),
            input.Features(new CorrelationExtractor { Pairs = ["F3-C3-P3-O1"] })[0]);
    }

    [Fact]
    public void Settings_that_cannot_work_are_refused()
    {
        static string Refusal(Extractor extractor) => Assert.Throws<EegInputException>(() => Input.Names(extractor)).Message;
        Assert.Contains("O1-O2", Refusal(new CoherenceExtractor { Pairs = ["O1-O2"] }));
        Assert.Contains("one frame", Refusal(new CoherenceExtractor { Seconds = 5 }));
        Assert.Contains("two channels", Refusal(new CorrelationExtractor { Channels = ["O1"] }));
        Assert.Contains("3 frequencies", Refusal(new CoherenceExtractor { Bands = [Band.Standard[0]], Statistics = [new HurstExtractor()] }));
    }

    private static double[] EachPair(SpectralInput input, Func<double[], double[], double[]> measure) =>
        [.. input.Signals.SelectMany((first, i) => input.Signals.Skip(i + 1).SelectMany(second => measure(first, second)))];

    private static double[] BandMeans(Measure measure, double[] first, double[] second)
    {
        var values = new double[48];
        measure(first, second, 95, 48, values);
        return [.. Band.Standard.Select(band => values[(int)band.Low..(int)band.High].Average())];
    }
}
