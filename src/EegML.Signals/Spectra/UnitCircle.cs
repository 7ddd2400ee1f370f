using System.Numerics;

namespace EegML.Signals;

/// <summary>Polynomials in exp(-i w), at the frequencies of a grid.</summary>
internal static class UnitCircle
{
    /// <summary>A denominator is kept above this, so that a root on a bin gives a tall finite peak.</summary>
    public const double LeastDenominator = 1e-24;

    /// <summary>sum(c[k] cos(k w)).</summary>
    public static void CosineSeries(ReadOnlySpan<double> coefficients, FrequencyGrid grid, Span<double> values)
    {
        using var scratch = new Pooled<Complex>(values.Length);
        Span<Complex> bins = Evaluate(coefficients, grid, scratch.Span);
        for (int k = 0; k < values.Length; k++)
            values[k] = bins[k].Real;
    }

    /// <summary>1 / |sum(c[k] exp(-i k w))|^2.</summary>
    public static void InversePower(ReadOnlySpan<double> coefficients, FrequencyGrid grid, Span<double> values)
    {
        using var scratch = new Pooled<Complex>(values.Length);
        Span<Complex> bins = Evaluate(coefficients, grid, scratch.Span);
        for (int k = 0; k < values.Length; k++)
            values[k] = 1 / (bins[k].Real * bins[k].Real + bins[k].Imaginary * bins[k].Imaginary + LeastDenominator);
    }

    private static Span<Complex> Evaluate(ReadOnlySpan<double> coefficients, FrequencyGrid grid, Span<Complex> bins)
    {
        using var scratch = new Pooled<double>(grid.Length);
        Span<double> wrapped = scratch.Span;
        wrapped.Clear();
        for (int k = 0; k < coefficients.Length; k++)
            wrapped[k % wrapped.Length] += coefficients[k];
        Fft.ForwardReal(wrapped, bins);
        return bins;
    }
}
