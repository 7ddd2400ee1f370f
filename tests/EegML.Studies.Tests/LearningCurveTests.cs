using EegML.Pipelines;
using EegML.Studies.Curves;
using EegML.Studies.Tables;
using MathNet.Numerics.Distributions;

namespace EegML.Studies.Tests;

public class LearningCurveTests
{
    // Hanley and McNeil (1982) work these two out for an area of 0.85.
    [Theory]
    [InlineData(40, 0.0437)]
    [InlineData(60, 0.0356)]
    public void The_standard_error_is_the_papers(int perClass, double expected) =>
        Assert.Equal(expected, SampleSize.StandardError(0.85, perClass, perClass), 4);

    [Fact]
    public void At_chance_the_size_is_that_of_the_mann_whitney_variance()
    {
        // (n + 1) / (12 (n / 2)^2) = (0.05 / 1.96)^2 at n = 513.2.
        Assert.Equal(514, SampleSize.People(0.5, 0.5));
        Assert.Equal(SampleSize.People(0.95, 0.5), SampleSize.People(1, 0.5));
    }

    [Theory]
    [InlineData(30, 30, 20, 0, "AtChance", 36, "Rising Level")]
    [InlineData(8, 24, 20, 0, "AtChance", 36, "Rising Level")]
    [InlineData(60, 60, 1, 1.5, "Level", 34, "Rising")]
    [InlineData(60, 60, 300, 0.2, "Rising", 26, "Level")]
    [InlineData(4, 30, 1, 3, "TooFewPeople", 40, "Rising Level")]
    public void The_trend_is_right_on_simulated_cohorts(
        int positives, int negatives, int features, double effect, string right, int fewestRight, string wrong)
    {
        int[] labels = [.. Enumerable.Repeat(0, positives), .. Enumerable.Repeat(1, negatives)];
        var labelling = new Labelling(labels, [.. Enumerable.Range(0, labels.Length)]);
        string TrendOf(int seed)
        {
            var random = new Random(seed);
            double[][] rows = Array.ConvertAll(labels, label =>
                Normal.Samples(random, label == 0 ? effect : 0, 1).Take(features).ToArray());
            return LearningCurve.Of(labelling, 2, 4, seed, splits =>
                Array.ConvertAll(splits, split => NearestMean(rows, labels, split.Training, split.HeldOut)))
                .Trend.ToString();
        }

        string[] trends = [.. Enumerable.Range(0, 40).Select(TrendOf)];
        Assert.InRange(trends.Count(trend => trend == right), fewestRight, 40);
        Assert.InRange(trends.Count(wrong.Split(' ').Contains), 0, 2);
    }

    [Fact]
    public void A_family_is_wholly_trained_on_tested_or_unused()
    {
        int[] families = [.. Enumerable.Range(0, 90).Select(one => one / 3)];
        int[] labels = [.. families.Select((family, one) => family < 10 ? one % 2 : family % 2)];
        var curve = LearningCurve.Of(new(labels, families), 2, 2, 0, splits => Array.ConvertAll(splits, split =>
        {
            Assert.Empty(split.Training.Intersect(split.HeldOut));
            Assert.All(split.Training.CountBy(one => families[one]), family => Assert.Equal(3, family.Value));
            Assert.All(split.HeldOut.CountBy(one => families[one]), family => Assert.Equal(3, family.Value));
            return Array.ConvertAll(split.HeldOut, one => new double[] { 1 - labels[one], labels[one] });
        }));
        Assert.Equal([1, 1, 1, 1, 1], curve.Points.Select(point => point.Auc));
    }

    [Fact]
    public void One_seed_gives_one_curve_on_any_number_of_threads()
    {
        using var cohort = new TestCohort(perClass: 8, effect: 1);
        var experiment = new Experiment
        {
            Cohort = new() { Path = cohort.Path },
            Pipelines = [Pipeline.Spectral],
            Study = [new LearningCurveItem { Repeats = 1 }],
        };
        object?[] Cells(int threads) =>
        [
            .. experiment.Evaluate(new() { Jobs = threads }).Tables.SelectMany(one => one.Rows).SelectMany(row => row),
        ];
        object?[] cells = Cells(1);
        Assert.Contains(13, cells);
        Assert.Equal(cells, Cells(3));
    }

    private static double[][] NearestMean(double[][] rows, int[] labels, int[] training, int[] heldOut)
    {
        var direction = new double[rows[0].Length];
        int positives = training.Count(one => labels[one] == 0);
        foreach (int one in training)
        {
            double weight = labels[one] == 0 ? 1.0 / positives : -1.0 / (training.Length - positives);
            System.Numerics.Tensors.TensorPrimitives.MultiplyAdd(rows[one], weight, direction, direction);
        }

        return Array.ConvertAll(heldOut, one =>
        {
            double score = System.Numerics.Tensors.TensorPrimitives.Dot<double>(rows[one], direction);
            return new[] { score, -score };
        });
    }
}
