using System.Numerics.Tensors;

namespace EegML.Signals;

/// <summary>The discrete wavelet transform, with the signal mirrored at its ends as in PyWavelets' <c>symmetric</c> mode.</summary>
public static class WaveletTransform
{
    internal const int MostLevels = 16;

    private const double MedianOfGaussianMagnitude = 0.6745;
    private const double LargestDecibels = 200;

    /// <summary>The last approximation, then the details from the coarsest to the finest: A3, D3, D2, D1 for three levels.</summary>
    public static double[][] Decompose(ReadOnlySpan<double> signal, Wavelet wavelet, int levels)
    {
        Check(signal.Length, levels);
        var bank = WaveletBank.Of(wavelet);
        double[][] coefficients = new double[levels + 1][];
        for (int i = levels; i > 0; i--)
        {
            int count = bank.Count(signal.Length);
            bank.Split(signal, coefficients[0] = new double[count], coefficients[i] = new double[count]);
            signal = coefficients[0];
        }

        return coefficients;
    }

    /// <summary>The inverse of <see cref="Decompose"/>. <paramref name="signal"/> has the length of the signal that was decomposed.</summary>
    public static void Reconstruct(IReadOnlyList<double[]> coefficients, Wavelet wavelet, Span<double> signal)
    {
        ArgumentNullException.ThrowIfNull(coefficients);
        Check(signal.Length, coefficients.Count - 1);
        var bank = WaveletBank.Of(wavelet);
        double[] approximation = coefficients[0];
        for (int i = 1; i < coefficients.Count - 1; i++)
            bank.Merge(approximation, coefficients[i], approximation = new double[coefficients[i + 1].Length]);
        bank.Merge(approximation, coefficients[^1], signal);
    }

    /// <summary>
    /// Shrinks the finest details toward zero by the universal threshold, median(|D1|) / 0.6745 x sqrt(2 ln n) (Donoho and Johnstone 1994).
    /// </summary>
    /// <param name="signal">The signal, which is changed in place.</param>
    /// <param name="wavelet">The wavelet.</param>
    /// <param name="thresholdedLevels">How many levels are shrunk, from D1 on. Decomposing further than that changes nothing.</param>
    /// <returns>The energy of the result about its mean over that of what was removed, in decibels within 200 of 0; 0 for a flat signal.</returns>
    public static double Denoise(Span<double> signal, Wavelet wavelet = Wavelet.Db5, int thresholdedLevels = 1)
    {
        Check(signal.Length, thresholdedLevels);
        SignalChecks.Require(signal, 1);
        var bank = WaveletBank.Of(wavelet);
        using var scratch = new Pooled<double>(signal.Length);
        Span<double> work = scratch.Span;
        if (Deviations.FromMean(signal, work) == 0)
            return 0;

        KeepNoise(bank, work, thresholdedLevels, threshold: null);
        Vectors.AddScaled(signal, work, -1);
        double removed = Vectors.Dot(work, work), kept = Deviations.FromMean(signal, work);
        return Math.Clamp(10 * Math.Log10(kept / removed), -LargestDecibels, LargestDecibels);
    }

    // Soft thresholding takes away the details clipped to the threshold. Rebuilding only those leaves the rest of the signal exact.
    private static void KeepNoise(WaveletBank bank, Span<double> signal, int levels, double? threshold)
    {
        int count = bank.Count(signal.Length);
        using var scratch = new Pooled<double>(3 * count);
        Span<double> approximation = scratch.Span[..count], detail = scratch.Span.Slice(count, count);
        bank.Split(signal, approximation, detail);
        double limit = threshold
            ?? MedianMagnitude(detail, scratch.Span[(2 * count)..]) / MedianOfGaussianMagnitude * Math.Sqrt(2 * Math.Log(signal.Length));
        TensorPrimitives.Clamp<double>(detail, -limit, limit, detail);
        if (levels > 1)
            KeepNoise(bank, approximation, levels - 1, limit);
        else
            approximation.Clear();
        bank.Merge(approximation, detail, signal);
    }

    private static double MedianMagnitude(ReadOnlySpan<double> values, Span<double> magnitudes)
    {
        TensorPrimitives.Abs(values, magnitudes);
        Span<double> median = [0];
        OrderStatistics.Quantiles(magnitudes, [0.5], median);
        return median[0];
    }

    private static void Check(int samples, int levels)
    {
        ArgumentOutOfRangeException.ThrowIfZero(samples);
        ArgumentOutOfRangeException.ThrowIfLessThan(levels, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(levels, MostLevels);
    }
}
