using EegML.Data;

namespace EegML.Evaluation;

/// <summary>One pipeline's probabilities for every subject.</summary>
/// <param name="Name">The pipeline's name.</param>
/// <param name="Probabilities">By repeat, then subject, then class.</param>
/// <param name="Folds">By repeat, the fold of each subject from 0, or -1 for one who was in several.</param>
/// <param name="Complete">Adds what only the run knows.</param>
internal sealed record HeldOutPipeline(
    string Name, double[][][] Probabilities, int[][]? Folds, Func<PipelineResult, PipelineResult> Complete)
{
    /// <summary>Scores the subjects again on other folds, where the evaluation allows that.</summary>
    public Func<int[], double[]?[]>? ScoreOn { get; init; }

    /// <summary>By repeat, each subject's class where a limit decides it; or null for the likeliest.</summary>
    public int[][]? Verdicts { get; init; }
}

/// <summary>Turns held-out probabilities into figures, comparisons, baselines and the audit's warnings.</summary>
internal sealed class ResultSummary(LabelledCohort cohort, EvaluationSettings settings, int seed, RunOptions run)
{
    public EvaluationResult Of(string method, HeldOutPipeline[] pipelines, IEnumerable<EegWarning> warnings)
    {
        // The baselines are one more piece of work, so that they run beside the resampling.
        object[] pieces = run.Map<object>(null, pipelines.Length + 1, i => i == 0
            ? Confounds.Of(cohort, settings)
            : Bootstrap.Pooled(cohort.Labelling, pipelines[i - 1].Probabilities, pipelines[i - 1].Verdicts, seed));
        (Confounds confounds, Bootstrap[] bootstraps) = ((Confounds)pieces[0], [.. pieces.OfType<Bootstrap>()]);
        bool isCrossValidated = method != OutsideTest.Method;
        PipelineResult[] results =
        [
            .. pipelines.Select((pipeline, i) =>
                pipeline.Complete(new(pipeline.Name, bootstraps[i].Metrics(settings.Undecided, isCrossValidated))
                {
                    Predictions = Predictions(bootstraps[i].Scores, pipeline.Folds),
                    MatchedAucs = confounds.Matched(pipeline),
                }))
                .Select((result, i) => WithSites(result, pipelines[i])),
        ];
        int[] compared = [.. Enumerable.Range(0, results.Length)
            .Where(i => !results[i].Leaks && results[i].Name != CrossValidation.NestedChoiceName)];
        int people = cohort.Subjects.DistinctBy(subject => subject.Person).Count();
        return new()
        {
            Subjects = people,
            Classes = cohort.Classes,
            ClassSizes = cohort.ClassSizes,
            Method = method,
            ChanceLevel = 1.0 / cohort.Classes.Count,
            Warnings = run.Worded(
            [
                .. cohort.Warnings,
                .. confounds.Warnings,
                .. warnings,
                .. Audit.Leaks(results.Where(result => result.Leaks).Select(result => result.Name)),
                .. Audit.SameMix(results.Where(result => result.SameMix).Select(result => result.Name)),
                .. Audit.Constants(results.Select(result => (result.Name, result.Predictions, result.Auc))),
                .. Audit.Overconfidence(results),
                .. Audit.BestOfMany(compared.Length, settings.NestedChoice),
            ]),
            Pipelines = results,
            Comparisons = compared.Length < 2 ? [] : PairedComparisons.Of([.. compared.Select(i => (results[i].Name, bootstraps[i]))]),
            Baselines = confounds.Baselines,
            WithinSubject = people < cohort.Subjects.Count,
            SamePerson = cohort.SamePerson,
            Skipped = cohort.Features.Cohort.Skipped,
            DistinctPeople = cohort.DistinctPeople,
        };
    }

    private PipelineResult WithSites(PipelineResult result, HeldOutPipeline pipeline)
    {
        if (SiteFolds.ColumnInUse(cohort.Features.Cohort, settings) is not string column)
            return result;
        PeopleGroup[] sites = PeopleGroup.ByColumn(cohort.Subjects, column);
        if (Array.TrueForAll(sites, site => site.Name is null))
            return result;
        var figures = new GroupFigures(sites, cohort.Labelling.Labels, cohort.Labelling.Groups, pipeline);
        string PersonOf(int subject) => cohort.Subjects[subject].Person;
        return result with
        {
            Sites = Array.ConvertAll(sites, site => new SiteResult(site.Name, figures.Of(site, PersonOf))),
            WithinSites = figures.AucWithin(column),
        };
    }

    private SubjectPrediction[] Predictions(HeldOutScores scores, int[][]? folds) =>
    [
        .. scores.Probabilities.Select((probabilities, row) =>
        {
            (int repeat, int subject) = Math.DivRem(row, cohort.Subjects.Count);
            return new SubjectPrediction(
                cohort.Subjects[subject].Person, cohort.Classes[scores.Labels[row]],
                cohort.Classes[scores.Predicted[row]],
                probabilities, folds?[repeat][subject] + 1 ?? 0, repeat + 1, settings.Undecided.Holds(probabilities));
        }),
    ];
}
