using EegML.Learning;
using EegML.Signals;

namespace EegML.Tests.Learning;

public class ColumnChoiceTests
{
    [Theory]
    [InlineData(2, 1)]
    [InlineData(2, 19)]
    [InlineData(3, 11)]
    public void The_closed_form_equals_refitting_lda_without_each_person(int classes, int columns)
    {
        TrainingSet set = Tables.Blobs(classes, 9, columns, gap: 1).Select([.. Enumerable.Range(0, classes * 9).Where(row => row is not (0 or 6))]);
        var scores = ColumnScores.Of(set);
        int[] everyone = [.. Enumerable.Range(0, set.Labels.Length)];
        for (int column = 0; column < columns; column++)
        {
            TrainingSet one = set.Map(row => [row[column]]);
            int wrong = everyone.Count(left =>
                new LdaClassifier { Shrinkage = 0 }.Fit(one.Select([.. everyone.Except([left])])).Accuracy(one.Select([left])) == 0);
            Assert.Equal((double)wrong / everyone.Length, scores.Error[column]);
            IEnumerable<double> pairs =
                from a in Enumerable.Range(0, classes)
                from b in Enumerable.Range(0, a)
                select GroupComparison.Separation(one.Column(0, a), one.Column(0, b));
            Close.Equal(pairs.Average(), scores.Separation[column], 1e-12);
        }
    }

    [Fact]
    public void The_search_takes_least_error_then_greatest_j_and_logs_the_band()
    {
        // The first two columns make no error, and the second has the larger J. The third has the largest J and one error.
        double[][] rows = [.. Enumerable.Range(0, 40).Select(i => new[] { i % 2 * 10 + i / 5.0, i % 2 * 10 + i / 6.0, i == 0 ? 6 : i % 2 * 10 })];
        TrainingSet set = Tables.Of(rows, Enumerable.Range(0, 40).Select(i => i % 2));
        set = set with { Names = ["mean.bandscan.1-2", "mean.bandscan.4-7", "mean.bandscan.8-9"] };
        Assert.Equal(2, ColumnScores.Of(set).Separation.Index().MaxBy(column => column.Item).Index);
        Assert.Equal(["mean.bandscan.4-7"], new BandSearchStep().Fit(set).OutputNames(set.Names));
        new BandSearchStep().Fit(set with { Names = ["O1.bandscan.4-7", "O2.bandscan.4-7", "O2.bandscan.8-9"] });
        new BandSearchStep().Fit(set with { Names = ["a", "O1.kurtosis", "c"] });
        Assert.Equal([("band", "4-7"), ("band", "O2.bandscan.4-7"), ("band", "O1.kurtosis")], set.Log.Choices);
    }

    [Fact]
    public void A_column_that_varies_only_by_rounding_never_wins()
    {
        TrainingSet set = Tables.Of([[1, 1], [1, 4], [1 + 1e-7, 2], [1 + 1e-7, 3]], [0, 0, 1, 1]);
        Assert.Equal(1, ColumnScores.Of(set).Error[1]);
        Assert.Equal(["f1"], new BandSearchStep().Fit(set).OutputNames(set.Names));
        Assert.Equal(["f1"], new SelectStep().Fit(set).OutputNames(set.Names));
    }

    [Fact]
    public void Many_rows_a_person_are_scored_by_their_means()
    {
        TrainingSet set = Tables.Blobs(2, 6, 5, rowsEach: 3, gap: 0.5);
        TrainingSet means = Tables.Of(
            set.Rows().Chunk(3).Select(rows => Enumerable.Range(0, 5).Select(column => rows.Average(row => row[column])).ToArray()),
            set.Labels.Chunk(3).Select(labels => labels[0]));
        ColumnScores expected = ColumnScores.Of(means), actual = ColumnScores.Of(set.Select([.. Enumerable.Range(0, 36).OrderBy(row => row % 3)]));
        Assert.Equal(expected.Error, actual.Error);
        Close.Equal(expected.Separation, actual.Separation, 1e-12);
    }

    [Fact]
    public void A_nested_search_of_noise_stays_at_chance_though_its_best_column_looks_good()
    {
        double right = 0, apparent = 0;
        for (int seed = 0; seed < 30; seed++)
        {
            TrainingSet set = Tables.Blobs(2, 20, 435, gap: 0, seed: seed), unseen = Tables.Blobs(2, 10, 435, gap: 0, seed: 100 + seed);
            FittedStep step = new BandSearchStep().Fit(set);
            right += new LdaClassifier().Fit(step.Apply(set)).Accuracy(step.Apply(unseen)) / 30;
            apparent += (1 - ColumnScores.Of(set).Error.Min()) / 30;
        }

        Assert.InRange(right, 0.43, 0.57);
        Assert.InRange(apparent, 0.68, 1);
    }

    [Theory]
    [InlineData(SelectionCriterion.J, "f0", "f2")]
    [InlineData(SelectionCriterion.MannWhitney, "f0", "f1")]
    public void Selection_keeps_the_best_in_their_order(SelectionCriterion criterion, string first, string second)
    {
        // f1 is split perfectly, but an outlier spoils its J. f2 overlaps a little and f3 wholly.
        TrainingSet set = Tables.Of(
            [[1, 1, 1, 1], [2, 2, 2, 4], [3, 3, 3, 5], [4, 4, 7, 8], [15, 5, 6, 2], [16, 6, 10, 3], [17, 7, 11, 6], [18, 900, 12, 7]],
            [0, 0, 0, 0, 1, 1, 1, 1]);
        Assert.Equal([first, second], new SelectStep { Count = 2, Criterion = criterion }.Fit(set).OutputNames(set.Names));
    }
}
