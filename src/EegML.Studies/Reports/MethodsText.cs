using EegML.Cleaning;
using EegML.Data;
using EegML.Evaluation;
using EegML.Extraction;
using EegML.Preparation;
using EegML.Settings;

namespace EegML.Studies.Reports;

/// <summary>A paragraph for a paper, made from what was really run.</summary>
internal static class MethodsText
{
    private const int MostDescribed = 4;
    private const string AutoSentence =
        "Automatic cleaning saw one recording at a time and no label: it removed mains hum, "
        + "rebuilt bad electrodes, subtracted eye, heart and muscle components found by FastICA, repaired bursts by "
        + "subspace reconstruction, and rejected outlying half seconds.";

    public static string Of(ExperimentResults results) => string.Join(' ', Sentences(results));

    public static string Cleaning(IReadOnlyList<CleaningStep> steps) =>
        steps.Count == 0 ? "none" : string.Join(", then ", steps.Select(SettingsText.Of));

    private static IEnumerable<string> Sentences(ExperimentResults results)
    {
        EvaluationResult result = results.Evaluation;
        EvaluationSettings settings = results.Experiment.Evaluation;
        int headline = result.Pipelines.Index().First(entry => entry.Item == results.Headline).Index;
        SignalExtraction signal = results.Findings.Tables[headline][0].Signal;
        IEnumerable<string> data = signal.Chain.Plan.Input is TableInput
            ? FeatureTableText.Methods(results, signal)
            : Recordings(results, signal);
        IEnumerable<string> choice = Choice(results.Findings.Cohort.Features.Cohort);
        foreach (string sentence in choice.Concat(data).Concat(Pipelines(results)))
            yield return sentence;
        if (results.Tested is null && !results.Headline.Leaks)
            yield return $"Performance was estimated by {Splits(settings)}. "
                + "All of a person's data stayed on one side of every split, and all scaling, selection, tuning, "
                + "early stopping and calibration used the training people alone.";
        if (results.Headline.Limit is not null)
            yield return "People were classed by a limit that each training fold chose on inner held-out scores.";
        if (results.Headline.AddedValue is AddedValue added)
            yield return $"Logistic regressions on {Prose.List(added.Facts)}, with and without the EEG's inner "
                + "held-out log-odds, were compared on the same folds. Missing facts got the training mean, and an "
                + "AUC under 0.5 counted as 0.5.";
        if (result.Pipelines.Any(pipeline => pipeline.Leaks))
            yield return "Pipelines marked as leaky were split by epoch instead, to show how much that inflates a "
                + "result.";
        foreach (string sentence in AuditText.Statistics(results))
            yield return sentence;
    }

    /// <summary>Which part of the cohort was chosen, and who was left out.</summary>
    private static IEnumerable<string> Choice(Cohort cohort)
    {
        CohortOptions options = cohort.Options;
        string[] parts =
        [
            .. NamePart.All.Where(part => part.Wanted(options) is not null)
                .Select(part => $"{part.Word} '{part.Wanted(options)}'"),
            .. options.Derivatives is string folder ? [$"the derivatives '{folder}'"] : (string[])[],
        ];
        if (parts.Length > 0)
            yield return $"The recordings of {string.Join(" and ", parts)} were chosen.";
        if (options.Label is string label)
            yield return $"The classes were taken from '{label}'.";
        IEnumerable<Omission> omitted = cohort.LeftOut.Where(one => one.Kind != OmissionKind.OtherClass);
        foreach (IGrouping<string, string> ids in omitted.GroupBy(one => one.Reason, one => one.Id))
            yield return $"Left out ({ids.Key}): {Wording.All(ids)}.";
        RecordingSource[] marked =
            [.. cohort.Subjects.SelectMany(one => one.Recordings).Where(one => one.Marks.Count > 0)];
        if (marked.Length > 0)
        {
            int stretches = marked.Sum(one => one.Marks.Count(mark => mark.Stretch is not null));
            int electrodes = marked.Sum(one => one.Marks.Count) - stretches;
            yield return $"In {Prose.Count(marked.Length, "recording")}, {stretches} "
                + $"{(stretches == 1 ? "stretch" : "stretches")} and {Prose.Count(electrodes, "electrode")} "
                + "were marked as bad by hand.";
        }

        foreach (string sentence in AuditText.Skipped(cohort))
            yield return sentence;
    }

    private static IEnumerable<string> Recordings(ExperimentResults results, SignalExtraction signal)
    {
        EvaluationResult result = results.Evaluation;
        SignalPlan plan = signal.Chain.Plan;
        int lost = signal.Subjects.Sum(subject => subject.LostEpochs);
        bool isAuto = signal.Chain.Applied.Exists(step => step is AutoCleaning);
        string artefacts = signal.Chain.JoinsStretches ? "artefacts, " : "";
        int interpolated = signal.Subjects.Count(subject => subject.Recordings.Any(recording => recording.Quality.Interpolated.Length > 0));

        string cropEnd = plan.Crop.End is double end ? Prose.Number(end) : "the end";
        yield return $"EEG from {AuditText.People(result)} was analysed with "
            + $"EegML {Product.Version} (seed {results.Experiment.Seed}), "
            + $"using {(plan.MinChannels is null ? "" : "whichever each recording had of ")}"
            + $"{Prose.Count(signal.Chain.Layout.Channels.Count, "channel")} at {Prose.Number(plan.Rate)} Hz"
            + (plan.Crop == new Crop() ? "." : $", from second {Prose.Number(plan.Crop.Start)} to {cropEnd}.");
        MarkTally[][] marks =
            [.. signal.Subjects.Select(
                subject => Array.ConvertAll(subject.Recordings, recording => recording.Quality.Marks))];
        foreach (string sentence in MarkFindings.Methods(plan.Marks, marks))
            yield return sentence;
        string overlap = plan.Epochs.Overlap > 0 ? $" that overlapped by {Prose.Percent(plan.Epochs.Overlap)}" : "";
        string cleaned = signal.Chain.Applied.Count == 0
            ? "The signal was not filtered or re-referenced, and was"
            : $"The signal was cleaned by {Cleaning(signal.Chain.Applied)}, and";
        yield return cleaned
            + $" cut into epochs of {Prose.Number(plan.Epochs.Seconds)} s{overlap}: "
            + $"{signal.Subjects.Sum(subject => subject.Epochs)} were used"
            + (lost > 0
                ? $", and {lost} left out as {artefacts}flat, clipped, missing or outside the amplitude limits."
                : ".")
            + (isAuto ? $" {AutoSentence}" : "")
            + (interpolated > 0 ? $" Lost channels were interpolated by spherical splines in {interpolated} of the people." : "")
            + (results.Findings.Cohort.Features.Signals.Skip(1).Any()
                ? " Other pipelines or members of a vote read the signal in their own way."
                : "");
    }

    private static IEnumerable<string> Pipelines(ExperimentResults results)
    {
        if (results.Tested is { Definition.Training: Models.TrainingRecord training } model)
        {
            // Within subjects a person is in several classes, so the sizes are not summed.
            string[] classes = Models.DisplayNames.Of(model.Classes, results.Experiment.ClassNames, model.ClassNames);
            string sizes = string.Join(", ", classes.Zip(training.ClassSizes, (name, size) => $"{size} {name}"));
            string origin = $"a model trained on the cohort {training.Cohort} ({sizes})";
            return [$"They were scored, with no refitting, by {origin}: {SettingsText.Pipeline(training.Recipe)}."];
        }

        IReadOnlyList<Pipeline> all = results.Experiment.Pipelines;
        IEnumerable<string> described = all.Where(pipeline => all.Count <= MostDescribed || pipeline.ShownName == results.Headline.Name)
            .Select(pipeline => $"The pipeline '{pipeline.ShownName}' used {SettingsText.Pipeline(SettingsWriter.Write(pipeline))}.");
        if (all.Count > MostDescribed)
            described = described.Prepend($"{all.Count} pipelines were compared.");
        return results.Headline.Name == CrossValidation.NestedChoiceName
            ? described.Append(
                "The reported figure is that of choosing among them by an inner subject-wise 5-fold cross-validation in each training fold.")
            : described;
    }

    private static string Splits(EvaluationSettings settings) => settings.Method switch
    {
        EvaluationMethod.KFold => $"stratified subject-wise {settings.Folds}-fold cross-validation"
            + (settings.Repeats > 1 ? $", pooled over {settings.Repeats} repeats" : ""),
        EvaluationMethod.LeaveOneSiteOut => $"leaving out each value of '{settings.SiteColumn}' in turn",
        _ => "leave-one-subject-out cross-validation",
    };
}
