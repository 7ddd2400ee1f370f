using System.Numerics;

namespace EegML.Signals;

/// <summary>Fractal dimensions of a signal's graph. Each is 1 for a straight line and for a flat signal.</summary>
public static class FractalDimension
{
    internal const int BoxCountingSamples = 9;

    // Katz's formula has a pole where the curve's extent equals its mean step.
    private const double LeastKatzExtent = 1.1;

    /// <summary>Higuchi's dimension, from the curve's length at steps of 1 to <paramref name="maxStep"/> samples.</summary>
    /// <param name="signal">At least twice <paramref name="maxStep"/> samples.</param>
    /// <param name="maxStep">Higuchi's kmax, at least 2.</param>
    public static double Higuchi(ReadOnlySpan<double> signal, int maxStep = 10)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(maxStep, 2);
        SignalChecks.Require(signal, 2L * maxStep);
        using var sums = new Pooled<double>(maxStep * Vector<double>.Count);
        double unit = MeanRise(signal, 1, sums.Span);
        if (unit == 0)
            return 1;

        // The length at step k is (N - 1) rise / k^2. Fitting rise / (k unit) instead makes every point of a line exactly 1.
        var fit = new LogLogFit();
        fit.Add(1, 1);
        for (int step = 2; step <= maxStep; step++)
            fit.Add(step, MeanRise(signal, step, sums.Span) / (step * unit));
        return 1 - (fit.Slope ?? -1);
    }

    /// <summary>
    /// The box-counting dimension of the graph scaled to a unit square. Boxes are 1, 2, 4... sample intervals wide, up to a quarter
    /// of the signal, and each column takes the fewest that cover it. It needs 9 samples.
    /// </summary>
    public static double BoxCounting(ReadOnlySpan<double> signal)
    {
        SignalChecks.Require(signal, BoxCountingSamples);
        (double min, double max) = OrderStatistics.Extremes(signal);
        if (min == max)
            return 1;

        int intervals = signal.Length - 1;
        using var buffer = new Pooled<double>(2 * intervals);
        Span<double> lows = buffer.Span[..intervals], highs = buffer.Span[intervals..];
        for (int i = 0; i < intervals; i++)
            (lows[i], highs[i]) = (double.MinNative(signal[i], signal[i + 1]), double.MaxNative(signal[i], signal[i + 1]));

        var fit = new LogLogFit();
        for (int width = 1, columns = intervals; columns >= 4; width *= 2, columns /= 2)
        {
            double boxesPerUnit = intervals / (width * (max - min)), boxes = 0;
            for (int i = 0; i < columns; i++)
                boxes += double.MaxNative(1, Math.Ceiling((highs[i] - lows[i]) * boxesPerUnit - 1e-9));
            fit.Add(width, boxes / columns);
            for (int i = 0; i < columns / 2; i++)
                (lows[i], highs[i]) = (double.MinNative(lows[2 * i], lows[2 * i + 1]), double.MaxNative(highs[2 * i], highs[2 * i + 1]));
        }

        return 1 - fit.Slope.GetValueOrDefault();
    }

    /// <summary>
    /// Katz's dimension ln(N - 1) / ln(d / a), where a is the mean step and d the greatest distance from the first sample.
    /// A ratio d / a below 1.1 counts as 1.1. It needs 3 samples.
    /// </summary>
    public static double Katz(ReadOnlySpan<double> signal)
    {
        SignalChecks.Require(signal, 3);
        (double min, double max) = OrderStatistics.Extremes(signal);
        double step = SampleSteps.PathLength(signal) / (signal.Length - 1), extent = Math.Max(max - signal[0], signal[0] - min);
        return step == 0 ? 1 : Math.Log(signal.Length - 1) / Math.Log(Math.Max(extent / step, LeastKatzExtent));
    }

    /// <summary>Petrosian's dimension ln N / (ln N + ln(N / (N + 0.4 T))), where the slope changes sign T times. It needs 3 samples.</summary>
    public static double Petrosian(ReadOnlySpan<double> signal)
    {
        SignalChecks.Require(signal, 3);
        using var buffer = new Pooled<double>(signal.Length);
        double n = signal.Length, turns = SampleSteps.SignChanges(SampleSteps.Differences(signal, buffer.Span));
        return Math.Log(n) / (Math.Log(n) + Math.Log(n / (n + 0.4 * turns)));
    }

    /// <summary>The mean, over the starting offsets, of the mean |x[i+step] - x[i]| along each offset's curve.</summary>
    private static double MeanRise(ReadOnlySpan<double> signal, int step, Span<double> sums)
    {
        // At a stride of step whole vectors, each lane stays on one offset's curve.
        int width = Vector<double>.Count, stride = step * width, count = signal.Length - step, whole = count - count % width;
        for (int first = 0; first < stride; first += width)
        {
            Vector<double> sum = default;
            for (int i = first; i < whole; i += stride)
                sum += Vector.Abs(signal.VectorAt(i + step) - signal.VectorAt(i));
            sums.SetVectorAt(first, sum);
        }

        for (int i = whole; i < count; i++)
            sums[i % step] += Math.Abs(signal[i + step] - signal[i]);

        (int rises, int longerCurves) = Math.DivRem(count, step);
        double total = 0;
        for (int offset = 0; offset < step; offset++)
        {
            double length = 0;
            for (int i = offset; i < stride; i += step)
                length += sums[i];
            total += length / (offset < longerCurves ? rises + 1 : rises);
        }

        return total / step;
    }
}
