namespace EegML.Evaluation;

/// <summary>
/// 95% score intervals. Resampling a small class that was all classed right shows no spread at all, so a resampled interval is
/// widened to hold these.
/// </summary>
internal static class ScoreIntervals
{
    private const double Z = 1.959964;

    /// <summary>Wilson's interval.</summary>
    public static Interval Share(double share, int people) => Solve(share, value => value * (1 - value) / people);

    /// <summary>The classes' Wilson intervals, combined in quadrature.</summary>
    public static Interval MeanShare(double[] shares, int[] people)
    {
        double Reach(Func<Interval, double> end) =>
            Math.Sqrt(shares.Select((share, i) => Math.Pow(end(Share(share, people[i])) - share, 2)).Sum()) / shares.Length;
        return new(shares.Average() - Reach(interval => interval.Low), shares.Average() + Reach(interval => interval.High));
    }

    /// <summary>With Hanley and McNeil's variance.</summary>
    public static Interval Auc(double auc, int positives, int negatives) => Solve(auc, value =>
        value * (1 - value) * (1 + ((positives + negatives) / 2.0 - 1) * ((1 - value) / (2 - value) + value / (1 + value))) / positives / negatives);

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
