namespace EegML.Evaluation;

/// <summary>
/// 95% score intervals. Resampling a small class that was all classed right shows no spread at all, so a resampled interval is
/// widened to hold these.
/// </summary>
internal static class ScoreIntervals
{
    private const double Z = 1.959964;

    // How far from chance the extra variance of cross-validation has faded out.
    private const double NearChance = 0.25;

    /// <summary>Wilson's interval.</summary>
    public static Interval Share(double share, int people) => Solve(share, value => value * (1 - value) / people);

    /// <summary>The classes' Wilson intervals, combined in quadrature.</summary>
    public static Interval MeanShare(double[] shares, int[] people)
    {
        double Reach(Func<Interval, double> end) =>
            Math.Sqrt(shares.Select((share, i) => Math.Pow(end(Share(share, people[i])) - share, 2)).Sum()) / shares.Length;
        return new(shares.Average() - Reach(interval => interval.Low), shares.Average() + Reach(interval => interval.High));
    }

    /// <summary>With Hanley and McNeil's variance. Without a number of pairs, everyone meets everyone.</summary>
    public static Interval Auc(double auc, double positives, double negatives, double? pairs = null) =>
        Solve(auc, value => AucVariance(value, positives, negatives, pairs));

    /// <summary>Widens the interval of an AUC whose people trained each other's models.</summary>
    public static Interval CrossValidatedAuc(Interval interval, double auc, int positives, int negatives) =>
        CrossValidated(interval, auc, 0.5, value => AucVariance(value, positives, negatives, pairs: null));

    /// <summary>The same for a balanced accuracy, given the people in each class.</summary>
    public static Interval CrossValidatedMeanShare(Interval interval, double share, int[] people)
    {
        double scale = people.Sum(size => 1.0 / size) / (people.Length * people.Length);
        return CrossValidated(interval, share, 1.0 / people.Length, value => value * (1 - value) * scale);
    }

    // A chance likeness of two people counts twice, as each is scored by a model that learned from the other. With no
    // effect that doubles the variance (Bengio and Grandvalet 2004). A real effect soon outweighs it.
    private static Interval CrossValidated(
        Interval interval, double estimate, double chance, Func<double, double> variance)
    {
        double Nearness(double value) => Math.Max(0, 1 - Math.Abs(value - chance) / NearChance);
        Interval wide = Solve(estimate, value => (1 + Nearness(value)) * variance(value));
        bool ReachesChance(double end) => Nearness(end) > 0 || (end - chance) * (estimate - chance) < 0;
        return new(
            ReachesChance(wide.Low) ? Math.Min(interval.Low, wide.Low) : interval.Low,
            ReachesChance(wide.High) ? Math.Max(interval.High, wide.High) : interval.High);
    }

    private static double AucVariance(double auc, double positives, double negatives, double? pairs)
    {
        // The correlation of two pairs that share a person, as the mean of the two sides'.
        double shared = ((1 - auc) / (2 - auc) + auc / (1 + auc)) / 2;
        double ofPeople = shared * (1 / positives + 1 / negatives);
        double ofPairs = (1 - 2 * shared) / (pairs ?? positives * negatives);
        return auc * (1 - auc) * (ofPeople + ofPairs);
    }

    // The values from which the estimate lies Z of their own standard errors away.
    private static Interval Solve(double estimate, Func<double, double> variance)
    {
        double End(double outside)
        {
            double inside = estimate;
            for (int step = 0; step < 40; step++)
            {
                double middle = (inside + outside) / 2;
                (inside, outside) = (middle - estimate) * (middle - estimate) <= Z * Z * variance(middle) ? (middle, outside) : (inside, middle);
            }

            return inside;
        }

        return new(End(0), End(1));
    }
}
