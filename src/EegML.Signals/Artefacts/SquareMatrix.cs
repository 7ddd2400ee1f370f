using System.Runtime.CompilerServices;

namespace EegML.Signals;

/// <summary>Small square matrices, stored row by row.</summary>
internal static class SquareMatrix
{
    public static double[] Times(ReadOnlySpan<double> matrix, ReadOnlySpan<double> vector)
    {
        var product = new double[vector.Length];
        for (int i = 0; i < product.Length; i++)
            product[i] = Vectors.Dot(matrix.Slice(i * vector.Length, vector.Length), vector);
        return product;
    }

    /// <summary>A symmetric matrix times itself.</summary>
    public static double[] Squared(ReadOnlySpan<double> matrix, int size)
    {
        var square = new double[matrix.Length];
        for (int i = 0; i < size; i++)
            Times(matrix, matrix.Slice(i * size, size)).CopyTo(square, i * size);
        return square;
    }

    /// <summary>Whether elimination meets only positive pivots in a symmetric matrix, which it overwrites.</summary>
    [MethodImpl(Hot.Loop)]
    public static bool IsPositiveDefinite(Span<double> matrix, int size)
    {
        for (int k = size - 1; k >= 0; k--)
        {
            ReadOnlySpan<double> row = matrix.Slice(k * size, size);
            if (!(row[k] > 0))
                return false;

            // Only the lower triangle counts, but whole vectors are quicker than stopping at the diagonal.
            double inverse = 1 / row[k];
            for (int i = 0; i < k; i++)
                Vectors.AddScaled(matrix.Slice(i * size, Math.Min(size, (i | 3) + 1)), row, -row[i] * inverse);
        }

        return true;
    }

    /// <summary>The sum of the rows of a matrix, each times its weight.</summary>
    [MethodImpl(Hot.Loop)]
    public static double[] SumOfRows(ReadOnlySpan<double> matrix, ReadOnlySpan<double> weights)
    {
        var sum = new double[matrix.Length / weights.Length];
        for (int row = 0; row < weights.Length; row++)
            Vectors.AddScaled(sum, matrix.Slice(row * sum.Length, sum.Length), weights[row]);
        return sum;
    }

    /// <summary>
    /// A power of a covariance matrix whose eigenvalues are first raised by a share of the median variance, so
    /// that it has an inverse even after an average reference, an interpolation or an earlier ICA has lowered its rank.
    /// </summary>
    public static double[] RegularPower(ReadOnlySpan<double> covariance, int size, double power, double share)
    {
        var diagonal = new double[size];
        for (int i = 0; i < size; i++)
            diagonal[i] = covariance[i * size + i];
        Array.Sort(diagonal);
        double ridge = Math.Max(share * diagonal[size / 2], 1e-9 * diagonal[^1]) + 1e-30;
        double[] result = covariance.ToArray();
        SymmetricEigen.Apply(result, size, value => Math.Pow(Math.Max(0, value) + ridge, power));
        return result;
    }
}
