using System.Collections.Concurrent;
using EegML.Extraction;
using EegML.Learning;
using EegML.Pipelines;
using MathNet.Numerics.Distributions;

namespace EegML.Evaluation;

/// <summary>
/// Measures what pooling the folds' scores costs the AUC. A fold that holds out a patient trains on fewer patients, so
/// its model leans towards the controls. Each model scores one and the same row, the cohort's mean, to show its lean.
/// </summary>
internal sealed class ScoreDrift(SplitPlan split, int classes)
{
    // Keeps the log-odds of a classifier that answers 0 or 1 finite.
    private const double LeastProbability = 1e-9;

    private readonly ConcurrentDictionary<FeatureTable, Lazy<FeatureMatrix>> _meanRows = new();

    // By repeat, then case: what the model that scored the case gave the mean row.
    private readonly double[][][] _leans = [.. split.Repeats.Select(_ => new double[split.Cases.Length][])];

    public void Probe(FittedPipeline fitted, int repeat, int[] heldOut)
    {
        double[] lean = fitted.Neutral()
            .Predict(table => _meanRows.GetOrAdd(table, key => new(() => MeanRow(key))).Value);
        foreach (int one in heldOut)
            _leans[repeat][one] = lean;
    }

    /// <summary>How much higher the AUC would be without the leans, were each class's log-odds normal.</summary>
    /// <param name="heldOut">The probabilities by repeat, then case, then class.</param>
    public double LostAuc(double[][][] heldOut) => Enumerable.Range(0, classes).Average(label =>
    {
        (double gap, double spread) = Separation(heldOut, label);
        double leanGap = Separation(_leans, label).Gap;
        return Normal.CDF(0, 1, (gap - leanGap) / spread) - Normal.CDF(0, 1, gap / spread);
    });

    // The mean and deviation of the difference in log-odds between a case of the class and any other.
    private (double Gap, double Spread) Separation(double[][][] repeats, int label)
    {
        (double Mean, double Variance) Moments(bool isOwn)
        {
            bool IsCounted(int one) => (split.Labelling.Labels[one] == label) == isOwn;
            double[] values =
                [.. repeats.SelectMany(cases => cases.Where((_, i) => IsCounted(i)), (_, one) => LogOdds(one[label]))];
            double mean = values.Average();
            return (mean, values.Average(value => (value - mean) * (value - mean)));
        }

        (double Mean, double Variance) own = Moments(isOwn: true), others = Moments(isOwn: false);
        return (own.Mean - others.Mean, Math.Max(LeastProbability, Math.Sqrt(own.Variance + others.Variance)));
    }

    private static double LogOdds(double probability) =>
        Math.Log(Math.Max(probability, LeastProbability) / Math.Max(1 - probability, LeastProbability));

    private FeatureMatrix MeanRow(FeatureTable table)
    {
        int width = table.Names.Length;
        double[] sums = new double[width], counts = new double[width], scratch = new double[width];
        foreach (Case one in split.Cases.Where(one => table.Absence(one.Subject) is null))
        {
            FeatureMatrix rows = one.Rows(table);
            for (int row = 0; row < rows.Rows; row++)
            {
                ReadOnlySpan<double> values = rows.Read(row, scratch);
                for (int column = 0; column < width; column++)
                {
                    if (!double.IsFinite(values[column]))
                        continue;
                    sums[column] += values[column];
                    counts[column]++;
                }
            }
        }

        return FeatureMatrix.Of([[.. sums.Zip(counts, (sum, count) => sum / count)]]);
    }
}
