using EegML.Signals;

namespace EegML.Learning;

/// <summary>One class's mean and scatter, with each person counting the same however many rows they have.</summary>
internal sealed class ClassRows
{
    // Where each person's rows end in Scatter.
    private readonly int[] _ends;

    /// <param name="features">The rows of all classes.</param>
    /// <param name="rows">This class's rows, person by person.</param>
    /// <param name="ends">Where each person's rows end among them.</param>
    /// <param name="factors">What each row's person counts for, if not the same.</param>
    private ClassRows(FeatureMatrix features, int[] rows, int[] ends, double[]? factors)
    {
        (_ends, Mean, Variances, Scatter) = (ends, new double[features.Columns], new double[features.Columns], features.Select(rows));
        var weights = new double[rows.Length];
        for (int person = 0; person < People; person++)
            weights.AsSpan(RowsOf(person)).Fill(1.0 / People / RowsOf(person).GetOffsetAndLength(rows.Length).Length);
        for (int row = 0; factors is not null && row < rows.Length; row++)
            weights[row] *= factors[rows[row]];
        for (int row = 0; row < rows.Length; row++)
            Vectors.AddScaled(Mean, Scatter[row], weights[row]);
        for (int row = 0; row < rows.Length; row++)
        {
            Span<double> values = Scatter[row];
            double root = Math.Sqrt(weights[row]);
            for (int column = 0; column < values.Length; column++)
            {
                values[column] = root * (values[column] - Mean[column]);
                Variances[column] += values[column] * values[column];
            }
        }

        BiasCorrection = rows.Length == 1 ? 1 : 1 / (1 - Vectors.Dot(weights, weights));
    }

    public int People => _ends.Length;

    public double[] Mean { get; }

    /// <summary>With divisor n.</summary>
    public double[] Variances { get; }

    /// <summary>The centred rows, scaled so that their outer products sum to the covariance with divisor n.</summary>
    public FeatureMatrix Scatter { get; }

    /// <summary>n / (n - 1), for the effective number of rows.</summary>
    public double BiasCorrection { get; }

    public static ClassRows[] Of(TrainingSet training)
    {
        int[][]? people = Learning.People.HaveOneRowEach(training) ? null : training.RowsByPerson();
        double[]? factors = training.SiteFactors();
        var classes = new ClassRows[training.ClassCount];
        for (int label = 0; label < classes.Length; label++)
        {
            int[][]? own = people is null ? null : Array.FindAll(people, rows => training.Labels[rows[0]] == label);
            int[] rows = own is null ? training.RowsOf(label) : [.. own.SelectMany(person => person)];
            var ends = new int[own?.Length ?? rows.Length];
            for (int person = 0, end = 0; person < ends.Length; person++)
                ends[person] = end += own?[person].Length ?? 1;
            classes[label] = new(training.Features, rows, ends, factors);
        }

        return classes;
    }

    /// <summary>Each class's share of the people, or equal shares if balanced.</summary>
    public static double[] Shares(ClassRows[] classes, bool balanced)
    {
        double people = classes.Sum(own => own.People);
        return Array.ConvertAll(classes, own => balanced ? 1.0 / classes.Length : own.People / people);
    }

    /// <summary>Each column's mean and variance over all the people. A constant column's variance is exactly 0.</summary>
    public static (double[] Mean, double[] Variances) Overall(ClassRows[] classes)
    {
        double[] shares = Shares(classes, balanced: false), mean = new double[classes[0].Mean.Length], variances = new double[mean.Length];
        for (int k = 0; k < classes.Length; k++)
            Vectors.AddScaled(mean, classes[k].Mean, shares[k]);
        for (int column = 0; column < mean.Length; column++)
        {
            double variance = 0;
            for (int k = 0; k < classes.Length; k++)
            {
                double gap = classes[k].Mean[column] - mean[column];
                variance += shares[k] * (classes[k].Variances[column] + gap * gap);
            }

            variances[column] = FeatureMatrix.IsConstant(mean[column], Math.Sqrt(variance)) ? 0 : variance;
        }

        return (mean, variances);
    }

    /// <summary>
    /// The shrinkage of Ledoit and Wolf (2004), on standardised features. A person's rows are not independent, so the estimate's
    /// error is judged from how the people differ; with one row a person that is the published formula.
    /// </summary>
    public double LedoitWolf()
    {
        // Two people always lie on one line, which the formula would take for a perfect estimate.
        if (People <= 2)
            return 1;
        var scales = new double[Mean.Length];
        for (int column = 0; column < scales.Length; column++)
            scales[column] = FeatureMatrix.IsConstant(Mean[column], Math.Sqrt(Variances[column])) ? 0 : 1 / Math.Sqrt(Variances[column]);

        double whole = SquaredNorm(.., scales), parts = 0;
        for (int person = 0; person < People; person++)
            parts += SquaredNorm(RowsOf(person), scales);
        double offDiagonal = whole - scales.Count(scale => scale > 0);
        return offDiagonal > 1e-12 * whole ? Math.Clamp((parts - whole / People) / offDiagonal, 0, 1) : 1;
    }

    private Range RowsOf(int person) => (person == 0 ? 0 : _ends[person - 1]).._ends[person];

    /// <summary>The squared Frobenius norm of some rows' summed outer products, taken in the smaller dimension.</summary>
    private double SquaredNorm(Range rows, double[] scales)
    {
        (int first, int count) = rows.GetOffsetAndLength(Scatter.Rows);
        var standard = new FeatureMatrix(count, scales.Length);
        for (int row = 0; row < count; row++)
        {
            Span<double> source = Scatter[first + row], target = standard[row];
            for (int column = 0; column < scales.Length; column++)
                target[column] = source[column] * scales[column];
        }

        double[] gram = (scales.Length > count ? standard : standard.Transposed()).Gram().Values;
        return Vectors.Dot(gram, gram);
    }
}
