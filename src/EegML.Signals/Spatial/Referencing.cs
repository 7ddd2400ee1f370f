using System.Numerics;
using System.Runtime.CompilerServices;

namespace EegML.Signals;

/// <summary>Changes what channels are measured against.</summary>
public static class Referencing
{
    // Reading many channels side by side is slow, so a chunk of each is read in turn.
    private const int Chunk = 1024;

    /// <summary>Subtracts the mean of some channels from others, sample by sample and in place.</summary>
    /// <param name="samples">Channels of equal length, one after another.</param>
    /// <param name="channels">How many channels there are.</param>
    /// <param name="references">The indices of the channels whose mean is the new reference.</param>
    /// <param name="targets">The indices of the channels to change, which may include the references.</param>
    [MethodImpl(Hot.Loop)]
    public static void SubtractMean(Span<float> samples, int channels, ReadOnlySpan<int> references, ReadOnlySpan<int> targets)
    {
        int length = FilterChecks.ChannelLength(samples.Length, channels);
        ArgumentOutOfRangeException.ThrowIfZero(references.Length, nameof(references));
        CheckIndices(references, channels, nameof(references));
        CheckIndices(targets, channels, nameof(targets));
        Span<double> sums = stackalloc double[Chunk];
        Span<float> mean = stackalloc float[Chunk];
        for (int start = 0; start < length; start += Chunk)
        {
            int size = Math.Min(Chunk, length - start);
            sums[..size].Clear();
            foreach (int channel in references)
                Add(samples.Slice(channel * length + start, size), sums);
            for (int i = 0; i < size; i++)
                mean[i] = (float)(sums[i] / references.Length);
            foreach (int channel in targets)
                FloatRows.AddScaled(samples.Slice(channel * length + start, size), mean, -1);
        }
    }

    [MethodImpl(Hot.Loop)]
    private static void Add(ReadOnlySpan<float> values, Span<double> sums)
    {
        int i = 0, half = Vector<double>.Count;
        for (; i + 2 * half <= values.Length; i += 2 * half)
        {
            Vector.Widen(new Vector<float>(values[i..]), out Vector<double> lower, out Vector<double> upper);
            sums.SetVectorAt(i, sums.VectorAt(i) + lower);
            sums.SetVectorAt(i + half, sums.VectorAt(i + half) + upper);
        }

        for (; i < values.Length; i++)
            sums[i] += values[i];
    }

    private static void CheckIndices(ReadOnlySpan<int> indices, int channels, string name)
    {
        foreach (int index in indices)
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)channels, name);
    }
}
