using EegML.Data;

namespace EegML.Evaluation;

/// <summary>
/// Puts confounds into words: the strongest one by one, and the rest together. Each starts with its name.
/// </summary>
internal static class ConfoundWarnings
{
    private const string Code = "confound";
    private const int MostAlone = 4;

    public static IEnumerable<EegWarning> Of((Baseline Baseline, string Advice)[] confounds)
    {
        (Baseline Baseline, string Advice)[] rivals = Array.FindAll(confounds, one => !one.Baseline.FollowsCondition);
        foreach ((Baseline baseline, string advice) in rivals.Take(MostAlone))
            yield return new(Code, $"{Alone(baseline)} {advice}");

        if (rivals.Length > MostAlone)
            yield return new(Code, Together([.. rivals.Skip(MostAlone).Select(one => one.Baseline)]));

        Baseline[] scores = [.. confounds.Select(one => one.Baseline).Where(baseline => baseline.FollowsCondition)];
        if (scores.Length > 0)
        {
            string message = $"{Together(scores)} A clinical score or diagnosis follows from the condition, "
                + $"so that is expected, and the classifier never sees it. To silence this, "
                + $"{Remedies.Exempt(scores.Select(score => score.ShownName))}.";
            yield return new(Code, message) { Level = WarningLevel.Note };
        }
    }

    private static string Alone(Baseline baseline) =>
        $"{baseline.ShownName} alone predicts the label: {Prose.Percent(baseline.Accuracy)} of {baseline.Subjects} people "
        + $"right (balanced accuracy {Share(baseline)}, p = {Prose.PValue(baseline.P)}).";

    private static string Together(Baseline[] baselines) => baselines is [Baseline only]
        ? Alone(only)
        : $"{Prose.List(baselines.Select(one => $"{one.ShownName} ({Share(one)})"))}: each alone predicts the label, with "
            + "that balanced accuracy.";

    private static string Share(Baseline baseline) => Prose.Number(baseline.BalancedAccuracy, "0.000");
}
