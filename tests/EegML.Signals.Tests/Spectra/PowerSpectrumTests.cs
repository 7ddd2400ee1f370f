using System.Numerics;

namespace EegML.Signals.Tests;

public class PowerSpectrumTests
{
    private static readonly double[] Signal = Reference.Channel(0);

    private delegate void Estimator(ReadOnlySpan<double> signal, FrequencyGrid grid, Span<double> density);

    [Fact]
    public void The_periodogram_and_Welch_match_scipy()
    {
        Close.Equal(Reference.Values("periodogram_hann_density"), Estimate(Signal, 1000, (x, g, d) => PowerSpectrum.Periodogram(x, g, d)), 1e-10);
        Close.Equal(Reference.Values("welch_hann256_overlap128_density"),
            Estimate(Signal, 256, (x, g, d) => PowerSpectrum.Welch(x, g, d, 256, 128)), 1e-10);
    }

    // The values are from SciPy's periodogram, statsmodels' acovf, and NumPy on SciPy's eigh, at 2, 10, 21 and 60 Hz.
    [Theory]
    [InlineData(200)]
    [InlineData(3000)]
    public void Any_grid_reads_the_same_spectrum(int length)
    {
        void Check(double[] expected, Estimator estimator)
        {
            double[] spectrum = Estimate(Signal, length, estimator);
            Close.Equal(expected, new[] { 2, 10, 21, 60 }.Select(hertz => spectrum[hertz * length / 200]).ToArray(), 1e-7);
        }

        Check([8.992936206, 91.32643671, 2.886610059, 0.078635655], (x, g, d) => PowerSpectrum.Periodogram(x, g, d, SpectralWindow.Hamming));
        Check([12.11743072, 92.93947650, 1.081749560, 0.133966215], (x, g, d) => PowerSpectrum.BlackmanTukey(x, g, d, 100));
        Check([847.1751973, 5789.034976, 16.65955005, 0.092728827], (x, g, d) => PseudoSpectrum.Music(x, g, d, 3, 12));
        Check([317.8647883, 2054.438452, 6.244431808, 0.124059741], (x, g, d) => PseudoSpectrum.MinimumNorm(x, g, d, 3, 12));
    }

    [Fact]
    public void The_autoregressive_spectrum_follows_from_statsmodels_coefficients()
    {
        double[] phi = Reference.Values("yuleWalker10_phi");
        double Response(int k) => phi.Select((c, lag) =>
            Complex.FromPolarCoordinates(c, Math.Tau * k * (lag + 1) / 75)).Aggregate(Complex.One, Complex.Subtract).Magnitude;
        double[] expected = [.. Enumerable.Range(0, 38).Select(k =>
            (k == 0 ? 1 : 2) * Reference.Value("yuleWalker10_noiseVariance") / 200 / Math.Pow(Response(k), 2))];
        Close.Equal(expected, Estimate(Signal, 75, (x, g, d) => PowerSpectrum.Autoregressive(x, g, d, 10, ArMethod.YuleWalker)), 1e-8);
    }

    [Fact]
    public void Each_density_integrates_to_the_variance()
    {
        Estimator[] estimators =
        [
            (x, g, d) => PowerSpectrum.Periodogram(x, g, d, SpectralWindow.Rectangular),
            (x, g, d) => PowerSpectrum.BlackmanTukey(x, g, d, 50),
            (x, g, d) => PowerSpectrum.Autoregressive(x, g, d, 10),
        ];
        Assert.All(estimators, estimator =>
            Close.Equal(Reference.Values("hjorth")[0], SpectrumMeasures.BandPower(Estimate(Signal, 2000, estimator), new(200, 2000), ..), 1e-9));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.01)]
    public void Eigenvector_methods_recover_two_sinusoids(double noise)
    {
        double[] signal = [.. Noise.Sine(400, 20, 200).Zip(Noise.Sine(400, 31, 200, 0.7, 1),
            Noise.White(400, 1, noise)).Select(x => x.First + x.Second + x.Third)];
        Estimator[] estimators =
        [
            (x, g, d) => PseudoSpectrum.Pisarenko(x, g, d, 2),
            (x, g, d) => PseudoSpectrum.Music(x, g, d, 2, 20),
            (x, g, d) => PseudoSpectrum.MinimumNorm(x, g, d, 2, 20),
        ];
        Assert.All(estimators, estimator =>
        {
            double[] spectrum = Estimate(signal, 2000, estimator);
            Assert.All(spectrum, value => Assert.True(double.IsFinite(value) && value > 0));
            Assert.Equal([200, 310], Enumerable.Range(0, spectrum.Length).OrderBy(k => -spectrum[k]).Take(2).Order());
        });
    }

    [Fact]
    public void The_summary_matches_the_reference()
    {
        var features = new double[14];
        SpectrumMeasures.Summary(Reference.Values("periodogram_hann_density"), new(200, 1000), features);
        Close.Equal(Reference.Values("fourteenSpectralFeatures_unfiltered"), features, 2e-6);
    }

    [Fact]
    public void The_aperiodic_fit_finds_a_planted_line_and_a_peak_that_is_not_the_largest_value()
    {
        var grid = new FrequencyGrid(100, 200);
        double[] density = [.. Enumerable.Range(0, grid.Bins).Select(k => 1000 * Math.Pow(grid[k], -1.5) * (grid[k] == 11.5 ? 2 : 1))];
        (double slope, double offset, double peak, double height) = SpectrumMeasures.Aperiodic(density, grid, grid.Band(2, 30), grid.Band(7, 14));
        Close.Equal([-1.5, 3, 11.5, Math.Log10(2)], new[] { slope, offset, peak, height }, 1e-12);
    }

    [Fact]
    public void A_sinusoid_passes_the_bands_that_hold_it_and_a_quarter_passes_at_an_edge()
    {
        double[] shares = BandScan.RelativePower([.. Noise.Sine(1000, 6, 100).Select(x => (float)x)], 100);
        Close.Equal([0.25, 1], new[] { shares[4], shares[28] }, 1e-4);
        Assert.InRange(shares[0], 0, 1e-6);
    }

    [Fact]
    public void Arguments_that_do_not_fit_are_refused()
    {
        Assert.ThrowsAny<ArgumentException>(() => PowerSpectrum.Periodogram([], new(200, 8), new double[5]));
        Assert.ThrowsAny<ArgumentException>(() => PowerSpectrum.Periodogram(Signal, new(0, 8), new double[5]));
        Assert.ThrowsAny<ArgumentException>(() => PowerSpectrum.Welch(Signal, new(200, 8), new double[5], 2000, 1));
        Assert.ThrowsAny<ArgumentException>(() => PseudoSpectrum.Music(Signal, new(200, 8), new double[5], 3, 6));
        Assert.ThrowsAny<ArgumentException>(() => SpectrumMeasures.Summary(new double[33], new(64, 64), new double[14]));
        Assert.ThrowsAny<ArgumentException>(() => BandScan.RelativePower(new float[100], 50));
    }

    private static double[] Estimate(double[] signal, int length, Estimator estimator)
    {
        var density = new double[length / 2 + 1];
        estimator(signal, new(Reference.Rate, length), density);
        return density;
    }
}
