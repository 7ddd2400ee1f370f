namespace EegML.Signals;

/// <summary>A square matrix by rows, in scratch memory. No operation's target may be one of its operands.</summary>
internal readonly ref struct ScratchMatrix(Span<double> values, int size)
{
    public Span<double> Values { get; } = values;

    public int Size => size;

    public ref double this[int row, int column] => ref Values[row * size + column];

    /// <summary>Cuts a matrix off the start of a buffer.</summary>
    public static ScratchMatrix Take(scoped ref Span<double> buffer, int size)
    {
        var matrix = new ScratchMatrix(buffer[..(size * size)], size);
        buffer = buffer[(size * size)..];
        return matrix;
    }

    public Span<double> Row(int row) => Values.Slice(row * size, size);

    /// <summary>this = a b.</summary>
    public void SetProduct(ScratchMatrix a, ScratchMatrix b)
    {
        Values.Clear();
        AddProduct(a, b, 1);
    }

    /// <summary>this += scale a b.</summary>
    public void AddProduct(ScratchMatrix a, ScratchMatrix b, double scale)
    {
        for (int i = 0; i < size; i++)
        {
            for (int k = 0; k < size; k++)
                Vectors.AddScaled(Row(i), b.Row(k), scale * a[i, k]);
        }
    }

    /// <summary>this = a b', where each has <see cref="Size"/> rows that start <paramref name="stride"/> apart.</summary>
    public void SetRowProducts(ReadOnlySpan<double> a, ReadOnlySpan<double> b, int stride, int length)
    {
        bool symmetric = a == b;
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < size; j++)
                this[i, j] = symmetric && j < i ? this[j, i] : Vectors.Dot(a.Slice(i * stride, length), b[(j * stride)..]);
        }
    }

    /// <summary>this = a b'.</summary>
    public void SetProductWithTranspose(ScratchMatrix a, ScratchMatrix b) => SetRowProducts(a.Values, b.Values, size, size);
}
