using EegML.Settings;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace EegML.Evaluation;

/// <summary>A wanted sensitivity or specificity. Saved in models.</summary>
internal sealed record LimitTarget
{
    public required bool IsSensitivity { get; init; }

    [Within(0, 1, ExcludesMinimum = true, ExcludesMaximum = true)]
    public required double Share { get; init; }

    /// <summary>The class whose scores place the limit.</summary>
    internal int Class => IsSensitivity ? 0 : 1;

    /// <summary>With fewer of that class, the limit lies beyond all their scores.</summary>
    internal double FewestPeople => Math.Ceiling(Math.Max(Share, 1 - Share) / Math.Min(Share, 1 - Share) - 1e-9);

    public string Describe() => $"a {(IsSensitivity ? "sensitivity" : "specificity")} of {Prose.Number(Share)}";

    /// <param name="logOdds">Held-out scores, higher for the positive class.</param>
    /// <param name="labels">Each one's class.</param>
    public DecisionLimit Choose(double[] logOdds, int[] labels)
    {
        IEnumerable<double> own = logOdds.Where((_, i) => labels[i] == Class);

        // A patient who is on the limit is found, and a control who is on it is cleared.
        double limit = IsSensitivity ? -Bound(own.Select(score => -score)) - 1e-9 : Bound(own) + 1e-9;
        return new() { Target = this, LogOdds = limit };
    }

    // A new score lies under the k-th of n with probability k / (n + 1) (Weibull 1939). Beyond the scores, the bound
    // is that of a normal prediction interval.
    private double Bound(IEnumerable<double> scores)
    {
        double[] sorted = [.. scores.Order()];
        int count = sorted.Length;
        double place = Share * (count + 1) - 1;
        if (place > -1e-9 && place < count - 1 + 1e-9)
        {
            int below = Math.Min((int)place, count - 2);
            return double.Lerp(sorted[below], sorted[below + 1], place - below);
        }

        double spread = sorted.StandardDeviation() * Math.Sqrt(1 + 1.0 / count);
        double normal = sorted.Average() + StudentT.InvCDF(0, 1, count - 1, Share) * spread;
        return place < 0 ? Math.Min(normal, sorted[0]) : Math.Max(normal, sorted[^1]);
    }
}
