using EegML.Data;
using EegML.Evaluation;
using EegML.Extraction;
using EegML.Learning;
using EegML.Pipelines;
using EegML.Settings;

namespace EegML.Models;

/// <summary>Fits one pipeline to a whole cohort with the learner that evaluation uses, and records what scoring needs beside the weights.</summary>
internal static class ModelTraining
{
    /// <summary>Given several pipelines, the best is chosen by an inner cross-validation.</summary>
    public static EegModel Train(
        Cohort cohort,
        IReadOnlyList<Pipeline> pipelines,
        Preprocessing preprocessing,
        TrainingSettings settings,
        int seed,
        RunOptions run,
        ClinicalQuestions? questions = null,
        EvaluationSettings? evaluation = null)
    {
        SettingsValidator.Check(settings);
        LabelledCohort.RequireClasses(cohort);
        questions ??= ClinicalQuestions.None;
        questions.Require(cohort);
        string[] classNames = DisplayNames.Of(cohort.Classes, settings.ClassNames);
        var features = new CohortFeatures(cohort, run);
        (string Name, Learner Learner)[] learners =
            [.. pipelines.Select(pipeline => (pipeline.Name, Learner.Of(pipeline, preprocessing, features)))];
        Dictionary<SignalExtraction, SignalTraits> traits = features.Signals.ToDictionary(signal => signal, signal => new SignalTraits(signal));
        features.Extract();

        var labelled = new LabelledCohort(features, cohort.Classes);
        var log = new FitLog
        {
            Cancellation = run.Cancellation,
            OnProgress = share => run.Progress?.Report(new("Training, in percent", (long)(100 * share), 100)),
        };
        Learner learner = learners.Length == 1 ? learners[0].Learner : ChoiceLearner.Among(learners);
        FittedPipeline fitted = labelled.FitAll(learner, seed, log);
        ClinicalFit? clinical =
            questions.AreAsked ? questions.Fit(learner, InnerFolds(labelled, evaluation, seed), seed, log) : null;
        ILookup<SignalExtraction, FeatureTable> tables =
            fitted.Branches.ToLookup(branch => branch.Table.Signal, branch => branch.Table);
        SignalExtraction[] signals = [.. features.Signals.Where(tables.Contains)];
        ModelSignal[] saved = Array.ConvertAll(signals, signal =>
            ModelSignal.Of(
                traits[signal], tables[signal].SelectMany(table => table.Extractors), labelled.Labelling.Labels));
        IEnumerable<string> everySketch =
            signals.SelectMany(signal => signal.Subjects).SelectMany(subject => subject.Sketches);
        string[] sketches = settings.Fingerprints ? [.. everySketch.Distinct().Order(StringComparer.Ordinal)] : [];
        Pipeline chosen = pipelines.Count == 1 ? pipelines[0] : pipelines.First(pipeline => pipeline.Name == log.Choices[0].Value);
        var definition = new ModelDefinition
        {
            Classes = [.. cohort.Classes],
            ClassNames = settings.ClassNames.Count > 0 ? classNames : [],
            Signal = saved[0].Plan,
            Undecided = questions.Target is null ? settings.Undecided : UndecidedZone.None,
            Training = new()
            {
                Pipeline = chosen.Name,
                Cohort = TrainingRecord.NameOf(cohort),
                ClassSizes = labelled.ClassSizes,
                Seed = seed,
                Version = Product.Version,
                Recipe = SettingsWriter.Write(chosen),
                Choices = [.. log.Choices.Select(choice => $"{choice.Setting} = {choice.Value}")],
                Sketches = sketches,
                People = settings.Fingerprints ? TrainingPeople.Hashes(labelled.Subjects, sketches) : [],
                PatientAges = AgeRange.Of(Patients(labelled)),
            },
            Branches = Array.ConvertAll(fitted.Branches, branch => new ModelBranch
            {
                Weight = branch.Weight,
                Level = branch.Table.Level,
                Features = branch.Table.Extractors,
                Chain = branch.Chain,
                Name = branch.Name,
                Signal = Array.IndexOf(signals, branch.Table.Signal),
            }),
            Norms = Array.ConvertAll(fitted.Branches, Norms),
            CheckedHertz = saved[0].CheckedHertz,
            Spectrum = saved[0].Spectrum,
            Traits = saved[0].Traits,
            GroupSpectra = saved[0].GroupSpectra,
            OtherSignals = saved[1..],
            WithFacts = clinical?.Combined,
            Limit = clinical?.CombinedLimit ?? clinical?.Limit,
        };
        Confounds confounds = Confounds.Of(labelled, new() { NotConfounds = settings.NotConfounds });
        return new(definition, "The new model")
        {
            TrainingWarnings = run.Worded(
            [
                .. labelled.Warnings,
                .. confounds.Warnings,
                .. questions.Warnings(labelled),
                .. DisplayNames.Unused(cohort.Classes, settings.ClassNames),
            ]),
        };
    }

    // They are those of the evaluation's training folds, so that it describes this model.
    private static SplitPlan InnerFolds(LabelledCohort cohort, EvaluationSettings? evaluation, int seed)
    {
        SplitPlan plan = evaluation?.Method == EvaluationMethod.LeaveOneSiteOut
            ? SplitPlan.OfSubjects(cohort, evaluation, seed)
            : SplitPlan.OfEveryone(cohort);
        return plan.Inner([.. Enumerable.Range(0, plan.Cases.Length)], seed);
    }

    // Where no label names the controls, everyone counts.
    private static IEnumerable<Subject> Patients(LabelledCohort cohort)
    {
        int? controls = HealthyClass.Among(cohort.Classes);
        return cohort.Subjects.Where((_, subject) => cohort.Labelling.Labels[subject] != controls);
    }

    private static BranchNorms Norms(FittedBranch branch)
    {
        if (branch.Chain.Classifier is IExplainsItself)
            return new() { Features = new() { Means = [], Deviations = [], Largest = 0, Limit = 0 }, Typical = [] };

        FeatureMatrix people = branch.Table.SubjectMeans();
        FittedChain chain = branch.Chain.Neutral();
        double[][] inputs =
            [.. Enumerable.Range(0, people.Rows).Select(person => chain.Transform(people[person]).ToArray())];
        return new()
        {
            Features = Envelope.Of(people, people.Columns, leastDeviation: 0, leastLimit: 4),
            Typical = FeatureMatrix.Of(inputs).Moments().Means,
        };
    }
}
