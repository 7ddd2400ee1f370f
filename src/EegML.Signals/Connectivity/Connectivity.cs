using System.Numerics;

namespace EegML.Signals;

/// <summary>
/// How alike two signals of one length are. The spectral measures compare the Hann frames of <see cref="ShortTimeFourier"/> and
/// fill frameLength / 2 + 1 bins with values from 0 to 1; few frames bias them upward. Each gives 0 where a signal is flat.
/// </summary>
public static class Connectivity
{
    // An imaginary part below this share of the cross-spectrum's size is rounding error, not a lag.
    private const double LeastLag = 1e-12;

    /// <summary>Pearson's correlation coefficient.</summary>
    public static double Correlation(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        ArgumentOutOfRangeException.ThrowIfZero(first.Length);
        ArgumentOutOfRangeException.ThrowIfNotEqual(second.Length, first.Length);
        using var scratch = new Pooled<double>(2 * first.Length);
        Span<double> x = scratch.Span[..first.Length], y = scratch.Span[first.Length..];
        double xx = Deviations.FromMean(first, x), yy = Deviations.FromMean(second, y);
        return Correlation(Vectors.Dot(x, y), xx, yy);
    }

    /// <summary>Magnitude-squared coherence: |sum Sxy|^2 / (sum Sxx sum Syy).</summary>
    public static void Coherence(ReadOnlySpan<double> first, ReadOnlySpan<double> second, int frameLength, int step, Span<double> values) =>
        Measure(PairMeasure.Coherence, first, second, frameLength, step, values);

    /// <summary>The phase-locking value: |mean(Sxy / |Sxy|)|.</summary>
    public static void PhaseLockingValue(ReadOnlySpan<double> first, ReadOnlySpan<double> second, int frameLength, int step, Span<double> values) =>
        Measure(PairMeasure.PhaseLocking, first, second, frameLength, step, values);

    /// <summary>The weighted phase-lag index: |sum Im Sxy| / sum |Im Sxy|. It is 0 for signals with no lag between them.</summary>
    public static void WeightedPhaseLagIndex(
        ReadOnlySpan<double> first, ReadOnlySpan<double> second, int frameLength, int step, Span<double> values) =>
        Measure(PairMeasure.WeightedPhaseLag, first, second, frameLength, step, values);

    internal static double Correlation(double covariance, double firstVariance, double secondVariance) =>
        firstVariance == 0 || secondVariance == 0 ? 0 : Math.Clamp(covariance / Math.Sqrt(firstVariance) / Math.Sqrt(secondVariance), -1, 1);

    private static void Measure(
        PairMeasure measure, ReadOnlySpan<double> first, ReadOnlySpan<double> second, int frameLength, int step, Span<double> values)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(second.Length, first.Length);
        int frames = ShortTimeFourier.Frames(first.Length, frameLength, step), bins = values.Length;
        Fft.CheckBins(frameLength, bins);
        using var scratch = new Pooled<Complex>(checked(2 * frames * bins));
        Span<Complex> x = scratch.Span[..(frames * bins)], y = scratch.Span[(frames * bins)..];
        ShortTimeFourier.Transform(first, frameLength, step, x);
        ShortTimeFourier.Transform(second, frameLength, step, y);
        for (int k = 0; k < bins; k++)
        {
            Complex sum = 0;
            double xx = 0, yy = 0, lag = 0;
            for (int at = k; at < x.Length; at += bins)
            {
                Complex cross = x[at] * Complex.Conjugate(y[at]);
                sum += measure == PairMeasure.PhaseLocking && cross != 0 ? cross / cross.Magnitude : cross;
                xx += x[at].Real * x[at].Real + x[at].Imaginary * x[at].Imaginary;
                yy += y[at].Real * y[at].Real + y[at].Imaginary * y[at].Imaginary;
                lag += Math.Abs(cross.Imaginary);
            }

            values[k] = Math.Min(1, measure switch
            {
                PairMeasure.Coherence => Math.Pow(Correlation(sum.Magnitude, xx, yy), 2),
                PairMeasure.PhaseLocking => sum.Magnitude / frames,
                _ => lag <= LeastLag * Math.Sqrt(xx) * Math.Sqrt(yy) ? 0 : Math.Abs(sum.Imaginary) / lag,
            });
        }
    }
}
