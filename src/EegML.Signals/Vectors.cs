using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EegML.Signals;

/// <summary>The loops that fitting spends its time in. Unlike their generic library forms they compile in well under a millisecond.</summary>
internal static class Vectors
{
    [MethodImpl(Hot.Loop)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        b = b[..a.Length];
        ref double x = ref MemoryMarshal.GetReference(a);
        ref double y = ref MemoryMarshal.GetReference(b);
        nuint width = (nuint)Vector<double>.Count, length = (nuint)a.Length, i = 0;
        Vector<double> even = default, odd = default;
        for (; i + 2 * width <= length; i += 2 * width)
        {
            even = VectorMath.MultiplyAdd(Vector.LoadUnsafe(ref x, i), Vector.LoadUnsafe(ref y, i), even);
            odd = VectorMath.MultiplyAdd(Vector.LoadUnsafe(ref x, i + width), Vector.LoadUnsafe(ref y, i + width), odd);
        }

        double sum = Vector.Sum(even + odd);
        for (; i < length; i++)
            sum += Unsafe.Add(ref x, i) * Unsafe.Add(ref y, i);
        return sum;
    }

    /// <summary>target += scale x source.</summary>
    [MethodImpl(Hot.Loop)]
    public static void AddScaled(Span<double> target, ReadOnlySpan<double> source, double scale)
    {
        source = source[..target.Length];
        ref double x = ref MemoryMarshal.GetReference(source);
        ref double y = ref MemoryMarshal.GetReference(target);
        nuint width = (nuint)Vector<double>.Count, length = (nuint)target.Length, i = 0;
        var factor = new Vector<double>(scale);
        for (; i + width <= length; i += width)
        {
            Vector<double> before = Vector.LoadUnsafe(ref y, i);
            VectorMath.MultiplyAdd(Vector.LoadUnsafe(ref x, i), factor, before).StoreUnsafe(ref y, i);
        }

        for (; i < length; i++)
            Unsafe.Add(ref y, i) += scale * Unsafe.Add(ref x, i);
    }

    [MethodImpl(Hot.Loop)]
    public static float Dot(Vector<float>[] a, Vector<float>[] b)
    {
        Vector<float> even = default, odd = default;
        int i = 0;
        for (; i + 1 < a.Length; i += 2)
        {
            even = VectorMath.MultiplyAdd(a[i], b[i], even);
            odd = VectorMath.MultiplyAdd(a[i + 1], b[i + 1], odd);
        }

        return Vector.Sum(i < a.Length ? even + odd + a[i] * b[i] : even + odd);
    }

    /// <summary>target += scale x source.</summary>
    [MethodImpl(Hot.Loop)]
    public static void AddScaled(Vector<float>[] target, Vector<float>[] source, double scale)
    {
        var factor = new Vector<float>((float)scale);
        for (int i = 0; i < target.Length; i++)
            target[i] = VectorMath.MultiplyAdd(source[i], factor, target[i]);
    }

    /// <summary>The values in single precision, with zeros to fill the last vector.</summary>
    public static Vector<float>[] Packed(ReadOnlySpan<double> values)
    {
        var packed = new Vector<float>[(values.Length + Vector<float>.Count - 1) / Vector<float>.Count];
        Narrow(values, MemoryMarshal.Cast<Vector<float>, float>(packed.AsSpan()));
        return packed;
    }

    /// <summary>The reverse of <see cref="Packed"/>.</summary>
    public static double[] Unpacked(Vector<float>[] packed, int length)
    {
        var values = new double[length];
        Widen(MemoryMarshal.Cast<Vector<float>, float>(packed.AsSpan())[..length], values);
        return values;
    }

    [MethodImpl(Hot.Loop)]
    public static void Widen(ReadOnlySpan<float> source, Span<double> target)
    {
        for (int i = 0; i < source.Length; i++)
            target[i] = source[i];
    }

    [MethodImpl(Hot.Loop)]
    public static void Narrow(ReadOnlySpan<double> source, Span<float> target)
    {
        int width = Vector<double>.Count, i = 0;
        for (; i + 2 * width <= source.Length; i += 2 * width)
        {
            Vector<double> low = new(source[i..]), high = new(source[(i + width)..]);
            Vector.Narrow(low, high).CopyTo(target[i..]);
        }

        for (; i < source.Length; i++)
            target[i] = (float)source[i];
    }

    /// <summary>target = (source - offsets) x scales.</summary>
    [MethodImpl(Hot.Loop)]
    public static void Standardize(Span<double> target, ReadOnlySpan<double> source, double[] offsets, double[] scales)
    {
        Span<Vector<double>> results = MemoryMarshal.Cast<double, Vector<double>>(target);
        ReadOnlySpan<Vector<double>> values = Lanes(source), centres = Lanes(offsets), factors = Lanes(scales);
        for (int lane = 0; lane < results.Length; lane++)
            results[lane] = (values[lane] - centres[lane]) * factors[lane];
        int i = results.Length * Vector<double>.Count;
        for (; i < target.Length; i++)
            target[i] = (source[i] - offsets[i]) * scales[i];
    }

    /// <summary>target += (source - offsets) squared.</summary>
    [MethodImpl(Hot.Loop)]
    public static void AddSquares(double[] target, ReadOnlySpan<double> source, double[] offsets)
    {
        Span<Vector<double>> sums = MemoryMarshal.Cast<double, Vector<double>>(target.AsSpan());
        ReadOnlySpan<Vector<double>> values = Lanes(source), centres = Lanes(offsets);
        for (int lane = 0; lane < sums.Length; lane++)
        {
            Vector<double> difference = values[lane] - centres[lane];
            sums[lane] += difference * difference;
        }

        int i = sums.Length * Vector<double>.Count;
        for (; i < target.Length; i++)
            target[i] += (source[i] - offsets[i]) * (source[i] - offsets[i]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<Vector<double>> Lanes(ReadOnlySpan<double> values) =>
        MemoryMarshal.Cast<double, Vector<double>>(values);
}
