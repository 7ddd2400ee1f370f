using EegML.Pipelines;

namespace EegML.Evaluation;

/// <summary>Metrics with percentile intervals. People are resampled within their class, and every pipeline meets the same resamples.</summary>
internal sealed class Bootstrap
{
    public const int Resamples = 2000;

    private readonly double[][] _draws;

    public Bootstrap(HeldOutScores scores, int[] groups, int seed)
    {
        Scores = scores;
        _draws = [.. Enumerable.Range(0, 6).Select(_ => new double[Resamples])];
        int[][] members = [.. Enumerable.Range(0, scores.ClassCount).Select(label => groups.Where((_, person) => scores.Labels[person] == label).Distinct().ToArray())];
        var random = new Random(seed);
        int[] groupCounts = new int[groups.Max() + 1], counts = new int[groups.Length];
        for (int draw = 0; draw < Resamples; draw++)
        {
            Array.Clear(groupCounts);
            foreach (int[] own in members)
            {
                for (int i = 0; i < own.Length; i++)
                    groupCounts[own[random.Next(own.Length)]]++;
            }

            for (int person = 0; person < counts.Length; person++)
                counts[person] = groupCounts[groups[person]];
            (_draws[0][draw], _draws[1][draw], _draws[2][draw], _draws[3][draw]) = Rates.Of(scores.Confusion(counts));
            (_draws[4][draw], _draws[5][draw]) = (scores.Auc(counts), scores.Brier(counts));
        }
    }

    public Bootstrap(Labelling labelling, double[][] probabilities, int seed)
        : this(new(labelling.Labels, probabilities), labelling.Groups, seed)
    {
    }

    public HeldOutScores Scores { get; }

    public double[] BalancedAccuracies => _draws[0];

    public double[] Aucs => _draws[4];

    public static Interval Percentiles(double[] draws)
    {
        double[] sorted = [.. draws];
        Array.Sort(sorted);
        return new(sorted[sorted.Length / 40], sorted[^(sorted.Length / 40 + 1)]);
    }

    public SubjectMetrics Metrics(UndecidedZone zone)
    {
        int[][] confusion = Scores.Confusion();
        Rates rates = Rates.Of(confusion);
        int people = Scores.Labels.Length, positives = confusion[0].Sum();
        return new()
        {
            BalancedAccuracy = rates.BalancedAccuracy,
            Auc = Scores.Auc(),
            Accuracy = rates.Accuracy,
            Sensitivity = rates.Sensitivity,
            Specificity = rates.Specificity,
            Brier = Scores.Brier(),
            Confusion = confusion,
            Intervals = new()
            {
                BalancedAccuracy = ShareInterval(_draws[0], people),
                Accuracy = ShareInterval(_draws[1], people),
                Sensitivity = ShareInterval(_draws[2], positives),
                Specificity = ShareInterval(_draws[3], people - positives),
                Auc = ShareInterval(_draws[4], people),
                Brier = Percentiles(_draws[5]),
            },
            Verdicts = Verdicts(zone, positives),
        };
    }

    // Resampling people who were all classed right gives no spread at all, so Clopper and Pearson's exact bound stands in.
    private static Interval ShareInterval(double[] draws, int people) => Percentiles(draws) switch
    {
        { Low: 1 } => new(Math.Pow(0.025, 1.0 / people), 1),
        { High: 0 } => new(0, 1 - Math.Pow(0.025, 1.0 / people)),
        Interval interval => interval,
    };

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
