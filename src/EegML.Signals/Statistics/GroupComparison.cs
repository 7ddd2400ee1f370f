using MathNet.Numerics;

namespace EegML.Signals;

/// <summary>How well one feature tells two groups apart.</summary>
public static class GroupComparison
{
    private const int LargestExactGroup = 8;

    /// <summary>
    /// J = |mean(a) - mean(b)| / (sd(a) + sd(b)), with sample SDs; a group of one has SD 0.
    /// Equal means give 0, and two different constants give infinity.
    /// </summary>
    public static double Separation(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        Check(a, nameof(a));
        Check(b, nameof(b));
        double distance = Math.Abs(Deviations.Mean(a) - Deviations.Mean(b));
        return distance == 0 ? 0 : distance / (SampleDeviation(a) + SampleDeviation(b));
    }

    /// <summary>
    /// The Mann-Whitney test: U of the first group, and the two-sided p-value. As in SciPy, p is exact when a group has at most
    /// eight values and nothing is tied, and otherwise normal with corrections for ties and continuity.
    /// </summary>
    public static (double U, double P) MannWhitney(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        Check(a, nameof(a));
        Check(b, nameof(b));
        (double u, double ties) = CountWins(a, b);
        double pairs = (double)a.Length * b.Length, total = a.Length + b.Length, lesser = Math.Min(u, pairs - u);
        int smaller = Math.Min(a.Length, b.Length);
        if (ties == 0 && smaller <= LargestExactGroup)
            return (u, Math.Min(1, 2 * ExactTail((int)lesser, smaller, Math.Max(a.Length, b.Length))));

        double variance = pairs / 12 * (total + 1 - ties / (total * (total - 1))), excess = pairs / 2 - lesser - 0.5;
        return (u, excess <= 0 ? 1 : SpecialFunctions.Erfc(excess / Math.Sqrt(2 * variance)));
    }

    /// <summary>The pairs in which a is greater, with ties as halves, and the sum of t^3 - t over runs of t equal values.</summary>
    private static (double U, double Ties) CountWins(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double[] first = a.ToArray(), second = b.ToArray();
        Array.Sort(first);
        Array.Sort(second);
        double u = 0, ties = 0;
        for (int i = 0, j = 0; i < first.Length || j < second.Length;)
        {
            double value = j == second.Length || (i < first.Length && first[i] < second[j]) ? first[i] : second[j];
            int firstBelow = i, secondBelow = j;
            while (i < first.Length && first[i] == value)
                i++;
            while (j < second.Length && second[j] == value)
                j++;
            u += (j + secondBelow) / 2.0 * (i - firstBelow);
            double run = i - firstBelow + j - secondBelow;
            ties += run * run * run - run;
        }

        return (u, ties);
    }

    // The chances of each U are the coefficients of the product over i of (1 - q^(larger + i)) / (1 - q^i), scaled to sum 1.
    private static double ExactTail(int u, int smaller, int larger)
    {
        var chances = new double[u + 1];
        chances[0] = 1;
        double orderings = 1;
        for (int i = 1; i <= smaller; i++)
        {
            for (int k = u; k >= larger + i; k--)
                chances[k] -= chances[k - larger - i];
            for (int k = i; k <= u; k++)
                chances[k] += chances[k - i];
            orderings = orderings * (larger + i) / i;
        }

        return chances.Sum() / orderings;
    }

    private static double SampleDeviation(ReadOnlySpan<double> group)
    {
        using var deviations = new Pooled<double>(group.Length);
        return Math.Sqrt(Deviations.FromMean(group, deviations.Span) / Math.Max(1, group.Length - 1));
    }

    private static void Check(ReadOnlySpan<double> group, string name)
    {
        if (group.IsEmpty)
            throw new ArgumentException("A group needs at least one value.", name);
        foreach (double value in group)
        {
            if (!double.IsFinite(value))
                throw new ArgumentException("A group's values must be finite.", name);
        }
    }
}
