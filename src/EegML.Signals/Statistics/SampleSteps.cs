using System.Numerics;

namespace EegML.Signals;

/// <summary>Loops over neighbouring samples.</summary>
internal static class SampleSteps
{
    /// <summary>Writes x[i+1] - x[i], which may overwrite the signal, and returns those values.</summary>
    public static Span<double> Differences(ReadOnlySpan<double> signal, Span<double> buffer)
    {
        Span<double> steps = buffer[..(signal.Length - 1)];
        int i = 0;
        for (; i + Vector<double>.Count <= steps.Length; i += Vector<double>.Count)
            steps.SetVectorAt(i, signal.VectorAt(i + 1) - signal.VectorAt(i));
        for (; i < steps.Length; i++)
            steps[i] = signal[i + 1] - signal[i];
        return steps;
    }

    /// <summary>The sum of |x[i+1] - x[i]|.</summary>
    public static double PathLength(ReadOnlySpan<double> signal)
    {
        Vector<double> sums = default;
        int i = 0;
        for (; i + Vector<double>.Count < signal.Length; i += Vector<double>.Count)
            sums += Vector.Abs(signal.VectorAt(i + 1) - signal.VectorAt(i));
        double sum = Vector.Sum(sums);
        for (; i + 1 < signal.Length; i++)
            sum += Math.Abs(signal[i + 1] - signal[i]);
        return sum;
    }

    /// <summary>The neighbours of which exactly one is negative.</summary>
    public static int SignChanges(ReadOnlySpan<double> signal)
    {
        Vector<long> counts = default;
        int i = 0;
        for (; i + Vector<double>.Count < signal.Length; i += Vector<double>.Count)
            counts -= Vector.LessThan(signal.VectorAt(i), Vector<double>.Zero) ^ Vector.LessThan(signal.VectorAt(i + 1), Vector<double>.Zero);
        int count = (int)Vector.Sum(counts);
        for (; i + 1 < signal.Length; i++)
            count += (signal[i] < 0) != (signal[i + 1] < 0) ? 1 : 0;
        return count;
    }
}
