using EegML.Data;
using EegML.Learning;
using EegML.Signals;

namespace EegML.Evaluation;

/// <summary>
/// A cohort's signatures as unit vectors, scaled so that what is personal counts most and what many share counts
/// least. Distances are squared: 0 for equal signatures, and about 2 for unrelated ones.
/// </summary>
internal sealed class SignatureSpace
{
    // Two subjects are as alike as two halves of one when their distance is under this many times their noise.
    private const double WithinNoise = 1.2;

    private const int MostSharedDirections = 12;
    private const int PeopleForEachDirection = 4;
    private const int SpareDirections = 4;
    private const int PowerSteps = 3;
    private const double LeastWeight = 0.02;

    // Each subject's signature, and half the difference between their halves, which is as large as its error.
    private readonly FeatureMatrix _means;
    private readonly FeatureMatrix _errors;
    private readonly RowProducts _products;

    /// <param name="count">The number of subjects.</param>
    /// <param name="signatureOf">A subject's signature of one half of their epochs, then of the other.</param>
    public SignatureSpace(int count, Func<int, double[]> signatureOf)
    {
        int size = signatureOf(0).Length / 2;
        (_means, _errors) = (new(count, size), new(count, size));
        for (int subject = 0; subject < count; subject++)
        {
            double[] signature = signatureOf(subject);
            for (int half = 0; half < 2; half++)
            {
                ReadOnlySpan<double> values = signature.AsSpan(half * size, size);
                Vectors.AddScaled(_means[subject], values, 0.5);
                Vectors.AddScaled(_errors[subject], values, half - 0.5);
            }
        }

        Standardize();
        var unlevelled = new CloseSets(_means, SquaredLengths(_means), SquaredLengths(_errors));
        CloseSets = unlevelled.Find();

        // With many files of few people, the strongest directions are the people themselves, and must be left alone.
        double people = unlevelled.EstimatePeople(WithinNoise);
        LevelSharedDirections(Math.Min(MostSharedDirections, (int)(people / PeopleForEachDirection)));
        double[] lengths = SquaredLengths(_means);
        Noise = SquaredLengths(_errors);
        for (int subject = 0; subject < Count; subject++)
        {
            double length = Math.Max(lengths[subject], 1e-12);
            Vectors.AddScaled(_means[subject], _means[subject], 1 / Math.Sqrt(length) - 1);
            Noise[subject] = Math.Min(1, Noise[subject] / length);
        }

        _products = new(_means.Values, Count);
    }

    public int Count => _means.Rows;

    /// <summary>The sets of subjects who were as alike as one person's files before anything was levelled.</summary>
    public List<int[]> CloseSets { get; }

    /// <summary>How much of each subject's distance from anyone is their own signal's variation.</summary>
    public double[] Noise { get; }

    /// <summary>The distances from each of some subjects to everyone. That to themselves is infinite.</summary>
    public double[][] Distances(int first, int count)
    {
        double[][] distances = _products.Of(first, count);
        for (int i = 0; i < count; i++)
        {
            foreach (ref double value in distances[i].AsSpan())
                value = value < 1 ? 2 - 2 * value : 0;
            distances[i][first + i] = double.PositiveInfinity;
        }

        return distances;
    }

    /// <summary>Whether two subjects at this distance differ no more than each one's halves do.</summary>
    public bool IsWithinNoise(int first, int second, double distance) =>
        distance * distance < 4 * WithinNoise * WithinNoise * Noise[first] * Noise[second];

    private static double[] SquaredLengths(FeatureMatrix rows)
    {
        var lengths = new double[rows.Rows];
        for (int row = 0; row < lengths.Length; row++)
            lengths[row] = Vectors.Dot(rows[row], rows[row]);
        return lengths;
    }

    // Each value is weighted by its reliability: the share of its variance over the cohort that is not error.
    private void Standardize()
    {
        (double[] centre, double[] spread) = _means.Moments();
        double[] zero = new double[centre.Length], squaredErrors = new double[centre.Length];
        for (int subject = 0; subject < Count; subject++)
            Vectors.AddSquares(squaredErrors, _errors[subject], zero);

        var scales = new double[centre.Length];
        for (int i = 0; i < scales.Length; i++)
        {
            // The values are logarithms in single precision, so less than this is rounding.
            if (spread[i] > 1e-4)
                scales[i] = Math.Max(LeastWeight, 1 - squaredErrors[i] / Count / (spread[i] * spread[i])) / spread[i];
        }

        for (int subject = 0; subject < Count; subject++)
        {
            Vectors.Standardize(_means[subject], _means[subject], centre, scales);
            Vectors.Standardize(_errors[subject], _errors[subject], zero, scales);
        }
    }

    // Site, disease, eye state and artefacts move many people along a few directions. Those principal directions are
    // shrunk until they are no stronger than the next.
    private void LevelSharedDirections(int count)
    {
        int width = Math.Min(count + SpareDirections, Math.Min(Count - 1, _means.Columns));
        count = Math.Min(count, width - 1);
        if (count <= 0)
            return;

        (FeatureMatrix directions, double[] variances) = PrincipalDirections(width);
        double level = Math.Max(0, variances[count]);
        double[] cuts = [.. variances.Select(variance => variance > level ? Math.Sqrt(level / variance) - 1 : 0)];
        var scores = new double[width];
        foreach (FeatureMatrix rows in (FeatureMatrix[])[_means, _errors])
        {
            for (int subject = 0; subject < Count; subject++)
            {
                MatrixProducts.Times(directions, isTriangular: false, rows[subject], scores);
                for (int i = 0; i < width; i++)
                    scores[i] *= cuts[i];
                MatrixProducts.AddRows(directions, isTriangular: false, scores, rows[subject]);
            }
        }
    }

    // Subspace iteration from a fixed random start (Halko, Martinsson and Tropp 2011), the strongest direction first.
    private (FeatureMatrix Directions, double[] Variances) PrincipalDirections(int width)
    {
        var random = new Random(0);
        var basis = new FeatureMatrix(width, _means.Columns);
        foreach (ref double value in basis.Values.AsSpan())
            value = random.NextDouble() - 0.5;

        var scores = new double[width];
        for (int step = 0; step < PowerSteps; step++)
        {
            Watch.Check();
            var next = new FeatureMatrix(width, _means.Columns);
            for (int subject = 0; subject < Count; subject++)
            {
                MatrixProducts.Times(basis, isTriangular: false, _means[subject], scores);
                for (int i = 0; i < width; i++)
                    Vectors.AddScaled(next[i], _means[subject], scores[i]);
            }

            basis = Orthonormalized(next);
        }

        var covariance = new FeatureMatrix(width, width);
        for (int subject = 0; subject < Count; subject++)
        {
            MatrixProducts.Times(basis, isTriangular: false, _means[subject], scores);
            for (int i = 0; i < width; i++)
                Vectors.AddScaled(covariance[i], scores, scores[i]);
        }

        var variances = new double[width];
        SymmetricEigen.Decompose(covariance.Values, variances);
        var directions = new FeatureMatrix(width, _means.Columns);
        for (int i = 0; i < width; i++)
            MatrixProducts.AddRows(basis, isTriangular: false, covariance[width - 1 - i], directions[i]);
        Array.Reverse(variances);
        return (directions, variances);
    }

    // Gram-Schmidt in place. A row that the earlier ones span becomes zero.
    private static FeatureMatrix Orthonormalized(FeatureMatrix rows)
    {
        for (int row = 0; row < rows.Rows; row++)
        {
            double before = Vectors.Dot(rows[row], rows[row]);
            for (int earlier = 0; earlier < row; earlier++)
                Vectors.AddScaled(rows[row], rows[earlier], -Vectors.Dot(rows[row], rows[earlier]));
            double left = Vectors.Dot(rows[row], rows[row]);
            double scale = left > 1e-16 * before ? 1 / Math.Sqrt(left) : 0;
            foreach (ref double value in rows[row])
                value *= scale;
        }

        return rows;
    }
}
