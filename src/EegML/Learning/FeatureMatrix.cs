using System.Runtime.CompilerServices;
using EegML.Signals;

namespace EegML.Learning;

/// <summary>Rows of features. It is filled once and then only read.</summary>
internal sealed class FeatureMatrix(int rows, int columns)
{
    private RowBasis? _rowBasis;

    public int Rows => rows;

    public int Columns => columns;

    public double[] Values { get; } = new double[checked(rows * columns)];

    /// <summary>Needs no label, so it is computed once however many times the labels are permuted.</summary>
    public RowBasis RowBasis => _rowBasis ??= new(this);

    public Span<double> this[int row] => Values.AsSpan(row * columns, columns);

    public static FeatureMatrix Of(double[][] values)
    {
        var matrix = new FeatureMatrix(values.Length, values[0].Length);
        for (int row = 0; row < values.Length; row++)
            values[row].CopyTo(matrix[row]);
        return matrix;
    }

    public FeatureMatrix Select(IReadOnlyList<int> selected)
    {
        var subset = new FeatureMatrix(selected.Count, columns);
        for (int i = 0; i < selected.Count; i++)
            this[selected[i]].CopyTo(subset[i]);
        return subset;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public FeatureMatrix Transposed()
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
    public FeatureMatrix Gram()
    {
        var gram = new FeatureMatrix(rows, rows);
        for (int i = 0; i < rows; i++)
        {
            for (int j = 0; j <= i; j++)
                gram[i][j] = gram[j][i] = Vectors.Dot(this[i], this[j]);
        }

        return gram;
    }

    /// <summary>Each column's mean and its standard deviation about it, with divisor n.</summary>
    public (double[] Means, double[] Deviations) Moments()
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
    public static bool IsConstant(double mean, double deviation) => deviation <= 2e-7 * Math.Abs(mean);
}
