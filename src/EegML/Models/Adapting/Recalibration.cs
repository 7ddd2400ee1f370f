using EegML.Learning;
using EegML.Settings;

namespace EegML.Models;

/// <summary>A rising line from a model's log-odds against the healthy class to a clinic's (Platt 1999).</summary>
internal sealed record Recalibration
{
    /// <summary>With fewer, one odd recording would set every probability.</summary>
    public const int FewestPatients = 3;

    private const double LeastSlope = 0.001, MostSlope = 10, FurthestIntercept = 1e4;

    [Within(0, MostSlope, ExcludesMinimum = true)]
    public required double Slope { get; init; }

    public required double Intercept { get; init; }

    /// <param name="healthy">The healthy people's log-odds.</param>
    /// <param name="patients">The patients'.</param>
    /// <param name="assumed">
    /// How common the model takes the condition to be. The result takes the same, whatever the local numbers are.
    /// </param>
    public static Recalibration Fit(double[] healthy, double[] patients, double assumed)
    {
        // Platt's soft targets keep the fit finite when the classes do not overlap. Both classes get the same, as
        // they weigh the same.
        double effectiveSize = 2 / (1.0 / healthy.Length + 1.0 / patients.Length);
        double doubt = 1 / (effectiveSize + 2);
        double Gradient(double slope, double intercept, Func<double, double> input) =>
            healthy.Average(score => (Logistic(slope * score + intercept) - doubt) * input(score))
            + patients.Average(score => (Logistic(slope * score + intercept) - (1 - doubt)) * input(score));
        double InterceptAt(double slope) =>
            Bisection.Root(intercept => Gradient(slope, intercept, _ => 1), -FurthestIntercept, FurthestIntercept);

        // The loss is convex, so its gradient rises along the best intercepts too.
        double best =
            Bisection.Root(slope => Gradient(slope, InterceptAt(slope), score => score), LeastSlope, MostSlope);
        return new() { Slope = best, Intercept = InterceptAt(best) + Probabilities.LogOdds(assumed) };
    }

    /// <summary>Several conditions keep their shares among themselves.</summary>
    public double[] Apply(IReadOnlyList<double> probabilities, int healthy)
    {
        double logOdds = Slope * Conformal.Evidence(probabilities, healthy) + Intercept;
        double ill = probabilities.Where((_, label) => label != healthy).Sum();
        double Share(double probability) => ill > 0 ? probability / ill : 1.0 / (probabilities.Count - 1);
        return
        [
            .. probabilities.Select((probability, label) =>
                label == healthy ? Logistic(-logOdds) : Share(probability) * Logistic(logOdds)),
        ];
    }

    /// <summary>An explanation stretched so that it adds up to the recalibrated probability of its class.</summary>
    public static ScoreExplanation Stretch(ScoreExplanation explanation, double slope, double before, double after)
    {
        double moved = Probabilities.LogOdds(before) - Probabilities.LogOdds(explanation.Baseline);
        double baseline = Logistic(Probabilities.LogOdds(after) - slope * moved);
        double change = before - explanation.Baseline;
        double stretch = Math.Abs(change) > 1e-12 ? (after - baseline) / change : 1;
        return explanation with
        {
            Baseline = baseline,
            Contributions = [.. explanation.Contributions.Select(one => one with { Change = stretch * one.Change })],
        };
    }

    private static double Logistic(double logOdds) => 1 / (1 + Math.Exp(-logOdds));
}
