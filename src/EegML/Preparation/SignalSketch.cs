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
    private const int Landmarks = 3;
    private const int LandmarkSeconds = 6;

    /// <summary>One sketch from the start, and one from just after each of the steepest steps, which find a copy that was cut elsewhere.</summary>
    public static string[] Of(SignalBlock block, int[] channels, int start, double rate)
    {
        int second = Math.Max(2, (int)rate), seconds = (block.Length - start) / second - LandmarkSeconds - 1;
        (int At, float Size)[] steps = new (int, float)[Math.Max(0, seconds - 1)];
        for (int i = 0; i < steps.Length; i++)
            steps[i] = Steepest(block[channels[0]][start..], (i + 1) * second, (i + 2) * second);
        var sketches = new List<string> { Take(block, channels, start, 0, 30 * rate, rate) };
        while (sketches.Count <= Math.Min(Landmarks, steps.Length))
        {
            int best = 0;
            for (int i = 1; i < steps.Length; i++)
                best = steps[i].Size > steps[best].Size ? i : best;
            sketches.Add(Take(block, channels, start, steps[best].At + second, LandmarkSeconds * second, rate));
            steps[best].Size = -1;
        }

        return [.. sketches];
    }

    public static ulong[] Parse(string sketch) => MemoryMarshal.Cast<byte, ulong>(Convert.FromHexString(sketch)).ToArray();

    /// <summary>Whether two parsed sketches are of one signal, with either polarity.</summary>
    public static bool Match(ulong[] a, ulong[] b)
    {
        if (a.Length != Bits / 64 || b.Length != a.Length)
            return false;
        for (int i = 0, different = 0; i < a.Length; i++)
        {
            different += BitOperations.PopCount(a[i] ^ b[i]);
            if (different > MostDifferent && 64 * (i + 1) - different > MostDifferent)
                return false;
        }

        return true;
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
    private static (int At, float Size) Steepest(ReadOnlySpan<float> samples, int from, int to)
    {
        (int at, float size) = (from, 0);
        for (int i = from; i < to; i++)
        {
            if (Math.Abs(samples[i] - samples[i - 1]) is float step && step > size)
                (at, size) = (i, step);
        }

        return (at, size);
    }
}
