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
        ComponentRegistry registry)
    {
        SettingsValidator.Check(settings);
        LabelledCohort.RequireClasses(cohort);
        var features = new CohortFeatures(cohort, run);
        (string Name, Learner Learner)[] learners =
            [.. pipelines.Select(pipeline => (pipeline.Name, Learner.Of(pipeline, preprocessing, features, registry)))];
        Dictionary<SignalExtraction, FeatureTable> profiles = features.Signals.ToDictionary(signal => signal, SpectrumProfile.Request);
        Dictionary<SignalExtraction, SignalTraits> traits = features.Signals.ToDictionary(signal => signal, signal => new SignalTraits(signal));
        features.Extract();

        var labelled = new LabelledCohort(features, cohort.Classes);
        var log = new FitLog();
        FittedPipeline fitted = labelled.FitAll(learners.Length == 1 ? learners[0].Learner : ChoiceLearner.Among(learners), seed, log);
        if (fitted.Branches.Select(branch => branch.Table.Signal).Distinct().ToArray() is not [SignalExtraction signal])
            throw new EegInputException(
                "The members of a vote chose different cleaning or epochs, and a model holds one. Move those grid keys to the vote itself.");
        Pipeline chosen = pipelines.Count == 1 ? pipelines[0] : pipelines.First(pipeline => pipeline.Name == log.Choices[0].Value);
        SpectrumProfile[] spectra = Array.ConvertAll(signal.Subjects, subject => SpectrumProfile.Of(profiles[signal], subject));
        var definition = new ModelDefinition
        {
            Classes = [.. cohort.Classes],
            Signal = signal.Chain.Plan,
            Undecided = settings.Undecided,
            Training = new()
            {
                Pipeline = chosen.Name,
                Cohort = Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(cohort.Path))),
                ClassSizes = labelled.ClassSizes,
                Seed = seed,
                Version = Product.Version,
                Recipe = SettingsWriter.Write(chosen),
                Choices = [.. log.Choices.Select(choice => $"{choice.Setting} = {choice.Value}")],
                Sketches = !settings.Fingerprints
                    ? []
                    : [.. signal.Subjects.SelectMany(subject => subject.Sketches).Distinct().Order(StringComparer.Ordinal)],
            },
            Branches = Array.ConvertAll(fitted.Branches, branch => new ModelBranch
            {
                Weight = branch.Weight,
                Level = branch.Table.Level,
                Features = branch.Table.Extractors,
                Chain = branch.Chain,
            }),
            Norms = Array.ConvertAll(fitted.Branches, Norms),

            // A spread under 2 dB would flag ordinary people when the training cohort is small or uniform.
            Spectrum = Envelope.Of(
                FeatureMatrix.Of(Array.ConvertAll(spectra, spectrum => spectrum.Curve)), largest: 3, leastDeviation: 0.2, leastLimit: 4),
            Traits = Envelope.Of(
                FeatureMatrix.Of([.. signal.Subjects.Zip(spectra, traits[signal].Of)]), largest: 1, leastDeviation: 0.13, leastLimit: 5),
            GroupSpectra = GroupSpectrum.OfClasses(spectra, labelled.Labelling.Labels),
        };
        IEnumerable<Baseline> confounds = Confounds.Baselines(labelled.People, labelled.Labelling.Labels, new())
            .Where(baseline => baseline.IsConfound);
        return new(definition, "The new model") { TrainingWarnings = [.. labelled.Warnings, .. confounds.Select(Confounds.Warning)] };
    }

    private static BranchNorms Norms(FittedBranch branch)
    {
        FeatureMatrix people = branch.Table.SubjectMeans();
        double[][] inputs = [.. Enumerable.Range(0, people.Rows).Select(person => branch.Chain.Transform(people[person]).ToArray())];
        return new()
        {
            Features = Envelope.Of(people, people.Columns, leastDeviation: 0, leastLimit: 4),
            Typical = FeatureMatrix.Of(inputs).Moments().Means,
        };
    }
}
