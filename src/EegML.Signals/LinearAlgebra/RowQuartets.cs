using System.Numerics;
using System.Runtime.CompilerServices;

namespace EegML.Signals;

/// <summary>
/// A matrix in single precision that is read four rows at a time. Four rows stay in the nearest cache, so a product
/// with the matrix and one with its transpose cost one trip to memory between them.
/// </summary>
internal readonly unsafe struct RowQuartets : IDisposable
{
    public const int Size = 4;

    private const int CacheLineBytes = 64;

    private readonly Pooled<float> _values;
    private readonly int _start;

    /// <summary>Every row must then be <see cref="Set"/>. Rows of zeros fill the last quartet.</summary>
    public RowQuartets(int rows, int columns)
    {
        int width = Vector<float>.Count;
        (Count, Stride) = ((rows + Size - 1) / Size, (columns + width - 1) / width * width);
        _values = new(checked(Count * Size * Stride + CacheLineBytes));

        // Loads that straddle two cache lines are slower. Should the array move, only speed is lost.
        fixed (float* first = _values.Span)
            _start = (int)(-(long)first & (CacheLineBytes - 1)) / sizeof(float);
        _values.Span[(_start + rows * Stride)..].Clear();
    }

    public int Count { get; }

    /// <summary>The length of a row with its padding, which is that of the vectors that go with it.</summary>
    public int Stride { get; }

    public void Set(int row, ReadOnlySpan<double> values)
    {
        Span<float> own = _values.Span.Slice(_start + row * Stride, Stride);
        Vectors.Narrow(values, own);
        own[values.Length..].Clear();
    }

    /// <summary>The products of a quartet's rows with a vector.</summary>
    [MethodImpl(Hot.Loop)]
    public void Times(int quartet, ReadOnlySpan<float> vector, Span<float> products)
    {
        nint stride = Stride;
        Vector<float> a = default, b = default, c = default, d = default;
        fixed (float* first = Rows(quartet), x = vector[..Stride])
        {
            float* second = first + stride, third = second + stride, fourth = third + stride;
            for (nint i = 0; i < stride; i += Vector<float>.Count)
            {
                Vector<float> value = Vector.Load(x + i);
                a = VectorMath.MultiplyAdd(Vector.Load(first + i), value, a);
                b = VectorMath.MultiplyAdd(Vector.Load(second + i), value, b);
                c = VectorMath.MultiplyAdd(Vector.Load(third + i), value, c);
                d = VectorMath.MultiplyAdd(Vector.Load(fourth + i), value, d);
            }
        }

        (products[0], products[1]) = (Vector.Sum(a), Vector.Sum(b));
        (products[2], products[3]) = (Vector.Sum(c), Vector.Sum(d));
    }

    /// <summary>sum += a quartet's rows, each times its factor.</summary>
    [MethodImpl(Hot.Loop)]
    public void AddRows(int quartet, ReadOnlySpan<float> factors, Span<float> sum)
    {
        nint stride = Stride;
        Vector<float> a = new(factors[0]), b = new(factors[1]), c = new(factors[2]), d = new(factors[3]);
        fixed (float* first = Rows(quartet), y = sum[..Stride])
        {
            float* second = first + stride, third = second + stride, fourth = third + stride;
            for (nint i = 0; i < stride; i += Vector<float>.Count)
            {
                Vector<float> total = VectorMath.MultiplyAdd(Vector.Load(first + i), a, Vector.Load(y + i));
                total = VectorMath.MultiplyAdd(Vector.Load(second + i), b, total);
                total = VectorMath.MultiplyAdd(Vector.Load(third + i), c, total);
                VectorMath.MultiplyAdd(Vector.Load(fourth + i), d, total).Store(y + i);
            }
        }
    }

    public void Dispose() => _values.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<float> Rows(int quartet) => _values.Span.Slice(_start + quartet * Size * Stride, Size * Stride);
}
