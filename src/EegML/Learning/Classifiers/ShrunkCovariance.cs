using EegML.Data;
using EegML.Signals;

namespace EegML.Learning;

/// <summary>
/// A weighted mean of class covariances, each shrunk toward its own variances. It is held as a diagonal plus the outer
/// products of the centred rows, so that with more features than rows the work is in the smaller dimension.
/// </summary>
internal sealed class ShrunkCovariance
{
    // Keeps the matrix invertible when features are collinear or constant within a class.
    private const double VarianceFloor = 1e-9;

    private readonly FeatureMatrix _rows;
    private readonly FeatureMatrix _cholesky;

    /// <param name="classes">The classes to average.</param>
    /// <param name="shares">Each class's weight.</param>
    /// <param name="shrinkage">From 0 to 1, or null for the estimate of Ledoit and Wolf (2004).</param>
    /// <param name="overall">Each column's variance over all classes. A column with none is left out.</param>
    public ShrunkCovariance(ClassRows[] classes, double[] shares, double? shrinkage, double[] overall)
    {
        int width = overall.Length, varying = overall.Count(variance => variance > 0);
        _rows = new(classes.Sum(own => own.Scatter.Rows), width);
        if (shrinkage == 0 && varying > Math.Max(1, _rows.Rows - classes.Length))
        {
            throw new EegInputException(
                $"Without shrinkage, a covariance of {varying} features cannot be estimated from {_rows.Rows} rows. "
                + "Set shrinkage to auto, or use fewer features.");
        }

        double[] diagonal = new double[width], variances = new double[width];
        for (int k = 0, next = 0; k < classes.Length; k++)
        {
            double amount = shrinkage ?? classes[k].LedoitWolf();
            double[] scatter = classes[k].Scatter.Values;
            Vectors.AddScaled(variances, classes[k].Variances, shares[k]);
            Vectors.AddScaled(diagonal, classes[k].Variances, shares[k] * amount);
            Vectors.AddScaled(_rows.Values.AsSpan(next, scatter.Length), scatter, Math.Sqrt(shares[k] * (1 - amount)));
            next += scatter.Length;
        }

        // Scaled by the diagonal's root, the matrix is the identity plus the rows' outer products.
        InverseRoots = new double[width];
        for (int column = 0; column < width; column++)
        {
            double floor = variances[column] > 1e-12 * overall[column] ? VarianceFloor * variances[column] : 1e-3 * overall[column];
            InverseRoots[column] = overall[column] > 0 ? 1 / Math.Sqrt(diagonal[column] + floor) : 0;
        }

        for (int row = 0; row < _rows.Rows; row++)
            Scale(_rows[row]);
        _cholesky = (IsWide ? _rows : _rows.Transposed()).Gram();
        FactorPlusIdentity(_cholesky);
    }

    public double[] InverseRoots { get; }

    public bool IsWide => _rows.Columns > _rows.Rows;

    public double LogDeterminant =>
        2 * (Enumerable.Range(0, _cholesky.Rows).Sum(i => Math.Log(_cholesky[i][i])) - InverseRoots.Where(root => root > 0).Sum(Math.Log));

    /// <summary>The covariance that classes share. Each weighs as its people do, whatever the priors.</summary>
    public static ShrunkCovariance Pooled(ClassRows[] classes, double? shrinkage, double[] overall) =>
        new(classes, ClassRows.Shares(classes, balanced: false), shrinkage, overall);

    /// <summary>One class's covariance, with divisor n - 1.</summary>
    public static ShrunkCovariance Own(ClassRows own, double? shrinkage, double[] overall) => new([own], [own.BiasCorrection], shrinkage, overall);

    /// <summary>
    /// Axes A that give the squared Mahalanobis length of z, a vector times <see cref="InverseRoots"/>: it is |z|^2 - |Az|^2
    /// if <see cref="IsWide"/>, else |Az|^2.
    /// </summary>
    public double[][] Axes()
    {
        var axes = new double[_cholesky.Rows][];
        for (int i = 0; i < axes.Length; i++)
        {
            double[] axis = axes[i] = new double[IsWide ? _rows.Columns : i + 1];
            if (IsWide)
                Vectors.AddScaled(axis, _rows[i], 1 / _cholesky[i][i]);
            else
                axis[i] = 1 / _cholesky[i][i];
            for (int j = 0; j < i; j++)
                Vectors.AddScaled(axis.AsSpan(0, axes[j].Length), axes[j], -_cholesky[i][j] / _cholesky[i][i]);
        }

        return axes;
    }

    /// <summary>The inverse of the covariance times a vector.</summary>
    public double[] Solve(ReadOnlySpan<double> vector)
    {
        double[] solution = vector.ToArray();
        Scale(solution);
        if (IsWide)
        {
            // The Woodbury identity.
            var inner = new double[_rows.Rows];
            for (int row = 0; row < inner.Length; row++)
                inner[row] = Vectors.Dot(_rows[row], solution);
            Substitute(inner);
            for (int row = 0; row < inner.Length; row++)
                Vectors.AddScaled(solution, _rows[row], -inner[row]);
        }
        else
        {
            Substitute(solution);
        }

        Scale(solution);
        return solution;
    }

    private static void FactorPlusIdentity(FeatureMatrix matrix)
    {
        for (int i = 0; i < matrix.Rows; i++)
        {
            Span<double> row = matrix[i];
            for (int j = 0; j < i; j++)
                row[j] = (row[j] - Vectors.Dot(row[..j], matrix[j])) / matrix[j][j];
            row[i] = Math.Sqrt(1 + Math.Max(0, row[i] - Vectors.Dot(row[..i], row)));
        }
    }

    private void Substitute(Span<double> vector)
    {
        for (int i = 0; i < vector.Length; i++)
            vector[i] = (vector[i] - Vectors.Dot(vector[..i], _cholesky[i])) / _cholesky[i][i];
        for (int i = vector.Length - 1; i >= 0; i--)
        {
            vector[i] /= _cholesky[i][i];
            Vectors.AddScaled(vector[..i], _cholesky[i], -vector[i]);
        }
    }

    private void Scale(Span<double> vector)
    {
        for (int column = 0; column < vector.Length; column++)
            vector[column] *= InverseRoots[column];
    }
}
