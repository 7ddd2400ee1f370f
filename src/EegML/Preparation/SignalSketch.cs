using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EegML.Cleaning;

namespace EegML.Preparation;

/// <summary>
/// A recording's fingerprint: whether its cleaned signal rises or falls at 1,024 places. Gain, offset, reference, file format and
/// channel order leave nearly all the bits as they are, while two people agree on about half. The signal cannot be rebuilt from it.
/// </summary>
internal static class SignalSketch
{
    private const int Bits = 1024;
    private const int MostDifferent = Bits / 25;

    /// <summary>One sketch from the start, and one from just after the steepest step, which finds a copy that was cut elsewhere.</summary>
    public static string[] Of(SignalBlock block, int[] channels, int start, double rate)
    {
        int length = block.Length - start, edge = Math.Min((int)(2 * rate), length / 4);
        int steepest = edge + Steepest(block[channels[0]].Slice(start + edge, length - 2 * edge));
        return [Take(block, channels, start, 0, 30 * rate, rate), Take(block, channels, start, steepest + (int)rate, 6 * rate, rate)];
    }

    public static ulong[] Parse(string sketch) => MemoryMarshal.Cast<byte, ulong>(Convert.FromHexString(sketch)).ToArray();

    /// <summary>Whether two parsed sketches are of one signal, with either polarity.</summary>
    public static bool Match(ulong[] a, ulong[] b)
    {
        if (a.Length != Bits / 64 || b.Length != a.Length)
            return false;
        int different = 0;
        for (int i = 0; i < a.Length; i++)
            different += BitOperations.PopCount(a[i] ^ b[i]);
        return different is <= MostDifferent or >= Bits - MostDifferent;
    }

    // Empty where the signal hardly moves, as any two such sketches would agree.
    private static string Take(SignalBlock block, int[] channels, int start, int offset, double span, double rate)
    {
        var bits = new byte[Bits / 8];
        int lag = Math.Max(1, (int)(rate / 100)), length = block.Length - start - lag, rises = 0;
        for (int bit = 0; bit < Bits && length > 0; bit++)
        {
            Span<float> channel = block[channels[bit % channels.Length]];
            int at = start + (offset + (int)(bit * span / Bits)) % length;
            if (channel[at + lag] > channel[at])
            {
                bits[bit / 8] |= (byte)(1 << (bit % 8));
                rises++;
            }
        }

        return rises is > Bits / 4 and < 3 * Bits / 4 ? Convert.ToHexStringLower(bits) : "";
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Steepest(ReadOnlySpan<float> samples)
    {
        int best = 0;
        float largest = 0;
        for (int i = 1; i < samples.Length; i++)
        {
            if (Math.Abs(samples[i] - samples[i - 1]) is float step && step > largest)
                (best, largest) = (i, step);
        }

        return best;
    }
}
