using System.Numerics;

namespace EegML.Signals;

public static partial class Autoregression
{
    // A length in time keeps the spectrum's resolution, a few hertz, the same at every rate.
    private const double PeakLagSeconds = 0.5;

    /// <summary>The order p, from 0 to <paramref name="maxOrder"/>, with the least AIC = N ln(variance of e) + 2p. A flat signal gives 0.</summary>
    public static int OrderByAic(ReadOnlySpan<double> signal, int maxOrder, ArMethod method = ArMethod.Burg)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(maxOrder);
        SignalChecks.Require(signal, maxOrder + 1L);
        using var reflections = new Pooled<double>(maxOrder);
        Reflections(signal, reflections.Span, method);
        double criterion = 0, least = 0;
        int best = 0;
        for (int m = 0; m < maxOrder; m++)
        {
            criterion += signal.Length * Math.Log(1 - reflections.Span[m] * reflections.Span[m]) + 2;
            if (criterion < least)
                (least, best) = (criterion, m + 1);
        }

        return best;
    }

    /// <summary>
    /// The order that the peaks of the smoothed spectrum call for: two for each peak, or one for a peak at 0 Hz or the Nyquist
    /// frequency. A flat signal gives 0.
    /// </summary>
    /// <param name="signal">More samples than <paramref name="maxOrder"/>.</param>
    /// <param name="rate">Samples a second. The spectrum is smoothed by a Parzen window on half a second of lags.</param>
    /// <param name="maxOrder">The greatest result.</param>
    /// <param name="threshold">The share of the highest peak's power, from 0 to 1, that a peak must reach.</param>
    public static int OrderByPeaks(ReadOnlySpan<double> signal, double rate, int maxOrder, double threshold = 0.1)
    {
        SignalChecks.RequirePositive(rate, nameof(rate));
        ArgumentOutOfRangeException.ThrowIfLessThan(maxOrder, 1);
        SignalChecks.Require(signal, maxOrder + 1L);
        if (threshold is not (>= 0 and <= 1))
            throw new ArgumentOutOfRangeException(nameof(threshold), threshold, "The threshold is a share from 0 to 1.");

        int lags = (int)Math.Clamp(PeakLagSeconds * rate, 2, signal.Length), length = (int)BitOperations.RoundUpToPowerOf2(4 * (uint)lags);
        using var buffer = new Pooled<Complex>(length / 2 + 1);
        Span<Complex> spectrum = buffer.Span;
        SmoothedSpectrum(signal, lags, length, spectrum);
        double highest = 0;
        foreach (Complex power in spectrum)
            highest = Math.Max(highest, power.Real);

        int order = 0, last = spectrum.Length - 1;
        for (int bin = 0; bin <= last; bin++)
        {
            double power = spectrum[bin].Real, below = spectrum[Math.Abs(bin - 1)].Real, above = spectrum[bin == last ? bin - 1 : bin + 1].Real;
            if (power >= threshold * highest && power > below && power >= above)
                order += bin == 0 || bin == last ? 1 : 2;
        }

        return Math.Min(order, maxOrder);
    }

    // The Parzen window's side lobes are too low to pass for peaks.
    private static void SmoothedSpectrum(ReadOnlySpan<double> signal, int lags, int length, Span<Complex> spectrum)
    {
        using var buffer = new Pooled<double>(signal.Length + length);
        Span<double> centred = buffer.Span[..signal.Length], covariance = buffer.Span[signal.Length..];
        covariance.Clear();
        covariance[0] = Deviations.FromMean(signal, centred);
        for (int lag = 1; lag < lags; lag++)
        {
            double u = (double)lag / lags, weight = u <= 0.5 ? 1 - 6 * u * u * (1 - u) : 2 * (1 - u) * (1 - u) * (1 - u);
            covariance[lag] = covariance[^lag] = weight * Vectors.Dot(centred[lag..], centred);
        }

        Fft.ForwardReal(covariance, spectrum);
    }
}
