using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EegML.Signals;

namespace EegML.Learning;

/// <summary>
/// Logistic regression of two classes, worked out among the rows when they are fewer than the features. The weights are
/// a mixture of the rows, and at the optimum each row's share equals its weighted residual.
/// </summary>
/// <remarks>
/// Conjugate gradients (Polak and Ribiere 1969) are preconditioned by the Hessian that equal curvature at every row
/// would give (Boehning and Lindsay 1988). That needs no label, so permutations share it, and a step then costs one
/// product of a small matrix.
/// </remarks>
internal sealed class DualLogistic
{
    // A usual value of p(1 - p) at the optimum. It changes only the number of steps.
    private const double UsualVariance = 0.125;

    // Outside these, the preconditioner loses digits to rounding.
    private const double LeastStiffness = 1e-2;
    private const double MostStiffness = 1e6;

    private const double Tolerance = 2e-7;
    private const int MostSteps = 150;
    private const int MostRemembered = 256;

    private readonly FeatureMatrix _features;
    private readonly double _curvature;

    // Takes the rows' gaps between residual and share to the change of their scores. It is padded to whole vectors.
    private readonly FeatureMatrix? _response;

    // Each row's product with the mean row.
    private readonly double[] _meanProducts;

    // The rows that mixtures have scored, each with its product with every training row.
    private readonly List<(double[] Row, double[] Products)> _scored = [];

    public DualLogistic(FeatureMatrix features, double c)
    {
        (_features, C, _curvature) = (features, c, UsualVariance * c);
        FeatureMatrix gram = features.Gram();
        _meanProducts = new double[gram.Rows];
        double stiffness = 0;
        for (int row = 0; row < gram.Rows; row++)
        {
            Vectors.AddScaled(_meanProducts, gram[row], 1.0 / gram.Rows);
            stiffness += _curvature * gram[row][row];
        }

        _response = stiffness is > LeastStiffness and < MostStiffness ? Response(gram, _curvature) : null;
    }

    public double C { get; }

    public static DualLogistic For(FeatureMatrix features, double c)
    {
        if (features.Prepared is not DualLogistic solver || solver.C != c)
            features.Prepared = solver = new(features, c);
        return solver;
    }

    /// <summary>The optimum, or null where this method does not reach it, as under a very weak penalty.</summary>
    /// <param name="labels">Each row's class, 0 or 1.</param>
    /// <param name="costs">Each row's weight times <see cref="C"/>.</param>
    [MethodImpl(Hot.Loop)]
    public Mixture? Fit(int[] labels, double[] costs)
    {
        if (_response is null)
            return null;
        int size = _response.Rows;
        Span<double> space = stackalloc double[Search.Arrays * size];
        var search = new Search(space, labels, costs);
        if (!search.Converges(_response, _curvature))
            return null;

        double[] shares = search.Shares[..labels.Length].ToArray();
        double meanScore = 0;
        foreach (double score in search.Scores[..labels.Length])
            meanScore += score / labels.Length;
        return new(this, shares, meanScore - Vectors.Dot(shares, _meanProducts));
    }

    private double[] ProductsWith(ReadOnlySpan<double> row)
    {
        lock (_scored)
        {
            foreach ((double[] known, double[] itsProducts) in _scored)
            {
                if (row.SequenceEqual(known))
                    return itsProducts;
            }

            var products = new double[_features.Rows];
            MatrixProducts.Times(_features, isTriangular: false, row, products);
            if (_scored.Count < MostRemembered)
                _scored.Add((row.ToArray(), products));
            return products;
        }
    }

    // With K the Gram matrix and d the curvature, a gap e moves the shares by Pe and the scores by (e - Pe) / d. P is
    // the inverse of I + dK among shares that sum to 0, which is what a bias with no penalty asks of them.
    [MethodImpl(Hot.Loop)]
    private static FeatureMatrix Response(FeatureMatrix gram, double curvature)
    {
        int rows = gram.Rows, width = Vector<double>.Count, size = (rows + width - 1) / width * width;
        foreach (ref double value in gram.Values.AsSpan())
            value *= curvature;
        for (int row = 0; row < rows; row++)
            gram[row][row]++;
        Invert(gram);

        var sums = new double[rows];
        for (int row = 0; row < rows; row++)
            Vectors.AddScaled(sums, gram[row], 1);
        double total = sums.Sum();
        var response = new FeatureMatrix(size, size);
        for (int row = 0; row < rows; row++)
        {
            Span<double> own = response[row][..rows];
            Vectors.AddScaled(own, gram[row], -1 / curvature);
            Vectors.AddScaled(own, sums, sums[row] / total / curvature);
            own[row] += 1 / curvature;
        }

        return response;
    }

    // Gauss-Jordan in place. A positive definite matrix needs no pivoting.
    [MethodImpl(Hot.Loop)]
    private static void Invert(FeatureMatrix matrix)
    {
        for (int pivot = 0; pivot < matrix.Rows; pivot++)
        {
            Span<double> lead = matrix[pivot];
            double scale = 1 / lead[pivot];
            lead[pivot] = 1;
            foreach (ref double value in lead)
                value *= scale;
            for (int row = 0; row < matrix.Rows; row++)
            {
                if (row == pivot)
                    continue;
                Span<double> own = matrix[row];
                double factor = own[pivot];
                own[pivot] = 0;
                Vectors.AddScaled(own, lead, -factor);
            }
        }
    }

    /// <summary>
    /// A fit as its shares of the rows. It scores the same few rows under many labellings far sooner than weights could
    /// be made for each, but it cannot be saved.
    /// </summary>
    internal sealed record Mixture(DualLogistic Source, double[] Shares, double Bias) : FittedClassifier
    {
        public override void Logits(ReadOnlySpan<double> features, Span<double> logits) =>
            logits[0] = Vectors.Dot(Shares, Source.ProductsWith(features)) + Bias;

        public LinearModel Expanded()
        {
            var weights = new double[Source._features.Columns];
            MatrixProducts.AddRows(Source._features, isTriangular: false, Shares, weights);
            return new() { Weights = [weights], Biases = [Bias] };
        }
    }

    /// <summary>One fit's state, with a place for each row. The padding has no cost, and so stays 0.</summary>
    private readonly ref struct Search
    {
        public const int Arrays = 10;

        private readonly Span<double> _costs, _targets, _gaps, _earlierGaps, _variances, _responses;
        private readonly Span<double> _shareSteps, _scoreSteps;

        [MethodImpl(Hot.Loop)]
        public Search(Span<double> space, int[] labels, double[] costs)
        {
            int size = space.Length / Arrays;
            space.Clear();
            Shares = space[..size];
            Scores = space.Slice(size, size);
            _costs = space.Slice(2 * size, size);
            _targets = space.Slice(3 * size, size);
            _gaps = space.Slice(4 * size, size);
            _earlierGaps = space.Slice(5 * size, size);
            _variances = space.Slice(6 * size, size);
            _responses = space.Slice(7 * size, size);
            _shareSteps = space.Slice(8 * size, size);
            _scoreSteps = space.Slice(9 * size, size);
            for (int row = 0; row < labels.Length; row++)
                (_costs[row], _targets[row]) = (costs[row], 1 - labels[row]);
        }

        public Span<double> Shares { get; }

        public Span<double> Scores { get; }

        [MethodImpl(Hot.Loop)]
        public bool Converges(FeatureMatrix response, double curvature)
        {
            double length = 0, earlier = double.PositiveInfinity, enough = 0;
            for (int step = 0; step < MostSteps; step++)
            {
                Move(length);

                // The matrix is symmetric, and adding its rows is quicker than summing along them.
                _responses.Clear();
                MatrixProducts.AddRows(response, isTriangular: false, _gaps, _responses);

                // The gradient's squared length, as the preconditioner measures it.
                double squared = Vectors.Dot(_gaps, _responses);
                if (step == 0)
                    enough = Tolerance * Tolerance * Math.Min(1, squared);
                if (Math.Abs(squared) <= enough)
                    return true;
                double memory = Math.Max(0, (squared - Vectors.Dot(_earlierGaps, _responses)) / earlier);
                (length, earlier) = (Turn(memory, curvature), squared);
            }

            return false;
        }

        // Goes along the direction, and finds each row's gap and variance there.
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Move(double length)
        {
            Span<Vector<double>> shares = Lanes(Shares), scores = Lanes(Scores), costs = Lanes(_costs);
            Span<Vector<double>> shareSteps = Lanes(_shareSteps), scoreSteps = Lanes(_scoreSteps);
            Span<Vector<double>> gaps = Lanes(_gaps), earlierGaps = Lanes(_earlierGaps);
            Span<Vector<double>> targets = Lanes(_targets), variances = Lanes(_variances);
            for (int i = 0; i < shares.Length; i++)
            {
                shares[i] += length * shareSteps[i];
                scores[i] += length * scoreSteps[i];
                Vector<double> chance = Vector<double>.One / (Vector<double>.One + Vector.Exp(-scores[i]));
                earlierGaps[i] = gaps[i];
                gaps[i] = costs[i] * (targets[i] - chance) - shares[i];
                variances[i] = costs[i] * chance * (Vector<double>.One - chance);
            }
        }

        // Takes the next direction, and returns Newton's step along it.
        [MethodImpl(Hot.Loop)]
        private double Turn(double memory, double curvature)
        {
            Span<Vector<double>> shareSteps = Lanes(_shareSteps), scoreSteps = Lanes(_scoreSteps);
            Span<Vector<double>> gaps = Lanes(_gaps), responses = Lanes(_responses), variances = Lanes(_variances);
            Vector<double> slope = default, bend = default;
            for (int i = 0; i < gaps.Length; i++)
            {
                Vector<double> share = shareSteps[i] = gaps[i] - curvature * responses[i] + memory * shareSteps[i];
                Vector<double> score = scoreSteps[i] = responses[i] + memory * scoreSteps[i];
                slope += gaps[i] * score;
                bend += (variances[i] * score + share) * score;
            }

            return Vector.Sum(slope) / Vector.Sum(bend);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static Span<Vector<double>> Lanes(Span<double> values) =>
            MemoryMarshal.Cast<double, Vector<double>>(values);
    }
}
