using System.Numerics;

namespace EegML.Signals;

/// <summary>Statistics of one signal's samples. A signal that is too short, or holds NaN or infinity, is refused.</summary>
public static class SignalStatistics
{
    /// <summary>The arithmetic mean.</summary>
    public static double Mean(ReadOnlySpan<double> signal)
    {
        SignalChecks.Require(signal, 1);
        return Deviations.Mean(signal);
    }

    /// <summary>The mean squared deviation from the mean, with divisor N.</summary>
    public static double Variance(ReadOnlySpan<double> signal)
    {
        SignalChecks.Require(signal, 1);
        using var deviations = new Pooled<double>(signal.Length);
        return Deviations.FromMean(signal, deviations.Span) / signal.Length;
    }

    /// <summary>The root of the mean square.</summary>
    public static double RootMeanSquare(ReadOnlySpan<double> signal)
    {
        SignalChecks.Require(signal, 1);
        return Math.Sqrt(Vectors.Dot(signal, signal) / signal.Length);
    }

    /// <summary>The greatest sample less the least.</summary>
    public static double PeakToPeak(ReadOnlySpan<double> signal)
    {
        SignalChecks.Require(signal, 1);
        (double min, double max) = OrderStatistics.Extremes(signal);
        return max - min;
    }

    /// <summary>Writes one quantile for each probability from 0 to 1, interpolated linearly between the sorted samples.</summary>
    public static void Quantiles(ReadOnlySpan<double> signal, ReadOnlySpan<double> probabilities, Span<double> quantiles)
    {
        SignalChecks.Require(signal, 1);
        ArgumentOutOfRangeException.ThrowIfNotEqual(quantiles.Length, probabilities.Length);
        foreach (double probability in probabilities)
        {
            if (probability is not (>= 0 and <= 1))
                throw new ArgumentOutOfRangeException(nameof(probabilities), probability, "A probability lies from 0 to 1.");
        }

        using var copy = new Pooled<double>(signal.Length);
        signal.CopyTo(copy.Span);
        OrderStatistics.Quantiles(copy.Span, probabilities, quantiles);
    }

    /// <summary>The mean of |x[n] - x[n-1]|.</summary>
    public static double LineLength(ReadOnlySpan<double> signal)
    {
        SignalChecks.Require(signal, 2);
        return SampleSteps.PathLength(signal) / (signal.Length - 1);
    }

    /// <summary>How many times the sign changes. Zero counts as positive.</summary>
    public static int ZeroCrossings(ReadOnlySpan<double> signal)
    {
        SignalChecks.Require(signal, 2);
        return SampleSteps.SignChanges(signal);
    }

    /// <summary>The mean of x[n]^2 - x[n-1] x[n+1].</summary>
    public static double TeagerKaiserEnergy(ReadOnlySpan<double> signal)
    {
        SignalChecks.Require(signal, 3);
        return (Vectors.Dot(signal[1..^1], signal[1..^1]) - Vectors.Dot(signal[..^2], signal[2..])) / (signal.Length - 2);
    }

    /// <summary>The first lag, in seconds, at which the autocovariance is 0 or less. A flat signal gives 0.</summary>
    public static double DecorrelationTime(ReadOnlySpan<double> signal, double rate)
    {
        SignalChecks.Require(signal, 2);
        SignalChecks.RequirePositive(rate, nameof(rate));
        using var centred = new Pooled<double>(signal.Length);
        Deviations.FromMean(signal, centred.Span);
        int lag = 0;
        while (Vectors.Dot(centred.Span[lag..], centred.Span) > 0)
            lag++;
        return lag / rate;
    }

    /// <summary>The third standardised moment, without a correction for sample size. A flat signal gives 0.</summary>
    public static double Skewness(ReadOnlySpan<double> signal) => StandardMoments(signal).Third;

    /// <summary>The fourth standardised moment: 3 for a Gaussian. A flat signal gives 0.</summary>
    public static double Kurtosis(ReadOnlySpan<double> signal) => StandardMoments(signal).Fourth;

    /// <summary>
    /// Hjorth's parameters: the variance, the SD of the first difference over that of the signal, and that ratio for the first
    /// difference over the signal's. A ratio whose divisor is 0 gives 0.
    /// </summary>
    public static (double Activity, double Mobility, double Complexity) Hjorth(ReadOnlySpan<double> signal)
    {
        SignalChecks.Require(signal, 3);
        using var buffer = new Pooled<double>(signal.Length);
        double activity = Deviations.FromMean(signal, buffer.Span) / signal.Length;
        Span<double> first = SampleSteps.Differences(signal, buffer.Span);
        double slope = Deviations.FromMean(first, first) / first.Length;
        Span<double> second = SampleSteps.Differences(first, first);
        double curvature = Deviations.FromMean(second, second) / second.Length;
        if (activity == 0 || slope == 0)
            return (activity, 0, 0);
        double mobility = Math.Sqrt(slope / activity);
        return (activity, mobility, Math.Sqrt(curvature / slope) / mobility);
    }

    private static (double Third, double Fourth) StandardMoments(ReadOnlySpan<double> signal)
    {
        SignalChecks.Require(signal, 2);
        using var buffer = new Pooled<double>(signal.Length);
        ReadOnlySpan<double> deviations = buffer.Span;
        double variance = Deviations.FromMean(signal, buffer.Span) / signal.Length;
        if (variance == 0)
            return (0, 0);

        double scale = 1 / Math.Sqrt(variance);
        Vector<double> cubes = default, fourths = default;
        int i = 0;
        for (; i + Vector<double>.Count <= deviations.Length; i += Vector<double>.Count)
        {
            Vector<double> z = deviations.VectorAt(i) * scale, square = z * z;
            cubes += square * z;
            fourths += square * square;
        }

        double third = Vector.Sum(cubes), fourth = Vector.Sum(fourths);
        for (; i < deviations.Length; i++)
        {
            double z = deviations[i] * scale;
            third += z * z * z;
            fourth += z * z * z * z;
        }

        return (third / signal.Length, fourth / signal.Length);
    }
}
