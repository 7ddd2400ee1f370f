using EegML.Data;
using EegML.Extraction;
using EegML.Models;
using EegML.Pipelines;

namespace EegML.Evaluation;

/// <summary>Tests a saved model on a labelled cohort. Nothing is fitted.</summary>
internal static class OutsideTest
{
    public const string Method = "outside-test";

    private const string Counted = "They are counted here, though scoring gives them no verdict.";

    // The warnings of single scores that bear on the figures, with the words around the people's names.
    private static readonly (string Code, string Before, string After)[] Flags =
    [
        ("unlike-training", "These recordings are unlike the training data:", Counted),
        (AgeRange.Code, "These are far younger or older than the model's patients:", Counted),
        (LocalSite.UnknownCode, "The model does not know the site of",
            "Their features were not harmonised. Estimate that site from its healthy people with EegModel.Adapt."),
        (FactModel.ImputedCode, "A fact that the model uses is missing for", "They were given the training mean."),
        (LocalReference.SeenCode, "The model was adapted on the recordings of",
            "These figures are no outside test. Remove those people from the cohort."),
        (LocalReference.IdCode, "The model was adapted on people with the ids of",
            "If they are the same people, these figures are no outside test: remove them."),
        (LocalReference.UnlikeCode, "These differ in age or electrodes from the people that the model was adapted on:",
            "The false-alarm rate may not hold for them."),
    ];

    public static Findings Run(EegModel model, Cohort cohort, EvaluationSettings settings, int seed, RunOptions run)
    {
        Settings.SettingsValidator.Check(settings);
        LabelledCohort.RequireClasses(cohort);
        model.Definition.WithFacts?.RequireGiven(cohort.Subjects);
        var features = new CohortFeatures(cohort, run);
        var scorer = new ModelScorer(model.Definition, features.Signal);
        var warnings = new List<EegWarning>();
        IReadOnlyList<string> classes = MatchClasses(model, cohort, warnings);
        features.Extract();

        var labelled = new LabelledCohort(features, classes);
        SubjectScore Score(int person) =>
            scorer.Score(Array.ConvertAll(scorer.Signals, signal => signal.Subjects[person]), []);
        SubjectScore[] scores = run.Map(null, labelled.People.Length, Score);
        if (Named(labelled.Subjects, scores, score => score.SeenInTraining) is string seen)
        {
            warnings.Add(new("seen-in-training", $"The model was trained on the recordings of {seen}, "
                + "so these figures are no outside test and are too high. Remove those people from the cohort."));
        }

        HashSet<string> recognised =
            [.. labelled.Subjects.Where((_, i) => scores[i].SeenInTraining).Select(subject => subject.Person)];
        const string TooHigh = "these figures are no outside test and are too high";
        if (TrainingPeople.Warning(model.Definition.Training, features.Cohort, recognised, TooHigh) is { } sharedIds)
            warnings.Add(sharedIds);

        foreach ((string code, string before, string after) in Flags)
        {
            if (Named(labelled.Subjects, scores, score => score.Warnings.Any(one => one.Code == code)) is string named)
                warnings.Add(new(code, $"{before} {named}. {after}"));
        }

        // Figures count the class with the largest share, so an adapted model's shares are laid about its limit.
        LocalReference? reference = model.Definition.Reference;
        double[][] probabilities =
            Array.ConvertAll(scores, score => reference?.AboutTheLimit(score) ?? [.. score.Probabilities]);
        if (reference is not null)
            warnings.Add(new("adapted-model", $"The model is adapted, and is counted by its rule. {reference.Rule()}"));
        PipelineResult AsScored(PipelineResult result) =>
            reference is null ? result : WithProbabilities(result, scores, labelled.Labelling, seed);

        DecisionLimit? limit = model.Definition.Limit;
        int[]? verdicts = limit is null ? null : Array.ConvertAll(probabilities, limit.Verdict);
        HeldOutScores Against(Labelling labelling) => new(labelling.Labels, probabilities, verdicts);

        // With nothing to refit, permuting the labels against the fixed scores is the whole test.
        Labelling[] permutations = Permutations.Of(labelled, null, settings, seed);
        HeldOutScores[] permuted = Array.ConvertAll(permutations, Against);
        warnings.AddRange(Permutations.Warnings(labelled.Labelling, permutations));
        var heldOut = new HeldOutPipeline(model.Definition.Training.Pipeline, [probabilities], null, result =>
            AsScored(Permutations.Test(result, Against(labelled.Labelling), permuted)))
        {
            Verdicts = verdicts is null ? null : [verdicts],
        };
        var summary = new ResultSummary(labelled, settings with { Undecided = model.Definition.Undecided }, seed, run);
        EvaluationResult result = summary.Of(Method, [heldOut], warnings);
        return new(result, labelled, [[.. scorer.Pipeline.Branches.Select(branch => branch.Table)]], []);
    }

    // The counts stay. What speaks of probabilities takes those that scoring gives.
    private static PipelineResult WithProbabilities(
        PipelineResult result, SubjectScore[] scores, Labelling labelling, int seed)
    {
        double[][] probabilities = Array.ConvertAll(scores, score => score.Probabilities.ToArray());
        SubjectMetrics own = new Bootstrap(labelling, probabilities, seed).Metrics(new());
        return result with
        {
            Auc = own.Auc,
            Brier = own.Brier,
            Intervals = result.Intervals with { Auc = own.Intervals.Auc, Brier = own.Intervals.Brier },
            Predictions = [.. result.Predictions.Select((one, i) => one with { Probabilities = probabilities[i] })],
        };
    }

    private static string? Named(IReadOnlyList<Subject> subjects, SubjectScore[] scores, Func<SubjectScore, bool> test)
    {
        string[] ids = [.. subjects.Where((_, i) => test(scores[i])).Select(subject => subject.Person).Distinct()];
        int people = subjects.DistinctBy(subject => subject.Person).Count();
        return ids.Length == 0 ? null : $"{ids.Length} of the {people} people ({Prose.List(ids)})";
    }

    /// <summary>The cohort's names for the model's classes, in the model's order.</summary>
    private static IReadOnlyList<string> MatchClasses(EegModel model, Cohort cohort, List<EegWarning> warnings)
    {
        string?[] byName =
            [.. model.Classes.Select(name => cohort.Classes.FirstOrDefault(own => own.Equals(name, StringComparison.OrdinalIgnoreCase)))];
        if (cohort.Classes.Count == byName.Length && !byName.Contains(null))
            return byName!;
        if (cohort.Classes.Count != byName.Length || byName.Where((name, i) => name is not null && name != cohort.Classes[i]).Any())
        {
            throw new EegInputException(
                $"{cohort.Path}: its classes are {Prose.List(cohort.Classes)}, and the model's are {Prose.List(model.Classes)}. "
                + $"Name the cohort's matching classes, in the model's order, with {Wording.ClassesOption}.");
        }

        warnings.Add(new("class-mapping", $"The classes have other names than the model's, and were matched in order: "
            + $"{string.Join(", ", cohort.Classes.Zip(model.Classes, (own, known) => $"{own} as {known}"))}. "
            + $"Change the order with {Wording.ClassesOption}."));
        return cohort.Classes;
    }
}
