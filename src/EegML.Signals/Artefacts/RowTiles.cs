using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace EegML.Signals;

/// <summary>Products of many single-precision rows, laid one after another, with many others.</summary>
/// <remarks>
/// A chunk of every row is packed where it stays in the cache, and a tile of results is kept in registers, so that
/// each sample that is loaded serves several products (Goto and van de Geijn 2008).
/// </remarks>
internal static unsafe class RowTiles
{
    private const int Tile = 4;
    private const int Chunk = 256;

    // Packed rows lie a little more than a chunk apart, or they would compete for the same lines of the cache.
    private const int Pitch = Chunk + LineFloats;
    private const int LineFloats = 16;

    // A chunk is too short for the processor to see it coming, so it is asked for this many rows early.
    private const int RowsAhead = 3;

    private static int Width => Vector<float>.Count;

    /// <summary>Fills each row of the output with a weighted sum of the rows, over a range of their samples.</summary>
    /// <param name="weights">For each row of the output, a weight for each of the rows.</param>
    /// <param name="rows">The rows.</param>
    /// <param name="count">How many they are.</param>
    /// <param name="samples">The range.</param>
    /// <param name="output">Rows as long as the range.</param>
    [MethodImpl(Hot.Loop)]
    public static void Mix(
        ReadOnlySpan<double> weights, ReadOnlySpan<float> rows, int count, Range samples, Span<float> output)
    {
        (int start, int length) = samples.GetOffsetAndLength(rows.Length / count);
        int outputs = weights.Length / count;
        using var narrow = new Pooled<float>(RoundUp(outputs, Tile) * count);
        narrow.Span.Clear();
        Vectors.Narrow(weights, narrow.Span[..weights.Length]);
        using LaneBuffer<float> packed = new(RoundUp(count, Tile) * Pitch), mixed = new(Tile * Pitch);
        fixed (float* factors = narrow.Span, from = packed.Floats, to = mixed.Floats)
        {
            for (int at = 0; at < length; at += Chunk)
            {
                int size = Math.Min(Chunk, length - at), padded = Pack(rows, count, start + at, size, packed.Floats);
                for (int first = 0; first < outputs; first += Tile)
                {
                    MixTile(factors + first * count, from, count, padded, to);
                    for (int row = first; row < Math.Min(first + Tile, outputs); row++)
                        mixed.Floats.Slice((row - first) * Pitch, size).CopyTo(output[(row * length + at)..]);
                }
            }
        }
    }

    /// <summary>Adds the products of every pair of rows, over a range of their samples, to a square matrix.</summary>
    [MethodImpl(Hot.Loop)]
    public static void AddProducts(ReadOnlySpan<float> rows, int count, Range samples, Span<double> sums)
    {
        (int start, int length) = samples.GetOffsetAndLength(rows.Length / count);
        using var packed = new LaneBuffer<float>(RoundUp(count, Tile) * Pitch);
        for (int at = 0; at < length; at += Chunk)
        {
            int padded = Pack(rows, count, start + at, Math.Min(Chunk, length - at), packed.Floats);
            AddPacked(packed.Floats, packed.Floats, count, padded, sums);
        }

        for (int i = 0; i < count; i++)
        {
            for (int j = 0; j < i; j++)
                sums[j * count + i] = sums[i * count + j];
        }
    }

    /// <summary>Adds the product of each left row with each of as many right rows to a square matrix.</summary>
    public static void AddProducts(ReadOnlySpan<float> left, ReadOnlySpan<float> right, int count, Span<double> sums)
    {
        int length = left.Length / count, room = RoundUp(count, Tile) * Pitch;
        using LaneBuffer<float> packedLeft = new(room), packedRight = new(room);
        for (int at = 0; at < length; at += Chunk)
        {
            int size = Math.Min(Chunk, length - at), padded = Pack(left, count, at, size, packedLeft.Floats);
            Pack(right, count, at, size, packedRight.Floats);
            AddPacked(packedLeft.Floats, packedRight.Floats, count, padded, sums);
        }
    }

    private static int RoundUp(int value, int unit) => (value + unit - 1) / unit * unit;

    // Zeros fill the rows up to whole vectors, whose length it returns, and their number up to whole tiles.
    [MethodImpl(Hot.Loop)]
    private static int Pack(ReadOnlySpan<float> rows, int count, int start, int size, Span<float> packed)
    {
        int stride = rows.Length / count, padded = RoundUp(size, 2 * Width);
        for (int row = 0; row < count; row++)
        {
            if (row + RowsAhead < count)
                Prefetch(rows.Slice((row + RowsAhead) * stride + start, size));
            rows.Slice(row * stride + start, size).CopyTo(packed[(row * Pitch)..]);
            packed.Slice(row * Pitch + size, padded - size).Clear();
        }

        packed[(count * Pitch)..].Clear();
        return padded;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Prefetch(ReadOnlySpan<float> values)
    {
        fixed (float* first = values)
        {
            for (int i = 0; Sse.IsSupported && i < values.Length; i += LineFloats)
                Sse.Prefetch0(first + i);
        }
    }

    [MethodImpl(Hot.Loop)]
    private static void MixTile(float* weights, float* rows, int count, int length, float* output)
    {
        float* second = weights + count, third = second + count, fourth = third + count;
        for (int i = 0; i < length; i += 2 * Width)
        {
            Vector<float> a0 = default, a1 = default, b0 = default, b1 = default;
            Vector<float> c0 = default, c1 = default, d0 = default, d1 = default;
            float* from = rows + i, to = output + i;
            for (nint row = 0; row < count; row++, from += Pitch)
            {
                Vector<float> x = Vector.Load(from), y = Vector.Load(from + Width);
                AddTimes(new(weights[row]), x, y, ref a0, ref a1);
                AddTimes(new(second[row]), x, y, ref b0, ref b1);
                AddTimes(new(third[row]), x, y, ref c0, ref c1);
                AddTimes(new(fourth[row]), x, y, ref d0, ref d1);
            }

            Store(a0, a1, to);
            Store(b0, b1, to + Pitch);
            Store(c0, c1, to + 2 * Pitch);
            Store(d0, d1, to + 3 * Pitch);
        }
    }

    // Of rows with themselves, only the lower triangle is complete.
    [MethodImpl(Hot.Loop)]
    private static void AddPacked(Span<float> left, Span<float> right, int count, int length, Span<double> sums)
    {
        int side = RoundUp(count, Tile);
        using var pair = new Pooled<float>(2 * side);
        fixed (float* lefts = left, rights = right, products = pair.Span)
        {
            for (int i = 0; i < count; i += 2)
            {
                int columns = lefts == rights ? Math.Min(count, i + 2) : count;
                for (int j = 0; j < columns; j += Tile)
                    ProductTile(lefts + i * Pitch, rights + j * Pitch, length, products + j, products + side + j);
                for (int row = i; row < Math.Min(count, i + 2); row++)
                {
                    Span<double> target = sums.Slice(row * count, columns);
                    float* found = products + (row - i) * side;
                    for (int j = 0; j < target.Length; j++)
                        target[j] += found[j];
                }
            }
        }
    }

    // Two left rows with four right ones.
    [MethodImpl(Hot.Loop)]
    private static void ProductTile(float* left, float* right, int length, float* ofFirst, float* ofSecond)
    {
        Vector<float> a0 = default, a1 = default, b0 = default, b1 = default;
        Vector<float> c0 = default, c1 = default, d0 = default, d1 = default;
        for (float* end = left + length; left < end; left += Width, right += Width)
        {
            Vector<float> x = Vector.Load(left), y = Vector.Load(left + Pitch);
            AddTimes(Vector.Load(right), x, y, ref a0, ref a1);
            AddTimes(Vector.Load(right + Pitch), x, y, ref b0, ref b1);
            AddTimes(Vector.Load(right + 2 * Pitch), x, y, ref c0, ref c1);
            AddTimes(Vector.Load(right + 3 * Pitch), x, y, ref d0, ref d1);
        }

        Sums(a0, b0, c0, d0).Store(ofFirst);
        Sums(a1, b1, c1, d1).Store(ofSecond);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddTimes(
        Vector<float> factor, Vector<float> x, Vector<float> y, ref Vector<float> ofX, ref Vector<float> ofY)
    {
        ofX = VectorMath.MultiplyAdd(x, factor, ofX);
        ofY = VectorMath.MultiplyAdd(y, factor, ofY);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Vector<float> first, Vector<float> second, float* to)
    {
        first.Store(to);
        second.Store(to + Width);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<float> Sums(Vector<float> a, Vector<float> b, Vector<float> c, Vector<float> d)
    {
        if (!Avx.IsSupported || Width != Vector256<float>.Count)
            return Vector128.Create(Vector.Sum(a), Vector.Sum(b), Vector.Sum(c), Vector.Sum(d));
        Vector256<float> halves = Avx.HorizontalAdd(
            Avx.HorizontalAdd(a.AsVector256(), b.AsVector256()), Avx.HorizontalAdd(c.AsVector256(), d.AsVector256()));
        return halves.GetLower() + halves.GetUpper();
    }
}
