using EegML.Data;
using EegML.Extraction;
using EegML.Models;
using EegML.Pipelines;

namespace EegML.Evaluation;

/// <summary>Tests a saved model on a labelled cohort. Nothing is fitted.</summary>
internal static class OutsideTest
{
    public const string Method = "outside-test";

    public static Findings Run(EegModel model, Cohort cohort, EvaluationSettings settings, int seed, RunOptions run)
    {
        Settings.SettingsValidator.Check(settings);
        LabelledCohort.RequireClasses(cohort);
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
        if (TrainingPeople.Warning(model.Definition.Training, labelled, recognised) is EegWarning sharedIds)
            warnings.Add(sharedIds);

        static bool IsUnlike(SubjectScore score) => score.Warnings.Any(warning => warning.Code == "unlike-training");
        if (Named(labelled.Subjects, scores, IsUnlike) is string unlike)
            warnings.Add(new(
                "unlike-training",
                $"These recordings are unlike the training data: {unlike}. "
                    + "They are counted here, though scoring gives them no verdict."));

        // With nothing to refit, permuting the labels against the fixed scores is the whole test.
        double[][] probabilities = Array.ConvertAll(scores, score => score.Probabilities.ToArray());
        Labelling[] permutations = Permutations.Of(labelled, null, settings, seed);
        HeldOutScores[] permuted = Array.ConvertAll(permutations, one => new HeldOutScores(one.Labels, probabilities));
        warnings.AddRange(Permutations.Warnings(labelled.Labelling, permutations));
        var heldOut = new HeldOutPipeline(model.Definition.Training.Pipeline, [probabilities], null, result =>
            Permutations.Test(result, new(labelled.Labelling.Labels, probabilities), permuted));
        var summary = new ResultSummary(labelled, settings with { Undecided = model.Definition.Undecided }, seed, run);
        EvaluationResult result = summary.Of(Method, [heldOut], warnings);
        return new(result, labelled, [[.. scorer.Pipeline.Branches.Select(branch => branch.Table)]], []);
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
