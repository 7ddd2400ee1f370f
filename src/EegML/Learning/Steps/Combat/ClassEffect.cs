using EegML.Signals;

namespace EegML.Learning;

/// <summary>
/// How the classes differ within the sites, which ComBat must keep. Keeping the plain estimate would write its error
/// into the sites, where a classifier finds it again in held-out people (Nygaard et al. 2016). So only as much is kept
/// as stands out from labels that are shuffled within each site.
/// </summary>
internal static class ClassEffect
{
    private const int Shuffles = 99;

    // Plain ComBat removes about the share of a real effect that the sites explain of the labels.
    private const double HarmlessShare = 0.05;

    /// <summary>Whether the sites differ enough in their mix of classes to matter.</summary>
    public static bool MixDiffers(TrainingSet people, int[] sites)
    {
        double Impurity(IEnumerable<int> labels) =>
            labels.Count() - labels.CountBy(label => label).Sum(one => (double)one.Value * one.Value) / labels.Count();
        double withinSites = people.Labels.Index().GroupBy(one => sites[one.Index], one => one.Item).Sum(Impurity);
        return withinSites < (1 - HarmlessShare) * Impurity(people.Labels);
    }

    /// <summary>What each person's class adds to each feature. It is 0 where no site has two classes.</summary>
    public static FeatureMatrix Of(TrainingSet people, int[] sites, double[][] kept)
    {
        double[] shares =
            [.. Enumerable.Range(0, people.ClassCount).Select(k => (double)people.RowsOf(k).Length / people.RowCount)];
        double[] Indicators(int row) => [.. shares.Select((share, k) => (people.Labels[row] == k ? 1 : 0) - share)];
        var fit = new LeastSquares([.. kept.Select((facts, row) => (double[])[.. facts, .. Indicators(row)])], sites);
        int first = kept[0].Length, width = people.Features.Columns;
        double[][] slopes = fit.Slopes(people.Features)[first..];

        FeatureMatrix residuals = new LeastSquares(kept, sites).Residuals(people.Features);
        double[] trust = Trust(residuals, fit.AxesFrom(first), sites, people.Seed);
        slopes = Array.ConvertAll(slopes, own => own.Zip(trust, (slope, share) => slope * share).ToArray());
        return FeatureMatrix.Of([.. sites.Select((_, row) => LeastSquares.Predict(slopes, Indicators(row), width))]);
    }

    // The share of each feature's estimate that is kept: none unless one feature or their sum stands out. Then its own
    // James-Stein factor if it stands out alone, and otherwise that of all the rest.
    private static double[] Trust(FeatureMatrix residuals, double[][] axes, int[] sites, int seed)
    {
        double[] spread = residuals.Moments().Deviations, observed = Strengths(residuals, axes, spread);
        int[][] rowsOfSites =
            [.. sites.Index().GroupBy(one => one.Item, (_, own) => own.Select(one => one.Index).ToArray())];
        var random = new Random(seed);
        var shuffled = new double[Shuffles][];
        for (int i = 0; i < Shuffles; i++)
        {
            int[] order = Shuffled(rowsOfSites, random);
            double[][] moved = Array.ConvertAll(axes, axis => Array.ConvertAll(order, row => axis[row]));
            shuffled[i] = Strengths(residuals, moved, spread);
        }

        // Beating all shuffles but one is p = 0.02.
        double Limit(Func<double[], double> statistic) => shuffled.Select(statistic).OrderDescending().ElementAt(1);
        double alone = Limit(strengths => strengths.Max());
        double Rest(double[] strengths) => strengths.Where((_, i) => observed[i] <= alone).Sum();
        bool isReal = observed.Max() > alone || observed.Sum() > Limit(strengths => strengths.Sum());
        double together = isReal && Rest(observed) > 0 ? 1 - shuffled.Average(Rest) / Rest(observed) : 0;
        return Array.ConvertAll(
            observed, own => Math.Max(0, own > alone ? Math.Max(together, 1 - axes.Length / own) : together));
    }

    // Each feature's sum of squares between the classes, in units of its variance. Chance gives about 1 an axis.
    private static double[] Strengths(FeatureMatrix residuals, double[][] axes, double[] spread)
    {
        double[] squares = new double[spread.Length], zero = new double[spread.Length];
        foreach (double[] axis in axes)
            Vectors.AddSquares(squares, LeastSquares.Along(axis, residuals), zero);
        return [.. squares.Select((sum, i) => spread[i] > 0 ? sum / (spread[i] * spread[i]) : 0)];
    }

    private static int[] Shuffled(int[][] rowsOfSites, Random random)
    {
        var order = new int[rowsOfSites.Sum(rows => rows.Length)];
        foreach (int[] rows in rowsOfSites)
        {
            int[] others = [.. rows];
            random.Shuffle(others);
            for (int i = 0; i < rows.Length; i++)
                order[rows[i]] = others[i];
        }

        return order;
    }
}
