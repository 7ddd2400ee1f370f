using System.Numerics;
using System.Runtime.CompilerServices;

namespace EegML.Signals;

/// <summary>
/// Runs a <see cref="BiquadCascade"/> in single precision, which fits twice the channels into a vector.
/// </summary>
/// <remarks>
/// Each section keeps a level and its change in place of two levels, after the delta operator (Goodwin, Middleton and
/// Poor 1992). So an edge far below the rate loses no digits, as it would in the direct form.
/// </remarks>
internal static class SingleCascade
{
    // Samples that move between channels and lanes at once, so that they stay in the processor's cache.
    private const int Chunk = 4096;

    /// <summary>Filters one stretch of channels, laid one after another, into the same place of the output.</summary>
    public static void Apply(
        BiquadCascade cascade, ReadOnlySpan<float> input, Span<float> output, int channels, Range stretch)
    {
        int length = input.Length / channels;
        (int start, int count) = stretch.GetOffsetAndLength(length);
        if (count == 0)
            return;
        int padding = Math.Min(cascade.Padding, count - 1);
        using var buffer = new LaneBuffer<Vector<float>>(count + 2 * padding);
        Span<Vector<float>> padded = buffer.Span, signal = padded.Slice(padding, count);
        for (int first = 0; first < input.Length; first += SignalLanes.Width * length)
        {
            for (int at = 0; at < count; at += Chunk)
                SignalLanes.Load(input[first..], length, start + at, signal.Slice(at, Math.Min(Chunk, count - at)));
            for (int i = 1; i <= padding; i++)
            {
                padded[padding - i] = signal[0] + signal[0] - signal[i];
                padded[padding + count - 1 + i] = signal[^1] + signal[^1] - signal[count - 1 - i];
            }

            Pass(cascade, ref padded[0], padded.Length, 1);
            Pass(cascade, ref padded[^1], padded.Length, -1);
            for (int at = 0; at < count; at += Chunk)
            {
                ReadOnlySpan<Vector<float>> lanes = signal.Slice(at, Math.Min(Chunk, count - at));
                ChannelLanes.Scatter(lanes, output[first..], length, start + at);
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    private static void Pass(BiquadCascade cascade, ref Vector<float> start, int count, int step)
    {
        if (cascade.Sections is not [Biquad first, Biquad second, Biquad third])
            throw new ArgumentException("Single precision takes filters of up to six poles.", nameof(cascade));
        bool isBandPass = third is { B1: 0, B2: -1 };
        Lanes p = new(first), q = new(second), r = new(third);
        Vector<float> origin = start, offset = cascade.PassesOffset ? origin : default, gain = new((float)cascade.Gain);
        Vector<float> p1 = default, p2 = default, q1 = default, q2 = default, r1 = default, r2 = default;
        for (nint i = 0, end = (nint)count * step; i != end; i += step)
        {
            ref Vector<float> sample = ref Unsafe.Add(ref start, i);
            Vector<float> value = sample - origin;
            if (isBandPass)
                value = r.NextOfBand(q.NextOfBand(p.NextOfBand(value, ref p1, ref p2), ref q1, ref q2), ref r1, ref r2);
            else
                value = r.Next(q.Next(p.Next(value, ref p1, ref p2), ref q1, ref q2), ref r1, ref r2);
            sample = VectorMath.MultiplyAdd(value, gain, offset);
        }
    }

    // The level is the direct form's state two samples ago, and the change leads from it to the last state.
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct Lanes(in Biquad section)
    {
        private readonly Vector<float> _levelBack = new((float)(-1 - section.A1 - section.A2));
        private readonly Vector<float> _changeBack = new((float)(-1 - section.A1));
        private readonly Vector<float> _levelOut = new((float)(1 + section.B1 + section.B2));
        private readonly Vector<float> _changeOut = new((float)(1 + section.B1));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<float> Next(Vector<float> input, ref Vector<float> level, ref Vector<float> change)
        {
            Vector<float> past = VectorMath.MultiplyAdd(level, _levelOut, change * _changeOut);
            Advance(input, ref level, ref change);
            return past + change;
        }

        /// <summary>The same for the zeros of a band-pass, which need no product.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<float> NextOfBand(Vector<float> input, ref Vector<float> level, ref Vector<float> change)
        {
            Vector<float> past = change;
            Advance(input, ref level, ref change);
            return past + change;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Advance(Vector<float> input, ref Vector<float> level, ref Vector<float> change)
        {
            Vector<float> driven = VectorMath.MultiplyAdd(level, _levelBack, input);
            level += change;
            change = VectorMath.MultiplyAdd(change, _changeBack, driven);
        }
    }
}
