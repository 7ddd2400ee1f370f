using System.Numerics;

namespace EegML.Signals;

/// <summary>
/// One-sided power spectral densities, in the signal's unit squared for each hertz. Each estimator removes the mean and fills one
/// value for each bin of a grid, which may be finer or coarser than the signal's own. A flat signal gives zeros.
/// </summary>
public static class PowerSpectrum
{
    /// <summary>The squared magnitude of the windowed signal's transform.</summary>
    public static void Periodogram(
        ReadOnlySpan<double> signal, FrequencyGrid grid, Span<double> density, SpectralWindow window = SpectralWindow.Hann) =>
        Welch(signal, grid, density, signal.Length, 1, window);

    /// <summary>
    /// The mean periodogram of segments of <paramref name="segmentLength"/> samples that start <paramref name="step"/> samples
    /// apart.
    /// </summary>
    public static void Welch(
        ReadOnlySpan<double> signal,
        FrequencyGrid grid,
        Span<double> density,
        int segmentLength,
        int step,
        SpectralWindow window = SpectralWindow.Hann)
    {
        Check(grid, density);
        int segments = ShortTimeFourier.Frames(signal.Length, segmentLength, step);
        var weights = WindowWeights.Of(window, segmentLength);
        using var spectrum = new Pooled<Complex>(density.Length);
        Span<Complex> bins = spectrum.Span;
        density.Clear();
        for (int segment = 0; segment < segments; segment++)
        {
            ShortTimeFourier.Frame(signal.Slice(segment * step, segmentLength), weights, grid.Length, bins);
            for (int k = 0; k < bins.Length; k++)
                density[k] += bins[k].Real * bins[k].Real + bins[k].Imaginary * bins[k].Imaginary;
        }

        MakeOneSided(density, grid, 1 / (weights.Energy * segments));
    }

    /// <summary>
    /// The autocorrelation form: the transform of the biased autocovariance up to <paramref name="lags"/>, under a Bartlett window,
    /// which keeps the estimate from going negative.
    /// </summary>
    public static void BlackmanTukey(ReadOnlySpan<double> signal, FrequencyGrid grid, Span<double> density, int lags)
    {
        Check(grid, density);
        ArgumentOutOfRangeException.ThrowIfNegative(lags);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(lags, signal.Length);
        using var scratch = new Pooled<double>(signal.Length + lags + 1);
        Span<double> centred = scratch.Span[..signal.Length], series = scratch.Span[signal.Length..];
        series[0] = Deviations.FromMean(signal, centred);
        for (int lag = 1; lag <= lags; lag++)
            series[lag] = 2 * (1 - lag / (lags + 1.0)) * Vectors.Dot(centred[lag..], centred);
        UnitCircle.CosineSeries(series, grid, density);
        foreach (ref double value in density)
            value = Math.Max(value, 0);
        MakeOneSided(density, grid, 1.0 / signal.Length);
    }

    /// <summary>The spectrum of an autoregressive model of the signal, which needs more samples than the order.</summary>
    public static void Autoregressive(
        ReadOnlySpan<double> signal, FrequencyGrid grid, Span<double> density, int order, ArMethod method = ArMethod.Burg)
    {
        Check(grid, density);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(order);
        using var filter = new Pooled<double>(order + 1);
        double variance = Autoregression.Fit(signal, filter.Span[1..], method);
        filter.Span[0] = -1;
        UnitCircle.InversePower(filter.Span, grid, density);
        MakeOneSided(density, grid, variance);
    }

    internal static void Check(FrequencyGrid grid, ReadOnlySpan<double> density)
    {
        if (!(grid.Rate > 0 && double.IsFinite(grid.Rate)))
            throw new ArgumentOutOfRangeException(nameof(grid), "The grid's rate must be above 0.");
        Fft.CheckBins(grid.Length, density.Length);
    }

    private static void MakeOneSided(Span<double> density, FrequencyGrid grid, double scale)
    {
        double factor = 2 * scale / grid.Rate;
        foreach (ref double value in density)
            value *= factor;
        density[0] /= 2;
        if (grid.Length % 2 == 0)
            density[^1] /= 2;
    }
}
