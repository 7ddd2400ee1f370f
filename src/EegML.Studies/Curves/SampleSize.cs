namespace EegML.Studies.Curves;

/// <summary>How many test people an AUC's interval takes (Hanley and McNeil 1982).</summary>
internal static class SampleSize
{
    public const double HalfWidth = 0.05;

    // Above this the interval would pass 1, and the formula would ask for next to nobody.
    private const double HighestAuc = 1 - HalfWidth;
    private const double Z = 1.959964;

    public static double StandardError(double auc, double positives, double negatives)
    {
        double twoPositives = auc / (2 - auc), twoNegatives = 2 * auc * auc / (1 + auc);
        double spread = auc * (1 - auc)
            + (positives - 1) * (twoPositives - auc * auc)
            + (negatives - 1) * (twoNegatives - auc * auc);
        return Math.Sqrt(spread / (positives * negatives));
    }

    /// <summary>The AUC to plan with. One below chance is taken for chance.</summary>
    public static double Planned(double auc) => Math.Clamp(auc, 0.5, HighestAuc);

    /// <summary>The fewest independent people whose 95% interval reaches no further than the half-width.</summary>
    public static int People(double auc, double positiveShare)
    {
        int people = (int)Math.Ceiling(1 / Math.Min(positiveShare, 1 - positiveShare));
        while (Z * StandardError(Planned(auc), people * positiveShare, people * (1 - positiveShare)) > HalfWidth)
            people++;
        return people;
    }
}
