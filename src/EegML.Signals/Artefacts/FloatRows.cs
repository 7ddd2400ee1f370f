using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EegML.Signals;

/// <summary>The loops that cleaning spends its time in, on single-precision rows laid one after another.</summary>
internal static class FloatRows
{
    [MethodImpl(Hot.Loop)]
    public static float Dot(ReadOnlySpan<float> a, ReadOnlySpan<float> b)
    {
        ref float x = ref MemoryMarshal.GetReference(a);
        ref float y = ref MemoryMarshal.GetReference(b[..a.Length]);
        nuint width = (nuint)Vector<float>.Count, length = (nuint)a.Length, i = 0;
        Vector<float> first = default, second = default, third = default, fourth = default;
        for (; i + 4 * width <= length; i += 4 * width)
        {
            first = AddProduct(ref x, ref y, i, first);
            second = AddProduct(ref x, ref y, i + width, second);
            third = AddProduct(ref x, ref y, i + 2 * width, third);
            fourth = AddProduct(ref x, ref y, i + 3 * width, fourth);
        }

        for (; i + width <= length; i += width)
            first = AddProduct(ref x, ref y, i, first);
        float sum = Vector.Sum(first + second + third + fourth);
        for (; i < length; i++)
            sum += Unsafe.Add(ref x, i) * Unsafe.Add(ref y, i);
        return sum;
    }

    /// <summary>target += scale x source.</summary>
    [MethodImpl(Hot.Loop)]
    public static void AddScaled(Span<float> target, ReadOnlySpan<float> source, double scale)
    {
        ref float x = ref MemoryMarshal.GetReference(source[..target.Length]);
        ref float y = ref MemoryMarshal.GetReference(target);
        nuint width = (nuint)Vector<float>.Count, length = (nuint)target.Length, i = 0;
        var factor = new Vector<float>((float)scale);
        for (; i + width <= length; i += width)
        {
            Vector<float> sum =
                VectorMath.MultiplyAdd(Vector.LoadUnsafe(ref x, i), factor, Vector.LoadUnsafe(ref y, i));
            sum.StoreUnsafe(ref y, i);
        }

        for (; i < length; i++)
            Unsafe.Add(ref y, i) += (float)scale * Unsafe.Add(ref x, i);
    }

    /// <summary>values = (values - offset) x scale.</summary>
    [MethodImpl(Hot.Loop)]
    public static void Rescale(Span<float> values, float offset, float scale)
    {
        int i = 0;
        for (; i + Vector<float>.Count <= values.Length; i += Vector<float>.Count)
            ((new Vector<float>(values[i..]) - new Vector<float>(offset)) * scale).CopyTo(values[i..]);
        for (; i < values.Length; i++)
            values[i] = (values[i] - offset) * scale;
    }

    [MethodImpl(Hot.Loop)]
    public static float Mean(ReadOnlySpan<float> values)
    {
        // Summing the differences from one value keeps a large offset from drowning the rest.
        Vector<float> origin = new(values[0]), sums = default;
        int i = 0;
        for (; i + Vector<float>.Count <= values.Length; i += Vector<float>.Count)
            sums += new Vector<float>(values[i..]) - origin;
        double sum = Vector.Sum(sums);
        for (; i < values.Length; i++)
            sum += values[i] - values[0];
        return (float)(values[0] + sum / values.Length);
    }

    /// <summary>Fills <paramref name="output"/> with a weighted sum of rows that lie a stride apart.</summary>
    [MethodImpl(Hot.Loop)]
    public static void Combine(ReadOnlySpan<double> weights, ReadOnlySpan<float> rows, int stride, Span<float> output)
    {
        ref float first = ref MemoryMarshal.GetReference(rows[..((weights.Length - 1) * stride + output.Length)]);
        ref float target = ref MemoryMarshal.GetReference(output);
        nuint width = (nuint)Vector<float>.Count, length = (nuint)output.Length, i = 0;
        for (; i + 4 * width <= length; i += 4 * width)
        {
            Vector<float> a = default, b = default, c = default, d = default;
            nuint at = i;
            for (int row = 0; row < weights.Length; row++, at += (nuint)stride)
            {
                var weight = new Vector<float>((float)weights[row]);
                a = VectorMath.MultiplyAdd(Vector.LoadUnsafe(ref first, at), weight, a);
                b = VectorMath.MultiplyAdd(Vector.LoadUnsafe(ref first, at + width), weight, b);
                c = VectorMath.MultiplyAdd(Vector.LoadUnsafe(ref first, at + 2 * width), weight, c);
                d = VectorMath.MultiplyAdd(Vector.LoadUnsafe(ref first, at + 3 * width), weight, d);
            }

            a.StoreUnsafe(ref target, i);
            b.StoreUnsafe(ref target, i + width);
            c.StoreUnsafe(ref target, i + 2 * width);
            d.StoreUnsafe(ref target, i + 3 * width);
        }

        Span<float> tail = output[(int)i..];
        tail.Clear();
        for (int row = 0; row < weights.Length && !tail.IsEmpty; row++)
            AddScaled(tail, rows[(row * stride + (int)i)..], weights[row]);
    }

    /// <summary>The first place from a start where the size of a value is above a limit, or else the length.</summary>
    [MethodImpl(Hot.Loop)]
    public static int NextAbove(ReadOnlySpan<float> values, int start, float limit)
    {
        var limits = new Vector<float>(limit);
        while (start + Vector<float>.Count <= values.Length
            && !Vector.GreaterThanAny(Vector.Abs(new Vector<float>(values[start..])), limits))
            start += Vector<float>.Count;
        while (start < values.Length && !(Math.Abs(values[start]) > limit))
            start++;
        return start;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> AddProduct(ref float x, ref float y, nuint at, Vector<float> sum) =>
        VectorMath.MultiplyAdd(Vector.LoadUnsafe(ref x, at), Vector.LoadUnsafe(ref y, at), sum);
}
