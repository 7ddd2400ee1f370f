using EegML.Learning;

namespace EegML.Evaluation;

/// <summary>The log-odds above which the verdict is the positive class. Saved in models.</summary>
internal sealed record DecisionLimit
{
    public required LimitTarget Target { get; init; }

    public required double LogOdds { get; init; }

    internal double Probability => ProbabilitiesOf(LogOdds)[0];

    public static double LogOddsOf(IReadOnlyList<double> probabilities) =>
        Probabilities.Log(probabilities[0]) - Probabilities.Log(probabilities[1]);

    public static double[] ProbabilitiesOf(double logOdds) =>
        [1 / (1 + Math.Exp(-logOdds)), 1 / (1 + Math.Exp(logOdds))];

    /// <summary>The class of someone with these probabilities.</summary>
    public int Verdict(IReadOnlyList<double> probabilities) => LogOddsOf(probabilities) > LogOdds ? 0 : 1;
}
