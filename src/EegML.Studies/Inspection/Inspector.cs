using EegML.Data;
using EegML.Models;
using EegML.Settings;

namespace EegML.Studies.Inspection;

/// <summary>Tells what a recording, a cohort or a saved model holds, and what is wrong with it.</summary>
public static class Inspector
{
    /// <summary>Inspects whatever is at the path.</summary>
    /// <param name="path">A recording, a cohort's folder or table, a model's zip or a shipped model's name.</param>
    /// <param name="options">Which part of a cohort to use, and what its files do not say.</param>
    /// <param name="run">Threads and progress.</param>
    /// <returns>A <see cref="RecordingSummary"/>, a <see cref="CohortSummary"/>, or the summary of a model.</returns>
    /// <exception cref="EegInputException">It cannot be opened at all. Lesser faults are in the summary.</exception>
    public static Summary Of(string path, CohortOptions? options = null, RunOptions? run = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        options ??= new();
        run ??= new();
        if (ShippedModels.Find(path) is string shipped)
            return ModelSummary.Of(shipped);
        if (Unreadable.IsPackedCohort(path))
            throw new EegInputException($"{path}: {Unreadable.UnpackAdvice}");
        if (path.EndsWith(".zip", StringComparison.OrdinalIgnoreCase) && !Directory.Exists(path))
            return ModelSummary.Of(path);
        return Cohort.IsCohort(path, options)
            ? CohortSummary.Of(path, options, run)
            : Worded(RecordingSummary.Of(path, options.Read, new()), run);
    }

    /// <summary>Inspects one recording, reading its marks with the further words of some settings.</summary>
    /// <exception cref="EegInputException">It cannot be opened.</exception>
    public static Summary OfRecording(
        string path, MarkSettings marks, ReadOptions? options = null, RunOptions? run = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(marks);
        SettingsValidator.Check(marks);
        return Worded(RecordingSummary.Of(path, options ?? new(), marks), run ?? new());
    }

    /// <summary>The columns that a model reads of a person, such as the age, or the site if it harmonises.</summary>
    public static IReadOnlyList<string> FactsOf(EegModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        TrainingRecord training = model.Definition.Training;
        string[] age = training.PatientAges is null ? [] : ["age"];
        IEnumerable<string> added = model.Definition.WithFacts?.Facts.Select(fact => fact.Name) ?? [];
        return [.. added.Concat(FactsOfSteps(training.Recipe)).Concat(age).Distinct(StringComparer.OrdinalIgnoreCase)];
    }

    /// <summary>One line on what a model was trained on.</summary>
    public static string Describe(EegModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        TrainingRecord training = model.Definition.Training;
        string sizes =
            string.Join(" and ", model.ClassNames.Zip(training.ClassSizes, (name, size) => $"{size} {name}"));
        string channels = model.Definition.Signal.Input.Describe(model.Layout);
        string choices = string.Concat(training.Choices.Select(choice => $", {choice}"));
        return $"pipeline '{training.Pipeline}', trained on {sizes}, {channels}{choices}";
    }

    private static IEnumerable<string> FactsOfSteps(SettingsNode? recipe)
    {
        static IEnumerable<string> Texts(SettingsNode? node) => node is ListNode list
            ? list.Items.SelectMany(Texts)
            : node is ScalarNode { Text: string text } ? [text] : [];
        return recipe switch
        {
            ListNode list => list.Items.SelectMany(FactsOfSteps),
            MapNode map => (map["type"] as ScalarNode)?.Text switch
            {
                "combat" => Texts(map["site"]).Concat(Texts(map["keep"])),
                "regress-out" => Texts(map["facts"]),
                _ => map.Entries.SelectMany(entry => FactsOfSteps(entry.Value)),
            },
            _ => [],
        };
    }

    private static Summary Worded(Summary summary, RunOptions run) =>
        summary with { Warnings = run.Worded(summary.Warnings) };
}
