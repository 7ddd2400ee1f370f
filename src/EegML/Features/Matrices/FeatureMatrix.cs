using System.Runtime.CompilerServices;
using EegML.Signals;

namespace EegML.Learning;

/// <summary>Rows of features. It is filled once and then only read.</summary>
/// <param name="rows">The number of rows.</param>
/// <param name="columns">The number of features in a row.</param>
public sealed class FeatureMatrix(int rows, int columns)
{
    private RowBasis? _rowBasis;
    private Unscaled? _unscaled;
    private RowReader? _reader;
    private double[]? _values;
    private double[][]? _sharedRows;

    internal delegate void RowReader(int row, Span<float> destination);

    /// <summary>The number of rows.</summary>
    public int Rows => rows;

    /// <summary>The number of features in a row.</summary>
    public int Columns => columns;

    /// <summary>All the rows, end to end. Only here is one row sure to follow another in memory.</summary>
    internal double[] Values => _values ?? Load();

    /// <summary>Whether the rows are still where they are stored, and take no memory here.</summary>
    internal bool IsDeferred => (_reader is not null || _unscaled is not null) && _values is null;

    /// <summary>Needs no label, so it is computed once however many times the labels are permuted.</summary>
    internal RowBasis RowBasis => _rowBasis ??= new(this);

    /// <summary>Whether <see cref="Standardized"/> made it, so that no value is far from 0.</summary>
    internal bool IsStandardized { get; private init; }

    /// <summary>One row. Those of a training set are shared between fits, so never write to them.</summary>
    public Span<double> this[int row] =>
        _sharedRows is null ? Values.AsSpan(row * columns, columns) : _sharedRows[row];

    /// <summary>What a solver has worked out from these rows alone, and keeps for fits to other labels.</summary>
    internal object? Prepared { get; set; }

    /// <summary>Each row less the means, times the scales. <see cref="Read"/> gives them without a copy.</summary>
    internal FeatureMatrix Standardized(double[] means, double[] scales) =>
        new(rows, columns) { _unscaled = new(this, means, scales), IsStandardized = true };

    /// <summary>Where some rows lie, for a loop that goes down the columns.</summary>
    internal ArraySegment<double>[] Places(int[] selected)
    {
        var places = new ArraySegment<double>[selected.Length];
        for (int i = 0; i < places.Length; i++)
        {
            int row = selected[i];
            places[i] = _sharedRows is null ? new(Values, row * columns, columns) : new(_sharedRows[row]);
        }

        return places;
    }

    internal static FeatureMatrix Of(double[][] values)
    {
        var matrix = new FeatureMatrix(values.Length, values[0].Length);
        for (int row = 0; row < values.Length; row++)
            values[row].CopyTo(matrix[row]);
        return matrix;
    }

    /// <summary>Rows that are read one by one, and held only if something asks for more.</summary>
    internal static FeatureMatrix Deferred(int rows, int columns, RowReader reader) =>
        new(rows, columns) { _reader = reader };

    /// <summary>One row in single precision, without loading the others.</summary>
    internal void CopyRow(int row, Span<float> destination)
    {
        if (_reader is not null)
            _reader(row, destination);
        else
            Vectors.Narrow(this[row], destination);
    }

    /// <summary>One row, without loading the others. It is put in the scratch space if the rows are deferred.</summary>
    internal ReadOnlySpan<double> Read(int row, Span<double> scratch)
    {
        if (_unscaled is Unscaled source)
        {
            Vectors.Standardize(scratch[..columns], source.Matrix[row], source.Means, source.Scales);
            return scratch[..columns];
        }

        if (!IsDeferred)
            return this[row];
        using var stored = new Pooled<float>(columns);
        _reader!(row, stored.Span);
        Vectors.Widen(stored.Span, scratch);
        return scratch[..columns];
    }

    /// <summary>The rows of several matrices, one after another. They stay deferred if they all are.</summary>
    /// <param name="parts">The matrices.</param>
    /// <param name="columns">Their width.</param>
    /// <param name="mayShare">Whether nothing will write to the rows, so that they need not be copied.</param>
    internal static FeatureMatrix Stack(FeatureMatrix[] parts, int columns, bool mayShare)
    {
        if (Array.TrueForAll(parts, part => part._reader is not null))
        {
            (FeatureMatrix Part, int Row)[] places =
                [.. parts.SelectMany(part => Enumerable.Range(0, part.Rows), (part, row) => (part, row))];
            return Deferred(places.Length, columns, (row, into) => places[row].Part.CopyRow(places[row].Row, into));
        }

        if (mayShare && Array.TrueForAll(parts, part => part.Rows == 1))
            return new(parts.Length, columns) { _sharedRows = Array.ConvertAll(parts, part => part.Values) };

        var stack = new FeatureMatrix(parts.Sum(part => part.Rows), columns);
        for (int part = 0, row = 0; part < parts.Length; row += parts[part++].Rows)
            parts[part].Values.CopyTo(stack.Values, row * columns);
        return stack;
    }

    internal FeatureMatrix Select(IReadOnlyList<int> selected)
    {
        var subset = new FeatureMatrix(selected.Count, columns);
        for (int i = 0; i < selected.Count; i++)
            this[selected[i]].CopyTo(subset[i]);
        return subset;
    }

    [MethodImpl(Hot.Loop)]
    internal FeatureMatrix Transposed()
    {
        var transposed = new FeatureMatrix(columns, rows);
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++)
                transposed.Values[column * rows + row] = Values[row * columns + column];
        }

        return transposed;
    }

    /// <summary>The dot product of every pair of rows.</summary>
    internal FeatureMatrix Gram()
    {
        var gram = new FeatureMatrix(rows, rows);

        // A band of columns at a time, so that very long rows come from memory only once.
        const int Band = 2048;
        for (int start = 0; start < columns; start += Band)
        {
            int length = Math.Min(Band, columns - start);
            for (int i = 0; i < rows; i++)
            {
                ReadOnlySpan<double> own = this[i].Slice(start, length);
                for (int j = 0; j <= i; j++)
                    gram[j][i] = gram[i][j] += Vectors.Dot(own, this[j][start..]);
            }
        }

        return gram;
    }

    /// <summary>Each column's mean and its standard deviation about it, with divisor n.</summary>
    internal (double[] Means, double[] Deviations) Moments()
    {
        double[] means = new double[columns], deviations = new double[columns];
        for (int row = 0; row < rows; row++)
            Vectors.AddScaled(means, this[row], 1.0 / rows);
        for (int row = 0; row < rows; row++)
            Vectors.AddSquares(deviations, this[row], means);
        for (int column = 0; column < columns; column++)
            deviations[column] = Math.Sqrt(deviations[column] / rows);
        return (means, deviations);
    }

    /// <summary>Whether a column varies by no more than the rounding of single-precision features.</summary>
    internal static bool IsConstant(double mean, double deviation) => deviation <= 2e-7 * Math.Abs(mean);

    private double[] Load()
    {
        var values = new double[checked(rows * columns)];
        for (int row = 0; _sharedRows is not null && row < rows; row++)
            _sharedRows[row].CopyTo(values, row * columns);

        float[] stored = _reader is null ? [] : new float[columns];
        for (int row = 0; _reader is not null && row < rows; row++)
        {
            _reader(row, stored);
            Vectors.Widen(stored, values.AsSpan(row * columns));
        }

        Unscaled? source = _unscaled;
        for (int row = 0; source is not null && row < rows; row++)
            Vectors.Standardize(values.AsSpan(row * columns, columns), source.Matrix[row], source.Means, source.Scales);

        // The source is let go only once the values stand, as another thread may be loading them too.
        values = Interlocked.CompareExchange(ref _values, values, null) ?? values;
        _unscaled = null;
        return values;
    }

    private sealed record Unscaled(FeatureMatrix Matrix, double[] Means, double[] Scales);
}
