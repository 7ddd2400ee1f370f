using EegML.Data;

namespace EegML.Evaluation;

/// <summary>Warnings about how a result may mislead, judged from the pipelines' results.</summary>
internal static class Audit
{
    public static IEnumerable<EegWarning> Leaks(IEnumerable<string> names) => About(names, "leaky-split", list =>
        $"These pipelines were split by epoch, so each person was in both training and test: {list}. "
        + "Their figures are inflated and say nothing about new people.");

    public static IEnumerable<EegWarning> SameMix(IEnumerable<string> names) => About(names, "same-mix", list =>
        $"These pipelines were fitted again with the same number of each class in every training fold: {list}. "
        + "Holding someone out had tilted their scores against that person's class, which makes the AUC too low. "
        + "The figures are those of the second fit.");

    public static IEnumerable<EegWarning> Constants(IEnumerable<(string Name, IReadOnlyList<SubjectPrediction> Predictions, double Auc)> pipelines) =>
        About(
            pipelines.Where(pipeline => IsConstant(pipeline.Predictions, pipeline.Auc)).Select(pipeline => pipeline.Name),
            "constant-scores",
            list => $"These pipelines gave everyone about the same probability: {list}. "
                + "They learned nothing; check that the features vary, and weaken any penalty.");

    public static IEnumerable<EegWarning> Overconfidence(IEnumerable<PipelineResult> results) => About(
        results.Where(IsOverconfident).Select(result => result.Name),
        "overconfident",
        list => $"These pipelines were over 99% sure and wrong for more than one person in twenty: {list}. "
            + "Set 'calibrate: true' on the classifier before you read its probabilities.");

    public static IEnumerable<EegWarning> Selections(IEnumerable<string> names) => About(names, "narrow-intervals", list =>
        $"These pipelines choose features or settings by the labels: {list}. "
        + "Those choices vary between cohorts more than the intervals and paired tests allow for, "
        + "so use EvaluationSettings.Permutations "
        + "before you claim that one beats chance.");

    public static IEnumerable<EegWarning> BestOfMany(int compared, bool isNested) => compared < 2 ? [] :
    [
        new("best-of-many", $"{compared} pipelines were compared, so the best one's figure is optimistic. " + (isNested
            ? $"Report '{CrossValidation.NestedChoiceName}', which makes that choice inside each training fold."
            : "For an unbiased figure use EvaluationSettings.NestedChoice, "
                + "which makes that choice inside each training fold.")),
    ];

    private static IEnumerable<EegWarning> About(IEnumerable<string> names, string code, Func<string, string> message) =>
        names.ToArray() is { Length: > 0 } some ? [new(code, message(Prose.List(some)))] : [];

    // A model that learned nothing still differs between folds by the share of each class that it was trained on.
    private static bool IsConstant(IReadOnlyList<SubjectPrediction> predictions, double auc)
    {
        static bool Agree(IEnumerable<SubjectPrediction> people) =>
            people.Max(one => one.Probabilities[0]) - people.Min(one => one.Probabilities[0]) < 1e-4;
        SubjectPrediction[] first = [.. predictions.Where(one => one.Repeat == 1)];
        return Agree(first) || (auc <= 0.5 && first.GroupBy(one => one.Label).All(Agree))
            || (first.Length > 2 * first.Max(one => one.Fold) && first.GroupBy(one => one.Fold).All(Agree));
    }

    private static bool IsOverconfident(PipelineResult result)
    {
        int sureAndWrong = result.Predictions.Count(one => one.Predicted != one.Label && one.Probabilities.Max() > 0.99);
        return sureAndWrong > 1 && sureAndWrong > 0.05 * result.Predictions.Count;
    }
}
