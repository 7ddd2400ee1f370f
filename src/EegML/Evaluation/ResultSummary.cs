using EegML.Data;

namespace EegML.Evaluation;

/// <summary>One pipeline's probabilities for every subject.</summary>
/// <param name="Name">The pipeline's name.</param>
/// <param name="Probabilities">By subject, then class.</param>
/// <param name="Folds">The fold of each subject, from 0, if they were in one.</param>
/// <param name="Complete">Adds what only the run knows.</param>
internal sealed record HeldOutPipeline(string Name, double[][] Probabilities, int[]? Folds, Func<PipelineResult, PipelineResult> Complete);

/// <summary>Turns held-out probabilities into figures, comparisons, baselines and the audit's warnings.</summary>
internal sealed class ResultSummary(LabelledCohort cohort, EvaluationSettings settings, int seed, RunOptions run)
{
    public EvaluationResult Of(string method, HeldOutPipeline[] pipelines, IEnumerable<EegWarning> warnings)
    {
        // The baselines are one more piece of work, so that they run beside the resampling.
        object[] pieces = run.Map<object>(null, pipelines.Length + 1, i => i == 0
            ? Confounds.Baselines(cohort.People, cohort.Labelling.Labels, settings)
            : new Bootstrap(cohort.Labelling, pipelines[i - 1].Probabilities, seed));
        (Baseline[] baselines, Bootstrap[] bootstraps) = ((Baseline[])pieces[0], [.. pieces.OfType<Bootstrap>()]);
        PipelineResult[] results =
        [
            .. pipelines.Select((pipeline, i) =>
                pipeline.Complete(new(pipeline.Name, bootstraps[i].Metrics(settings.Undecided)) { Predictions = Predictions(bootstraps[i].Scores, pipeline.Folds) })),
        ];
        int[] compared = [.. Enumerable.Range(0, results.Length).Where(i => !results[i].Leaks && results[i].Name != CrossValidation.NestedChoiceName)];
        return new()
        {
            Subjects = cohort.Subjects.Count,
            Classes = cohort.Classes,
            ClassSizes = cohort.ClassSizes,
            Method = method,
            ChanceLevel = 1.0 / cohort.Classes.Count,
            Warnings = [.. warnings, .. cohort.Warnings, .. baselines.Where(baseline => baseline.IsConfound).Select(Confounds.Warning), .. Audit(results, compared.Length)],
            Pipelines = results,
            Comparisons = compared.Length < 2 ? [] : PairedComparisons.Of([.. compared.Select(i => (results[i].Name, bootstraps[i]))]),
            Baselines = baselines,
        };
    }

    private SubjectPrediction[] Predictions(HeldOutScores scores, int[]? folds) =>
    [
        .. cohort.Subjects.Select((subject, i) => new SubjectPrediction(
            subject.Id, cohort.Classes[scores.Labels[i]], cohort.Classes[scores.Predicted[i]], scores.Probabilities[i], folds?[i] + 1 ?? 0, settings.Undecided.Holds(scores.Probabilities[i]))),
    ];

    private IEnumerable<EegWarning> Audit(PipelineResult[] results, int compared)
    {
        if (results.Where(result => result.Leaks).Select(result => result.Name).ToArray() is { Length: > 0 } leaking)
        {
            yield return new("leaky-split", $"These pipelines were split by epoch, so each person was in both training and test: {Prose.List(leaking)}. "
                + "Their figures are inflated and say nothing about new people.");
        }

        if (results.Where(IsConstant).Select(result => result.Name).ToArray() is { Length: > 0 } constant)
        {
            yield return new("constant-scores", $"These pipelines gave everyone about the same probability: {Prose.List(constant)}. "
                + "They learned nothing; check that the features vary, and weaken any penalty.");
        }

        if (compared > 1)
        {
            yield return new("best-of-many", $"{compared} pipelines were compared, so the best one's figure is optimistic. " + (settings.NestedChoice
                ? $"Report '{CrossValidation.NestedChoiceName}', which makes that choice inside each training fold."
                : "For an unbiased figure add --nested-choice, which makes that choice inside each training fold."));
        }
    }

    // A model that learned nothing still differs between folds by the share of each class that it was trained on.
    private static bool IsConstant(PipelineResult result)
    {
        static bool Agree(IEnumerable<SubjectPrediction> people) => people.Max(one => one.Probabilities[0]) - people.Min(one => one.Probabilities[0]) < 1e-4;
        return Agree(result.Predictions) || (result.Auc <= 0.5 && result.Predictions.GroupBy(one => one.Label).All(Agree))
            || (result.Predictions.Count > 2 * result.Predictions.Max(one => one.Fold) && result.Predictions.GroupBy(one => one.Fold).All(Agree));
    }
}
