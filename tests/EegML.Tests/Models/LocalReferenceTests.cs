using EegML.Data;
using EegML.Evaluation;
using EegML.Models;

namespace EegML.Tests.Models;

/// <summary>The statistics of a local reference, on simulated scores.</summary>
public class LocalReferenceTests
{
    [Theory]
    [InlineData(9, 0.1, 0.1)]
    [InlineData(19, 0.1, 0.1)]
    [InlineData(19, 0.05, 0.05)]
    [InlineData(25, 0.1, 2 / 26.0)]
    public void The_real_rate_has_the_stated_mean_and_interval(int people, double rate, double expected)
    {
        var random = new Random(1);
        double RealRate(int _) =>
            1 - Conformal.Limit([.. Enumerable.Range(0, people).Select(_ => random.NextDouble())], rate);
        double[] rates = [.. Enumerable.Range(0, 4000).Select(RealRate)];
        Interval interval = Conformal.RealRate(people, rate);
        Close.Equal(expected, rates.Average(), 0.005);
        Close.Equal(0.025, rates.Count(real => real < interval.Low) / 4000.0, 0.01);
        Close.Equal(0.025, rates.Count(real => real > interval.High) / 4000.0, 0.01);
    }

    [Fact]
    public void A_tie_counts_against_an_alarm()
    {
        double[] reference = [.. Enumerable.Range(1, 19).Select(score => (double)score)];
        Assert.Equal((0.15, 0.1), (Conformal.P(reference, 18), Conformal.P(reference, 18.5)));
        Assert.Equal(18, Conformal.Limit(reference, 0.1));
        Assert.Equal([9, 19, 33], Array.ConvertAll([0.1, 0.05, 0.03], Conformal.FewestPeople));
    }

    [Fact]
    public void Recalibration_finds_the_true_line_whatever_the_local_numbers()
    {
        // Unit Gaussians about 3 and 5 have the log-odds 2 x - 8.
        var random = new Random(2);
        double Gaussian() =>
            Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());
        double[] Scores(int count, double mean) => [.. Enumerable.Range(0, count).Select(_ => mean + Gaussian())];
        var line = Recalibration.Fit(Scores(2000, 3), Scores(400, 5), assumed: 0.5);
        Close.Equal(2, line.Slope, 0.25);
        Close.Equal(4, -line.Intercept / line.Slope, 0.1);
    }

    [Fact]
    public void Recalibration_is_modest_on_few_people_and_never_turns_the_ranking()
    {
        double[] low = [-3, -2.5, -2, -2, -1.5, -1, -1, -0.5, 0], high = [2, 3, 4];
        Assert.InRange(Recalibration.Fit(low, high, 0.5).Apply([0.95, 0.05], healthy: 1)[0], 0.7, 0.92);
        var reversed = Recalibration.Fit(high, low, 0.5);
        Assert.True(reversed.Slope > 0);
        Close.Equal(0.5, reversed.Apply([0.95, 0.05], healthy: 1)[0], 0.01);
    }

    [Theory]
    [InlineData("Age", "8", true)]
    [InlineData("age_years", "26", true)]
    [InlineData("age", "20-25", true)]
    [InlineData("Age (months)", "96", true)]
    [InlineData("age", "45", false)]
    [InlineData("age", "88", false)]
    [InlineData("age", "999", false)]
    [InlineData("age_at_onset", "8", false)]
    [InlineData("stage", "2", false)]
    public void Only_a_known_age_far_from_the_patients_is_excluded(string column, string cell, bool isExcluded)
    {
        static Subject Aged(string column, string cell) =>
            new("one", null, [], new Dictionary<string, string> { [column] = cell });
        AgeRange ages = AgeRange.Of([Aged("Age", "49"), Aged("Age", "63"), Aged("Age", "79")])!;
        Assert.Equal((45, 80), (ages.Low, ages.High));
        Assert.Equal(isExcluded, ages.Excludes(Aged(column, cell)));
    }
}
