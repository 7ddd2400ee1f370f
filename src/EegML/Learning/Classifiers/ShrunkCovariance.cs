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

    private readonly double[] _inverseRoots;
    private readonly FeatureMatrix _rows;
    private readonly FeatureMatrix _cholesky;

    /// <param name="classes">Each class's rows and its share of the mean.</param>
    /// <param name="shrinkage">From 0 to 1, or null for the estimate of Ledoit and Wolf (2004).</param>
    public ShrunkCovariance(IReadOnlyList<(FeatureMatrix Rows, double Share)> classes, double? shrinkage)
    {
        int width = classes[0].Rows.Columns;
        _rows = new(classes.Sum(member => member.Rows.Rows), width);
        double[] diagonal = new double[width], variances = new double[width];
        int next = 0;
        foreach ((FeatureMatrix rows, double share) in classes)
        {
            (double[] means, double[] deviations) = rows.Moments();
            double amount = shrinkage ?? LedoitWolf(rows);
            for (int column = 0; column < width; column++)
            {
                variances[column] += share * deviations[column] * deviations[column];
                diagonal[column] += share * amount * deviations[column] * deviations[column];
            }

            double scale = Math.Sqrt(share * (1 - amount) / rows.Rows);
            for (int row = 0; row < rows.Rows; row++, next++)
            {
                for (int column = 0; column < width; column++)
                    _rows[next][column] = scale * (rows[row][column] - means[column]);
            }
        }

        // Scaled by the diagonal's root, the matrix is the identity plus the rows' outer products.
        double typical = variances.Average() is > 1e-200 and double mean ? mean : 1;
        _inverseRoots = new double[width];
        for (int column = 0; column < width; column++)
        {
            double floor = variances[column] > 1e-12 * typical ? VarianceFloor * variances[column] : 1e-3 * typical;
            _inverseRoots[column] = 1 / Math.Sqrt(diagonal[column] + floor);
        }

        for (int row = 0; row < _rows.Rows; row++)
            Scale(_rows[row]);
        _cholesky = (IsWide ? _rows : _rows.Transposed()).Gram();
        FactorPlusIdentity(_cholesky);
    }

    private bool IsWide => _rows.Columns > _rows.Rows;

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

    private static double LedoitWolf(FeatureMatrix rows)
    {
        Scaling scaling = Scaling.Of(rows);
        var standard = new FeatureMatrix(rows.Rows, rows.Columns);
        double trace = 0, fourth = 0, count = rows.Rows;
        for (int row = 0; row < rows.Rows; row++)
        {
            scaling.Apply(rows[row], standard[row]);
            double squared = Vectors.Dot(standard[row], standard[row]);
            trace += squared / count;
            fourth += squared * squared / count;
        }

        // Two rows always lie on one line, which the formula would take for a perfect estimate.
        if (rows.Rows <= 2)
            return 1;
        double[] gram = (rows.Columns > rows.Rows ? standard : standard.Transposed()).Gram().Values;
        double frobenius = Vectors.Dot(gram, gram) / (count * count);
        double spread = frobenius - trace * trace / rows.Columns;
        return spread > 1e-12 * frobenius ? Math.Clamp((fourth - frobenius) / count / spread, 0, 1) : 1;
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
            vector[column] *= _inverseRoots[column];
    }
}
