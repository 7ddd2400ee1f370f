namespace EegML.Signals.Tests;

public class GroupComparisonTests
{
    [Fact]
    public void Mann_whitney_matches_scipy()
    {
        double[] column = [.. Reference.Values("table").Where((_, i) => i % 3 == 0)];
        (double u, double p) = GroupComparison.MannWhitney(column.AsSpan(0, 10), column.AsSpan(10));
        Close.Equal(Reference.Values("mannWhitney_column0_U_p"), [u, p], 1e-12);
    }

    [Theory]
    [InlineData(new double[] { 1, 2, 2, 3, 5, 5 }, new double[] { 2, 3, 4, 5, 6, 7, 7 }, 9.5, 0.11105494577590766)]
    [InlineData(new double[] { 19, 22, 16, 29, 24 }, new double[] { 20, 11, 17, 12 }, 17.0, 0.1111111111111111)]
    [InlineData(new double[] { 0.5, 3.5, 7.5 }, new double[] { 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13 }, 13.0, 0.36176470588235293)]
    public void Mann_whitney_matches_scipy_on_ties_and_small_groups(double[] a, double[] b, double expectedU, double expectedP)
    {
        (double u, double p) = GroupComparison.MannWhitney(a, b);
        Close.Equal([expectedU, expectedP], [u, p], 1e-12);
        Assert.Equal((a.Length * b.Length - u, p), GroupComparison.MannWhitney(b, a));
    }

    [Fact]
    public void Groups_of_one_constant_do_not_differ()
    {
        Assert.Equal((3, 1), GroupComparison.MannWhitney([0.1, 0.1], [0.1, 0.1, 0.1]));
        Assert.Equal(0, GroupComparison.Separation([0.1, 0.1], [0.1, 0.1, 0.1]));
    }

    [Fact]
    public void Separation_uses_sample_deviations() => Close.Equal(2, GroupComparison.Separation([1, 2, 3], [6, 8, 10]), 1e-12);

    [Fact]
    public void Empty_groups_and_missing_values_are_refused()
    {
        Assert.Throws<ArgumentException>(() => GroupComparison.Separation([], [1]));
        Assert.Throws<ArgumentException>(() => GroupComparison.MannWhitney([1], [double.NaN]));
    }
}
