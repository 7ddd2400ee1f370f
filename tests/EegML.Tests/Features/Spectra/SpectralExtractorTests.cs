using EegML.Data;
using EegML.Features;
using EegML.Signals;

namespace EegML.Tests;

public class SpectralExtractorTests
{
    [Fact]
    public void The_fourteen_features_match_scipy()
    {
        double[] expected = Reference.Values("fourteenSpectralFeatures_unfiltered");
        Close.Equal(expected, SpectralInput.OfReference.Features(new SpectralExtractor { Logarithm = false }).AsSpan(0, 14), 2e-6);
        Close.Equal([.. expected[..10].Select(x => Math.Log(x)), .. expected[10..]],
            SpectralInput.OfReference.Features(new SpectralExtractor()).AsSpan(0, 14), 2e-6);
        Assert.Equal("O1.relpower.theta", SpectralInput.OfReference.Names(new SpectralExtractor())[1]);
    }

    [Theory]
    [InlineData(1, 256, 256)]
    [InlineData(19, 475, 95)]
    [InlineData(5, 2500, 500)]
    public void A_signal_gives_the_same_bits_alone_as_among_others(int channels, int samples, double rate)
    {
        var input = SpectralInput.Random(channels, samples, rate, epochs: 3);
        double[] alone = [.. input.Signals.SelectMany(signal => SpectralInput.Of(rate, ["Cz"], signal).Features(new SpectralExtractor()))];
        Assert.Equal(alone[..(14 * channels)], input.Epoch(0).Features(new SpectralExtractor()));
        Close.Equal(SpectralInput.Mean(alone.Chunk(14 * channels)), input.Features(new SpectralExtractor()), 1e-14);
    }

    [Theory]
    [InlineData(1e30)]
    [InlineData(1e-30)]
    public void The_unit_does_not_matter(double scale) => Close.Equal(
        SpectralInput.Random(3, 475, 95).Features(new SpectralExtractor()),
            SpectralInput.Random(3, 475, 95, scale: scale).Features(new SpectralExtractor()), 1e-5);

    [Theory]
    [InlineData(0)]
    [InlineData(-3e38)]
    public void A_flat_signal_counts_as_white(double level)
    {
        double[] features = SpectralInput.Of(95, ["Cz"], [.. Enumerable.Repeat(level, 475)]).Features(new SpectralExtractor { Logarithm = false });
        Close.Equal([3 / 39.0, 4 / 39.0, 5 / 39.0, 6 / 39.0, 11 / 39.0, 10 / 39.0], features.AsSpan(0, 6), 1e-5);
        Close.Equal(Math.Log(195), features[13], 1e-5);
    }

    [Fact]
    public void NaN_shows_in_its_own_channel_only()
    {
        var input = SpectralInput.Random(2, 475, 95);
        input.Signals[0][7] = double.NaN;
        double[] features = input.Features(new SpectralExtractor());
        Assert.True(double.IsNaN(features[0]));
        Assert.All(features[14..], value => Assert.True(double.IsFinite(value)));
    }

    [Fact]
    public void A_band_above_the_Nyquist_frequency_is_refused_by_name() =>
        Assert.Contains("gamma", Assert.Throws<EegInputException>(() => SpectralInput.Random(1, 320, 64).Names(new SpectralExtractor())).Message);

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(21)]
    [InlineData(46)]
    [InlineData(256)]
    [InlineData(475)]
    [InlineData(509)]
    [InlineData(1001)]
    [InlineData(1202)]
    [InlineData(1280)]
    [InlineData(2500)]
    public void The_shared_spectrum_is_the_mean_Hann_periodogram_at_any_length(int samples)
    {
        var input = SpectralInput.Random(7, samples, 100, epochs: 3);
        var grid = new FrequencyGrid(100, samples);
        var actual = new double[7 * grid.Bins];
        using EpochBatch batch = input.Batch();
        SharedSpectra.MeanPower(batch, actual);
        IEnumerable<double> each = input.Signals.SelectMany(signal => new PeriodogramEstimator().Estimate(signal, grid));
        Close.Equal(SpectralInput.Mean(each.Chunk(actual.Length)), actual, 1e-4);
        Assert.Same(SharedSpectra.Of(batch), SharedSpectra.Of(batch));
    }
}
