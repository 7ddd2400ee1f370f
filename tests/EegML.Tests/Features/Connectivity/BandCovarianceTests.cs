using System.Numerics;
using EegML.Features;
using EegML.Signals;

namespace EegML.Tests;

public class BandCovarianceTests
{
    [Fact]
    public void Log_covariances_match_numpy()
    {
        double[] expected = Reference.Values("logCovariances_allChannels_unfiltered");
        Close.Equal(expected, SpectralInput.OfReference.Features(new BandCovarianceExtractor()), 1e-5);
        Assert.Equal(["O1-O1.logcov.delta", "O1-Cz.logcov.delta"], SpectralInput.OfReference.Names(new BandCovarianceExtractor()).Take(2));
    }

    [Theory]
    [InlineData(1, 256, 256, 0.01)]
    [InlineData(2, 1280, 256, 0.5)]
    [InlineData(16, 2500, 500, 0.001)]
    [InlineData(19, 475, 95, 0.01)]
    [InlineData(64, 256, 256, 0.01)]
    [InlineData(128, 256, 256, 0.01)]
    public void They_match_an_eigendecomposition_in_double_precision(int channels, int samples, double rate, double shrinkage)
    {
        var input = SpectralInput.Random(channels, samples, rate);
        Close.Equal(ByEigenvectors(input, shrinkage), input.Features(new BandCovarianceExtractor { Shrinkage = shrinkage }), 1e-5 * channels);
    }

    [Fact]
    public void A_dead_channel_and_a_dominant_one_keep_their_accuracy()
    {
        var input = SpectralInput.Random(19, 475, 95);
        input.Signals[18] = new double[475];
        input.Signals[4] = [.. input.Signals[4].Select(sample => 1024 * sample)];
        Close.Equal(ByEigenvectors(input, 0.01), input.Features(new BandCovarianceExtractor()), 1e-4);
    }

    [Fact]
    public void Epochs_give_the_same_alone_as_together_in_any_unit()
    {
        var input = SpectralInput.Random(19, 475, 95, epochs: 5);
        double[] together = input.Features(new BandCovarianceExtractor());
        Close.Equal(SpectralInput.Mean(Enumerable.Range(0, 5).Select(epoch => input.Epoch(epoch).Features(new BandCovarianceExtractor()))),
            together, 1e-13);
        Close.Equal(together, SpectralInput.Random(19, 475, 95, epochs: 5, scale: 1e30).Features(new BandCovarianceExtractor()), 1e-4);
    }

    [Fact]
    public void A_flat_epoch_counts_as_uncorrelated_channels_of_equal_power()
    {
        double[] features = SpectralInput.Of(95, ["C3", "C4"], new double[475], new double[475]).Features(new BandCovarianceExtractor());
        Assert.All(features.Chunk(3), matrix => Close.Equal([Math.Log(0.1), 0, Math.Log(0.1)], matrix, 1e-5));
    }

    private static double[] ByEigenvectors(SpectralInput input, double shrinkage)
    {
        int n = input.Signals.Length;
        var grid = new FrequencyGrid(input.Layout.Rate, input.Layout.Samples);
        Complex[][] spectra = [.. input.Signals.Select(_ => new Complex[grid.Bins])];
        for (int i = 0; i < n; i++)
            ShortTimeFourier.Transform(input.Signals[i], grid.Length, 1, spectra[i]);
        double Cospectrum(int i, int j, Range bins) => spectra[i][bins].Zip(spectra[j][bins], (a, b) => (a * Complex.Conjugate(b)).Real).Sum();
        double Trace(Range bins) => Enumerable.Range(0, n).Sum(i => Cospectrum(i, i, bins));

        var features = new List<double>();
        foreach (Range bins in Band.Standard.Take(5).Select(band => band.Bins(grid)))
        {
            double total = Trace(grid.Band(1, 30)), ridge = shrinkage * Trace(bins) / n;
            double[] matrix = [.. Enumerable.Range(0, n * n).Select(k =>
                ((1 - shrinkage) * Cospectrum(k / n, k % n, bins) + (k / n == k % n ? ridge : 0)) / total)];
            SymmetricEigen.Apply(matrix, n, Math.Log);
            features.AddRange(Enumerable.Range(0, n * n).Where(k => k / n <= k % n).Select(k => matrix[k] * (k / n == k % n ? 1 : Math.Sqrt(2))));
        }

        return [.. features];
    }
}
