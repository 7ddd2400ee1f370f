using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace EegML.Signals;

/// <summary>A group of signals side by side, one in each SIMD lane. Lanes never mix, so no result depends on its neighbours.</summary>
internal static class SignalLanes
{
    private const int ExponentBits = 0x7F800000;

    public static int Width => Vector<float>.Count;

    public static int Groups(int signals) => (signals + Width - 1) / Width;

    /// <summary>Loads one group of the signals, which lie one after another. Lanes past the last signal are 0.</summary>
    public static void Load(ReadOnlySpan<float> signals, int group, Span<Vector<float>> lanes) =>
        Load(signals[(group * Width * lanes.Length)..], lanes.Length, 0, lanes);

    /// <summary>Loads the first group of signals that have <paramref name="stride"/> samples, from one on.</summary>
    [MethodImpl(Hot.Loop)]
    public static unsafe void Load(ReadOnlySpan<float> signals, int stride, int start, Span<Vector<float>> lanes)
    {
        int length = lanes.Length, count = Math.Min(Width, signals.Length / stride);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(start + length, stride);
        if (count < Width)
            lanes.Clear();
        fixed (float* source = signals[start..])
        fixed (Vector<float>* target = lanes)
        {
            int lane = 0, whole = length & ~3;
            for (; Sse.IsSupported && lane + 4 <= count; lane += 4)
            {
                float* from = source + lane * stride, to = (float*)target + lane;
                for (float* end = from + whole; from < end; from += 4, to += 4 * Width)
                {
                    Vector128<float> a = Vector128.Load(from), b = Vector128.Load(from + stride);
                    Vector128<float> c = Vector128.Load(from + 2 * stride), d = Vector128.Load(from + 3 * stride);
                    Vector128<float> abLow = Sse.UnpackLow(a, b), cdLow = Sse.UnpackLow(c, d),
                        abHigh = Sse.UnpackHigh(a, b), cdHigh = Sse.UnpackHigh(c, d);
                    Sse.MoveLowToHigh(abLow, cdLow).Store(to);
                    Sse.MoveHighToLow(cdLow, abLow).Store(to + Width);
                    Sse.MoveLowToHigh(abHigh, cdHigh).Store(to + 2 * Width);
                    Sse.MoveHighToLow(cdHigh, abHigh).Store(to + 3 * Width);
                }
            }

            for (int row = 0; row < count; row++)
            {
                for (nint i = row < lane ? whole : 0; i < length; i++)
                    ((float*)(target + i))[row] = source[row * stride + i];
            }
        }
    }

    /// <summary>Loads one group of channels from epochs x channels x samples, with the epochs joined end to end.</summary>
    public static void LoadJoined(ReadOnlySpan<float> epochs, int channels, int samples, int group, Span<Vector<float>> lanes)
    {
        for (int start = 0; start < lanes.Length; start += samples)
            Load(epochs.Slice(start * channels, channels * samples), group, lanes.Slice(start, samples));
    }

    /// <summary>Divides each lane by a power of two near its peak, and returns those. Squares then fit float32 in any unit.</summary>
    [MethodImpl(Hot.Loop)]
    public static Vector<float> Normalize(Span<Vector<float>> lanes)
    {
        Vector<int> mask = Vector.Create(ExponentBits), peak = Vector.Create(1 << 23);
        for (int low = 0, high = lanes.Length - 1; low <= high; low++, high--)
            peak = Vector.Max(peak, Vector.Max(Vector.AsVectorInt32(lanes[low]) & mask, Vector.AsVectorInt32(lanes[high]) & mask));
        Vector<float> scale = Vector.AsVectorSingle(Vector.Min(peak, Vector.Create(253 << 23))), inverse = Vector<float>.One / scale;
        foreach (ref Vector<float> sample in lanes)
            sample *= inverse;
        return scale;
    }

    /// <summary>Each lane squared and times a factor, in double precision, where it cannot overflow.</summary>
    public static void Squares(Vector<float> amplitudes, double factor, Span<double> squares)
    {
        for (int lane = 0; lane < squares.Length; lane++)
            squares[lane] = factor * amplitudes[lane] * amplitudes[lane];
    }

    /// <summary>The natural logarithm of positive normal numbers; NaN stays NaN. The runtime's own takes far longer to compile.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Log(Vector<float> x)
    {
        // x = m 2^e with m within a factor of root 2 of 1, and ln m = 2 atanh((m - 1) / (m + 1)).
        const int RootOfHalf = 0x3F3504F3;
        Vector<int> exponent = (Vector.AsVectorInt32(x) - Vector.Create(RootOfHalf)) >> 23;
        Vector<float> m = Vector.AsVectorSingle(Vector.AsVectorInt32(x) - (exponent << 23));
        Vector<float> t = (m - Vector<float>.One) / (m + Vector<float>.One), square = t * t;
        Vector<float> series = VectorMath.MultiplyAdd(square, Vector.Create(2f / 9), Vector.Create(2f / 7));
        series = VectorMath.MultiplyAdd(square, series, Vector.Create(2f / 5));
        series = VectorMath.MultiplyAdd(square, series, Vector.Create(2f / 3));
        series = VectorMath.MultiplyAdd(square, series, Vector.Create(2f));
        Vector<float> logOfTwo = Vector.Create(0.693147181f);
        return VectorMath.MultiplyAdd(Vector.ConvertToSingle(exponent), logOfTwo, t * series) + x * 0f;
    }

    [MethodImpl(Hot.Loop)]
    public static Vector<float> Sum(ReadOnlySpan<Vector<float>> lanes)
    {
        Vector<float> sum = default;
        foreach (Vector<float> value in lanes)
            sum += value;
        return sum;
    }

    /// <summary>Puts values that are not negative in one lane, over their largest, which it returns.</summary>
    [MethodImpl(Hot.Loop)]
    public static double Store(ReadOnlySpan<double> values, int lane, Span<Vector<float>> lanes)
    {
        double peak = 1e-300;
        foreach (double value in values)
            peak = value > peak ? value : peak;
        Span<float> floats = MemoryMarshal.Cast<Vector<float>, float>(lanes);
        double inverse = 1 / peak;
        for (int i = 0; i < values.Length; i++)
            floats[i * Width + lane] = (float)(values[i] * inverse);
        return peak;
    }
}
