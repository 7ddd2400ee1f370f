using EegML.Pipelines;

namespace EegML.Evaluation;

/// <summary>
/// Metrics with percentile intervals. Whole people are resampled among those with the same classes, and every pipeline
/// meets the same resamples.
/// </summary>
internal sealed class Bootstrap
{
    public const int Resamples = 2000;

    private readonly double[][] _draws;

    public Bootstrap(HeldOutScores scores, int[] groups, int seed)
    {
        (Scores, Groups) = (scores, groups);
        _draws = [.. Enumerable.Range(0, 6).Select(_ => new double[Resamples])];
        var resampler = new PersonResampler(scores.Labels, groups, seed);
        for (int draw = 0; draw < Resamples; draw++)
        {
            Data.Watch.Check();
            int[] counts = resampler.Next();
            (_draws[0][draw], _draws[1][draw], _draws[2][draw], _draws[3][draw]) =
                ConfusionRates.Of(scores.Confusion(counts));
            (_draws[4][draw], _draws[5][draw]) = (scores.Auc(counts), scores.Brier(counts));
        }
    }

    public Bootstrap(Labelling labelling, double[][] probabilities, int seed)
        : this(new(labelling.Labels, probabilities), labelling.Groups, seed)
    {
    }

    public HeldOutScores Scores { get; }

    /// <summary>The rows that are one person: their repeats, their labels, and other ids of theirs.</summary>
    public int[] Groups { get; }

    public double[] BalancedAccuracies => _draws[0];

    public double[] Aucs => _draws[4];

    /// <summary>
    /// Repeats are pooled, a person's rows moving together. Averaging their probabilities would score an ensemble that
    /// training never builds.
    /// </summary>
    public static Bootstrap Pooled(Labelling labelling, double[][][] repeats, int[][]? verdicts, int seed)
    {
        Labelling pooled = labelling.Select([.. repeats.SelectMany(people => Enumerable.Range(0, people.Length))]);
        int[]? predicted = verdicts?.SelectMany(people => people).ToArray();
        return new(new(pooled.Labels, [.. repeats.SelectMany(people => people)], predicted), pooled.Groups, seed);
    }

    public static Interval Percentiles(double[] draws)
    {
        double[] sorted = [.. draws];
        Array.Sort(sorted);
        return new(sorted[sorted.Length / 40], sorted[^(sorted.Length / 40 + 1)]);
    }

    /// <param name="zone">The probabilities that give no verdict.</param>
    /// <param name="isCrossValidated">Whether the people also trained each other's models.</param>
    public SubjectMetrics Metrics(UndecidedZone zone, bool isCrossValidated = false)
    {
        int[][] confusion = Scores.Confusion();
        ConfusionRates rates = ConfusionRates.Of(confusion);
        int[] sizes = [.. confusion.Select((_, label) => Groups.Where((_, row) => Scores.Labels[row] == label).Distinct().Count())];
        int people = sizes.Sum(), curveSize = sizes.Length == 2 ? sizes[0] : people / sizes.Length;
        double auc = Scores.Auc();
        double[] recalls = [.. confusion.Select((row, label) => (double)row[label] / row.Sum())];
        Interval balancedInterval = Widened(_draws[0], ScoreIntervals.MeanShare(recalls, sizes));
        Interval aucInterval = Widened(_draws[4], ScoreIntervals.Auc(auc, curveSize, people - curveSize));
        if (isCrossValidated)
        {
            balancedInterval = ScoreIntervals.CrossValidatedMeanShare(balancedInterval, rates.BalancedAccuracy, sizes);
            aucInterval = ScoreIntervals.CrossValidatedAuc(aucInterval, auc, curveSize, people - curveSize);
        }

        return new()
        {
            BalancedAccuracy = rates.BalancedAccuracy,
            Auc = auc,
            Accuracy = rates.Accuracy,
            Sensitivity = rates.Sensitivity,
            Specificity = rates.Specificity,
            Brier = Scores.Brier(),
            Confusion = confusion,
            Intervals = new()
            {
                BalancedAccuracy = balancedInterval,
                Accuracy = Widened(_draws[1], ScoreIntervals.Share(rates.Accuracy, people)),
                Sensitivity = Widened(_draws[2], ScoreIntervals.Share(rates.Sensitivity, sizes[0])),
                Specificity = Widened(_draws[3], ScoreIntervals.Share(rates.Specificity, people - sizes[0])),
                Auc = aucInterval,
                Brier = Percentiles(_draws[5]),
            },
            Verdicts = Verdicts(zone, confusion[0].Sum()),
        };
    }

    private static Interval Widened(double[] draws, Interval least)
    {
        Interval resampled = Percentiles(draws);
        return new(Math.Min(resampled.Low, least.Low), Math.Max(resampled.High, least.High));
    }

    private VerdictRates Verdicts(UndecidedZone zone, int positives)
    {
        double undecided = 0, wrongPositives = 0, wrongOthers = 0, people = Scores.Labels.Length;
        for (int person = 0; person < Scores.Labels.Length; person++)
        {
            if (zone.Holds(Scores.Probabilities[person]))
                undecided++;
            else if (Scores.Predicted[person] != Scores.Labels[person])
                _ = Scores.Labels[person] == 0 ? wrongPositives++ : wrongOthers++;
        }

        return new()
        {
            Right = (people - undecided - wrongPositives - wrongOthers) / people,
            Wrong = (wrongPositives + wrongOthers) / people,
            Undecided = undecided / people,
            WrongAmongPositives = wrongPositives / positives,
            WrongAmongOthers = wrongOthers / (people - positives),
        };
    }
}
