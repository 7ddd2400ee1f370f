using System.Numerics;

namespace EegML.Signals;

internal static class Deviations
{
    /// <summary>The mean, summed about the first sample so that a constant signal gives exactly its value.</summary>
    public static double Mean(ReadOnlySpan<double> signal)
    {
        double first = signal[0];
        var origin = new Vector<double>(first);
        Vector<double> even = default, odd = default;
        int width = Vector<double>.Count, i = 0;
        for (; i + 2 * width <= signal.Length; i += 2 * width)
        {
            even += signal.VectorAt(i) - origin;
            odd += signal.VectorAt(i + width) - origin;
        }

        double sum = Vector.Sum(even + odd);
        for (; i < signal.Length; i++)
            sum += signal[i] - first;
        return first + sum / signal.Length;
    }

    /// <summary>Writes the signal less its mean, and returns the sum of their squares. The two spans may be the same.</summary>
    public static double FromMean(ReadOnlySpan<double> signal, Span<double> deviations)
    {
        deviations = deviations[..signal.Length];
        double mean = Mean(signal);
        var centre = new Vector<double>(mean);
        int i = 0;
        for (; i + Vector<double>.Count <= signal.Length; i += Vector<double>.Count)
            deviations.SetVectorAt(i, signal.VectorAt(i) - centre);
        for (; i < signal.Length; i++)
            deviations[i] = signal[i] - mean;
        return Vectors.Dot(deviations, deviations);
    }
}
