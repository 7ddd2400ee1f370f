namespace EegML.Signals;

/// <summary>
/// Covariance matrices under the affine-invariant metric. A matrix is symmetric and positive definite, and is given whole,
/// row by row.
/// </summary>
public static class Riemannian
{
    private const double Tolerance = 1e-9;
    private const int MostSteps = 100;

    // Against a reference, eigenvalues have no unit and lie round 1. Below this they are rounding.
    private const double LeastEigenvalue = 1e-12;

    /// <summary>The matrix of least summed squared distance to the given ones (the Karcher mean).</summary>
    /// <param name="matrices">One or more matrices, one after another.</param>
    /// <param name="size">The side of a matrix.</param>
    /// <exception cref="ArgumentException">The length does not fit the size, or a matrix is not symmetric and positive definite.</exception>
    public static double[] Mean(ReadOnlySpan<double> matrices, int size)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(size);
        if (matrices.IsEmpty || matrices.Length % ((long)size * size) != 0)
            throw new ArgumentException($"Expected one or more {size} x {size} matrices, not {matrices.Length} values.", nameof(matrices));
        for (int first = 0; first < matrices.Length; first += size * size)
            Check(matrices.Slice(first, size * size), size, nameof(matrices));
        double[] mean = InverseMean(matrices, size);
        SymmetricEigen.Apply(mean, size, value => 1 / value);
        return mean;
    }

    /// <summary>
    /// A matrix as a vector in the tangent space at a reference R: the upper triangle of log(R^-1/2 C R^-1/2), row by row, with
    /// off-diagonal entries times the root of 2. The vector's length is the distance between the two matrices.
    /// </summary>
    /// <exception cref="ArgumentException">A length does not fit the size, or a matrix is not symmetric and positive definite.</exception>
    public static double[] TangentVector(ReadOnlySpan<double> matrix, ReadOnlySpan<double> reference, int size)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(size);
        Check(matrix, size, nameof(matrix));
        Check(reference, size, nameof(reference));
        double[] whitener = reference.ToArray(), vector = new double[size * (size + 1) / 2];
        SymmetricEigen.Apply(whitener, size, value => 1 / Math.Sqrt(value));
        TangentVector(matrix, whitener, size, vector);
        return vector;
    }

    /// <summary>The inverse square root of the mean. Singular matrices are tolerated.</summary>
    internal static double[] MeanWhitener(ReadOnlySpan<double> matrices, int size)
    {
        double[] whitener = InverseMean(matrices, size);
        SymmetricEigen.Apply(whitener, size, value => Math.Sqrt(Math.Max(0, value)));
        return whitener;
    }

    internal static void TangentVector(ReadOnlySpan<double> matrix, ReadOnlySpan<double> whitener, int size, Span<double> vector)
    {
        using var scratch = new Pooled<double>(size * size);
        Span<double> logarithm = scratch.Span;
        WhitenedLogarithm(matrix, whitener, size, logarithm);
        for (int i = 0, next = 0; i < size; i++)
        {
            for (int j = i; j < size; j++)
                vector[next++] = logarithm[i * size + j] * (i == j ? 1 : Math.Sqrt(2));
        }
    }

    /// <summary>
    /// Gradient descent on W, where W^T W is the inverse of the estimate. Updating W itself keeps successive gradients in one frame,
    /// which allows the step lengths of Barzilai and Borwein. The curvature is at least 1, so no step need be longer.
    /// </summary>
    private static double[] InverseMean(ReadOnlySpan<double> matrices, int size)
    {
        int area = size * size, count = matrices.Length / area;
        double[] whitener = StartingWhitener(matrices, size), gradient = new double[area], previous = new double[area];
        double[] work = new double[area], moved = new double[area];
        double length = 1, longest = 1, previousNorm = 0;
        for (int step = 0; step < MostSteps; step++)
        {
            (gradient, previous) = (previous, gradient);
            Array.Clear(gradient);
            for (int k = 0; k < count; k++)
            {
                WhitenedLogarithm(matrices.Slice(k * area, area), whitener, size, work);
                Vectors.AddScaled(gradient, work, 1.0 / count);
            }

            double norm = Vectors.Dot(gradient, gradient), curvature = previousNorm - Vectors.Dot(gradient, previous);
            if (!(norm > Tolerance * Tolerance) || longest < 1e-3)
                break;
            longest /= step > 0 && norm >= previousNorm ? 2 : 1;
            length = Math.Min(longest, curvature > 0 ? length * previousNorm / curvature : length);
            previousNorm = norm;

            gradient.CopyTo(work, 0);
            SymmetricEigen.Apply(work, size, value => Math.Exp(-length * value / 2));
            TimesTransposed(work, Transposed(whitener, size), size, moved);
            (whitener, moved) = (moved, whitener);
        }

        double[] columns = Transposed(whitener, size);
        TimesTransposed(columns, columns, size, work);
        return work;
    }

    private static double[] StartingWhitener(ReadOnlySpan<double> matrices, int size)
    {
        var mean = new double[size * size];
        for (int first = 0; first < matrices.Length; first += mean.Length)
            Vectors.AddScaled(mean, matrices[first..], (double)mean.Length / matrices.Length);
        double floor = mean.Max() > 0 ? LeastEigenvalue * mean.Max() : 1;
        SymmetricEigen.Apply(mean, size, value => 1 / Math.Sqrt(Math.Max(value, floor)));
        return mean;
    }

    private static void WhitenedLogarithm(ReadOnlySpan<double> matrix, ReadOnlySpan<double> whitener, int size, Span<double> logarithm)
    {
        using var half = new Pooled<double>(size * size);
        TimesTransposed(whitener, matrix, size, half.Span);
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j <= i; j++)
                logarithm[i * size + j] = logarithm[j * size + i] = Vectors.Dot(half.Span.Slice(i * size, size), whitener[(j * size)..]);
        }

        SymmetricEigen.Apply(logarithm, size, static value => Math.Log(Math.Max(value, LeastEigenvalue)));
    }

    private static void TimesTransposed(ReadOnlySpan<double> a, ReadOnlySpan<double> b, int size, Span<double> product)
    {
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < size; j++)
                product[i * size + j] = Vectors.Dot(a.Slice(i * size, size), b[(j * size)..]);
        }
    }

    private static double[] Transposed(ReadOnlySpan<double> matrix, int size)
    {
        var transposed = new double[matrix.Length];
        for (int i = 0; i < matrix.Length; i++)
            transposed[i % size * size + i / size] = matrix[i];
        return transposed;
    }

    private static void Check(ReadOnlySpan<double> matrix, int size, string name)
    {
        if (matrix.Length != (long)size * size)
            throw new ArgumentException($"Expected a {size} x {size} matrix, not {matrix.Length} values.", name);
        double[] asymmetry = Transposed(matrix, size), values = new double[size];
        Vectors.AddScaled(asymmetry, matrix, -1);
        SymmetricEigen.Decompose(matrix.ToArray(), values);
        if (!(values[0] > 1e-15 * values[^1] && asymmetry.Max() <= 1e-6 * values[^1]))
            throw new ArgumentException(
                "A matrix is not symmetric and positive definite. Shrink a singular covariance toward the identity first.", name);
    }
}
