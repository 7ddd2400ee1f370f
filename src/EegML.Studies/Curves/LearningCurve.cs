using EegML.Data;
using EegML.Evaluation;
using EegML.Pipelines;

namespace EegML.Studies.Curves;

/// <summary>What the last doubling of the training people did to the AUC.</summary>
internal enum Trend
{
    /// <summary>There are too few people to fit half of them.</summary>
    TooFewPeople,

    /// <summary>The AUC is not clearly above chance, so a flat curve may be no effect or one not yet found.</summary>
    AtChance,
    CannotTell,
    Rising,
    Level,
}

/// <summary>The held-out AUC of models that trained on a mean number of people.</summary>
internal sealed record CurvePoint(double People, double Auc, Interval Interval);

/// <summary>The change of AUC from half of the training people to all of them.</summary>
internal sealed record CurveGain(CurvePoint From, CurvePoint To, Interval Interval)
{
    public double Value => To.Auc - From.Auc;
}

/// <summary>Held-out AUC against the number of training people, on nested stratified subsets of whole groups.</summary>
internal sealed record LearningCurve(IReadOnlyList<CurvePoint> Points, CurveGain? Gain)
{
    public const int FoldCount = 5;

    /// <summary>A doubling that surely gains less than this has levelled off.</summary>
    public const double SmallGain = 0.02;

    private const double Half = 0.5;
    private const int FewestToTrain = 2;
    private static readonly double[] Shares = [0.125, 0.25, Half, 0.75, 1];

    /// <summary>Fits a model to each training set, and gives the probabilities of its held-out subjects.</summary>
    /// <exception cref="EegInputException">The pipeline cannot be fitted to so few.</exception>
    public delegate double[][][] Scorer((int[] Training, int[] HeldOut)[] splits);

    public Trend Trend => Gain switch
    {
        null => Trend.TooFewPeople,
        { To.Interval.Low: <= 0.5 } => Trend.AtChance,
        { Interval.High: < SmallGain } => Trend.Level,
        { Interval.Low: > 0 } => Trend.Rising,
        _ => Trend.CannotTell,
    };

    public static LearningCurve Of(Labelling labelling, int classes, int repeats, int seed, Scorer score)
    {
        if (labelling.FewestGroups(classes) < FoldCount)
            return new([], null);
        (int[] Others, int[] HeldOut)[] folds =
        [
            .. Enumerable.Range(0, repeats)
                .Select(repeat =>
                    Folds.Stratified(labelling.Labels, labelling.Groups, FoldCount, Seeds.For(seed, ~repeat)))
                .SelectMany(own => Enumerable.Range(0, FoldCount).Select(fold => Folds.Split(own, fold))),
        ];
        var measured = new OrderedDictionary<double, (CurvePoint Point, PairTally Tally)>();
        foreach (double share in Shares)
        {
            (int[] Training, int[] HeldOut)[] splits =
            [
                .. folds.Select((fold, i) => (Subset(labelling, fold.Others, share, Seeds.For(seed, i)), fold.HeldOut)),
            ];
            bool canTrain =
                splits.All(split => labelling.Select(split.Training).FewestGroups(classes) >= FewestToTrain);
            if (!canTrain || ScoreIfPossible(score, splits) is not { } scores)
                continue;
            var tally = new PairTally(labelling, classes);
            foreach ((var split, double[][] own) in splits.Zip(scores))
                tally.Add([.. split.HeldOut.Zip(own)]);
            double people = splits.Average(split => split.Training.DistinctBy(one => labelling.People[one]).Count());
            if (double.IsFinite(tally.Auc))
                measured[share] = (new(people, tally.Auc, IntervalOf(tally.Auc, labelling)), tally);
        }

        CurveGain? gain = measured.TryGetValue(Half, out var half) && measured.TryGetValue(1, out var all)
            ? new(half.Point, all.Point, GainInterval(half.Tally, all.Tally, labelling, classes))
            : null;
        return new([.. measured.Values.Select(one => one.Point)], gain);
    }

    // Some pipelines need more people than two a class. Their curve starts later.
    private static double[][][]? ScoreIfPossible(Scorer score, (int[] Training, int[] HeldOut)[] splits)
    {
        try
        {
            return score(splits);
        }
        catch (EegInputException)
        {
            return null;
        }
    }

    // The same share of the groups of each mix of classes. Under one seed, a larger share holds every smaller one.
    private static int[] Subset(Labelling labelling, int[] subjects, double share, int seed)
    {
        int[][] groups = [.. subjects.GroupBy(one => labelling.Groups[one], (_, own) => own.ToArray())];
        new Random(seed).Shuffle(groups);
        string Mix(int[] group) => string.Join(' ', group.Select(one => labelling.Labels[one]).Distinct().Order());
        IEnumerable<int[]> taken =
            groups.GroupBy(Mix).SelectMany(alike => alike.Take((int)Math.Ceiling(share * alike.Count())));
        return [.. taken.SelectMany(group => group).Order()];
    }

    private static Interval IntervalOf(double auc, Labelling labelling)
    {
        int Groups(bool arePositive) =>
            labelling.Groups.Where((_, one) => labelling.Labels[one] == 0 == arePositive).Distinct().Count();
        (int positives, int negatives) = (Groups(arePositive: true), Groups(arePositive: false));
        Interval plain = ScoreIntervals.Auc(auc, positives, negatives);
        return ScoreIntervals.CrossValidatedAuc(plain, auc, positives, negatives);
    }

    // A jackknife over groups. Its variance is doubled, as they train each other's models (Bengio and Grandvalet 2004).
    private static Interval GainInterval(PairTally half, PairTally all, Labelling labelling, int classes)
    {
        double[] without = [.. labelling.Groups.Distinct().Select(one => all.AucWithout(one) - half.AucWithout(one))];
        double mean = without.Average();
        double variance = without.Sum(one => (one - mean) * (one - mean)) * (without.Length - 1) / without.Length;

        // A few people who are all ranked right show no spread, yet one more could lose half of their pairs.
        double ofOnePerson = 0.5 / labelling.FewestGroups(classes);
        double reach = double.IsFinite(variance) ? Math.Max(1.96 * Math.Sqrt(2 * variance), ofOnePerson) : 1;
        double gain = all.Auc - half.Auc;
        return new(gain - reach, gain + reach);
    }
}
