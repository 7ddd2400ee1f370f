using System.Numerics;
using System.Runtime.CompilerServices;

namespace EegML.Signals;

/// <summary>Changes what channels are measured against.</summary>
public static class Referencing
{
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
        using var mean = new Pooled<float>(length);
        Mean(samples, references, mean.Span);
        foreach (int channel in targets)
            FloatRows.AddScaled(samples.Slice(channel * length, length), mean.Span, -1);
    }

    /// <summary>The mean of some channels, sample by sample. They are read in turn, as side by side is slow.</summary>
    [MethodImpl(Hot.Loop)]
    internal static void Mean(ReadOnlySpan<float> samples, ReadOnlySpan<int> channels, Span<float> mean)
    {
        using var buffer = new Pooled<double>(mean.Length);
        Span<double> sums = buffer.Span;
        sums.Clear();
        foreach (int channel in channels)
            Add(samples.Slice(channel * mean.Length, mean.Length), sums);
        for (int i = 0; i < mean.Length; i++)
            mean[i] = (float)(sums[i] / channels.Length);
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
