using EegML.Data;
using EegML.Extraction;
using EegML.Pipelines;
using EegML.Settings;

namespace EegML.Evaluation;

/// <summary>A finished evaluation, with the features and runs that tables and reports are made from.</summary>
/// <param name="Result">The figures.</param>
/// <param name="Cohort">The people and their features.</param>
/// <param name="Tables">The features that each pipeline may use.</param>
/// <param name="Runs">Each pipeline's cross-validation; none in an outside test.</param>
internal sealed record Findings(
    EvaluationResult Result, LabelledCohort Cohort, IReadOnlyList<FeatureTable[]> Tables, IReadOnlyList<PipelineRun> Runs);

/// <summary>Evaluates several pipelines on one cohort. Building it checks everything that can be checked before the long work.</summary>
internal sealed class CrossValidation
{
    public const string NestedChoiceName = "nested-choice";

    private readonly EvaluationSettings _settings;
    private readonly EegWarning[] _ofFacts;
    private readonly ClinicalQuestions _questions;
    private readonly RunOptions _run;
    private readonly CohortFeatures _features;
    private readonly List<(string Name, Learner Learner, bool Leaks)> _pipelines = [];

    public CrossValidation(
        Cohort cohort,
        IReadOnlyList<Pipeline> pipelines,
        Preprocessing preprocessing,
        EvaluationSettings settings,
        RunOptions run,
        ClinicalQuestions? questions = null)
    {
        SettingsValidator.Check(settings);
        if (NameFault(pipelines) is string fault)
            throw new EegInputException(fault);
        LabelledCohort.RequireClasses(cohort);
        _questions = questions ?? ClinicalQuestions.None;
        _questions.Require(cohort);
        (_settings, _run, _features) = (settings, run, new(cohort, run));
        foreach (Pipeline pipeline in pipelines)
        {
            Learner learner = Learner.Of(pipeline, preprocessing, _features);
            _pipelines.Add((pipeline.ShownName, learner, pipeline.Split == PipelineSplit.LeakyEpochs));
        }

        _ofFacts = FactCheck.Warnings(pipelines, cohort);
        if (settings.NestedChoice && _pipelines.FindAll(pipeline => !pipeline.Leaks) is { Count: > 1 } honest)
            _pipelines.Add((NestedChoiceName, ChoiceLearner.Among(honest.Select(pipeline => (pipeline.Name, pipeline.Learner))), false));
        if (settings.Method == EvaluationMethod.LeaveOneSiteOut)
            SplitPlan.Sites(cohort, settings.SiteColumn);
        foreach (string column in settings.Confounds)
            SplitPlan.FindColumn(cohort, column);
    }

    /// <summary>Further features can be requested from it before <see cref="Run"/>.</summary>
    public CohortFeatures Features => _features;

    public static string? NameFault(IReadOnlyList<Pipeline> pipelines)
    {
        if (pipelines.Count == 0 || pipelines.Any(pipeline => string.IsNullOrWhiteSpace(pipeline.Name)))
            return "give at least one pipeline, and each a name.";
        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase) { NestedChoiceName };
        return pipelines.FirstOrDefault(pipeline => !names.Add(pipeline.ShownName)) is Pipeline repeated
            ? $"the pipeline name '{repeated.Name}' is taken. Give each pipeline a name of its own."
            : null;
    }

    public Findings Run(int seed, Action<FoldFit>? observe = null)
    {
        _features.Extract();
        var cohort = new LabelledCohort(_features, _features.Cohort.Classes);
        SplitPlan honest = SplitPlan.OfSubjects(cohort, _settings, seed);
        Labelling[] permutations = Permutations.Of(cohort, honest.Repeats[0], _settings, seed);

        // Sites differ too much in their mix of classes for training to be cut to one mix.
        bool leavesSitesOut = _settings.Method == EvaluationMethod.LeaveOneSiteOut;
        PipelineRun[] runs =
        [
            .. _pipelines.Select(pipeline => pipeline.Leaks
                ? new PipelineRun(
                    pipeline.Name,
                    pipeline.Learner,
                    SplitPlan.OfLeakyEpochs(cohort, pipeline.Learner, _settings, seed),
                    [],
                    cohort.Classes.Count,
                    seed)
                : new PipelineRun(pipeline.Name, pipeline.Learner, honest, permutations, cohort.Classes.Count, seed)
                {
                    MeasuresDrift = !leavesSitesOut && !ReadsSamples(pipeline.Learner),
                }),
        ];
        FoldRunner.Run(runs, _run, observe);

        // Observers see both runs of such a pipeline, and count only those in the findings.
        PipelineRun?[] levelled = Array.ConvertAll(runs, run => run.IsBiasedByPooling() ? run.WithSameMix() : null);
        FoldRunner.Run([.. levelled.OfType<PipelineRun>()], _run, observe);
        runs = [.. runs.Select((run, i) => levelled[i] ?? run)];

        HeldOutPipeline HeldOut(PipelineRun run)
        {
            ClinicalRun? clinical = _questions.AreAsked && !run.Leaks ? new(_questions, run, cohort, seed, _run) : null;
            int[][]? verdicts = clinical?.Verdicts;
            PipelineResult Complete(PipelineResult result) =>
                run.Complete(clinical?.Complete(result) ?? result, verdicts);
            return new(run.Name, run.SubjectProbabilities(), run.Leaks ? null : honest.FoldsOfSubjects, Complete)
            {
                ScoreOn = run.Leaks || leavesSitesOut ? null : folds => run.ScoreOn(folds, _run),
                Verdicts = verdicts,
            };
        }

        IEnumerable<EegWarning> ofChance = permutations.Length > 0
            ? Permutations.Warnings(cohort.Labelling, permutations)
            : Audit.Selections(runs.Where(run => run.Learner.Chooses && !run.Leaks).Select(run => run.Name));
        string[] unknownSites = [.. runs.SelectMany(run => run.UnknownSites)];
        EegWarning[] ofSites = unknownSites.Length > 0 ? [Learning.SiteMap.NotHarmonised(unknownSites)] : [];
        EvaluationResult result = new ResultSummary(cohort, _settings, seed, _run).Of(
            SettingNames.Value(_settings.Method),
            Array.ConvertAll(runs, HeldOut),
            [.. honest.Warnings, .. ofChance, .. ofSites, .. _ofFacts, .. _questions.Warnings(cohort)]);
        return new(result, cohort, [.. runs.Select(run => run.Learner.Tables.ToArray())], runs);
    }

    // A network draws the classes equally often, and the mean of raw epochs would say nothing of its lean.
    private static bool ReadsSamples(Learner learner) =>
        learner.Tables.Any(table => table.Extractors is [EegML.Features.SamplesExtractor]);
}
