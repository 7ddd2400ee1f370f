using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using EegML.App.Storage;
using EegML.Evaluation;
using EegML.Studies;

namespace EegML.App.Runs;

/// <summary>One thing that is known of a run, in words.</summary>
/// <param name="Name">What it is.</param>
/// <param name="Value">What it was in this run.</param>
/// <param name="IsDigest">Whether the value only stands for a file's content.</param>
internal sealed record RunFact(string Name, string Value, bool IsDigest = false);

/// <summary>What the list of runs shows of one.</summary>
internal sealed record RunRecord(RunFact[] Figures, RunFact[] Settings, bool HasRecordings, bool HasChecklist)
{
    public static RunRecord Of(
        ExperimentResults results, Choices choices, Offer offer, Experiment experiment, string folder)
    {
        EvaluationResult result = results.Evaluation;
        string OfEach(Func<PipelineResult, string> figure) => string.Join("; ", result.Pipelines.Select(
            one => result.Pipelines.Count == 1 ? figure(one) : $"{one.Name}: {figure(one)}"));
        int serious = result.Warnings.Count(warning => warning.Level == WarningLevel.Serious);
        RunFact[] figures =
        [
            new("AUC", OfEach(one => Within(one.Auc, one.Intervals.Auc))),
            new("Balanced accuracy", OfEach(one => Within(one.BalancedAccuracy, one.Intervals.BalancedAccuracy))),
            new("Sensitivity", OfEach(one => Rounded(one.Sensitivity))),
            new("Specificity", OfEach(one => Rounded(one.Specificity))),
            new("Serious warnings", $"{serious}"),
        ];
        RunFact[] settings =
        [
            .. Described(choices, offer),
            new("People", string.Join(", ", result.ClassSizes.Zip(result.Classes, (size, name) => $"{size} {name}"))),
            new("Cohort table", Digest(folder, Study.TableName), IsDigest: true),
            new("Marks", Digest(folder, Study.MarksName), IsDigest: true),
            new("State", StateOf(experiment)),
            new("Seed", $"{experiment.Seed}"),
            new("Experiment file", Digest(folder, Study.ExperimentName, without: "analyses:"), IsDigest: true),
        ];
        return new(figures, settings, offer.HasRecordings, results.HasChecklist);
    }

    private static RunFact[] Described(Choices choices, Offer offer)
    {
        static string Yes(bool isOn) => isOn ? "yes" : "no";
        static string? Share(double? share, string lead = "") =>
            share is null ? null : string.Create(CultureInfo.InvariantCulture, $"{lead}{100 * share:0.###}%");
        string heldOut = choices.Method switch
        {
            EvaluationMethod.LeaveOneSiteOut => "each site in turn",
            EvaluationMethod.KFold => "in folds",
            _ => "each person in turn",
        };
        string? limit = Share(choices.Sensitivity, "sensitivity ") ?? Share(choices.Specificity, "specificity ");
        return
        [
            new("Recipe", Array.Find(Recipe.All, one => one.Name == choices.Recipe)?.Title ?? "The file's own"),
            new("Automatic cleaning", Yes(choices.Clean)),
            new("Held out", heldOut),
            new("Sites harmonised", Yes(choices.Harmonise)),
            new("Sites balanced", Yes(choices.Balance)),
            new("Kept together", choices.KeepTogether ?? offer.Family ?? "no"),
            new("Added to", choices.AddedTo.Count == 0 ? "no" : string.Join(", ", choices.AddedTo)),
            new("Limit", limit ?? "no"),
            new("Prevalence", Share(choices.Prevalence) ?? "no"),
            new("Learning curve", Yes(choices.LearningCurve)),
            new("Checklist", Yes(choices.Checklist)),
            new("Permutations", choices.Permutations == 0 ? "no" : $"{choices.Permutations}"),
        ];
    }

    private static string StateOf(Experiment experiment)
    {
        string[] rest = experiment.Marks is { Rest: true, AnyState: false } ? ["waking rest"] : [];
        string[] task = experiment.Cohort.Task is string name ? [$"task {name}"] : [];
        IEnumerable<string> skipped = experiment.Marks.Skip.Select(mark => $"not {mark}");
        return string.Join(", ", rest.Concat(task).Concat(experiment.Marks.Keep).Concat(skipped).DefaultIfEmpty("any"));
    }

    private static string Rounded(double value) => value.ToString("0.00", CultureInfo.InvariantCulture);

    private static string Within(double value, Interval interval) =>
        $"{Rounded(value)} ({Rounded(interval.Low)} to {Rounded(interval.High)})";

    private static string Digest(string folder, string name, string? without = null)
    {
        string path = Path.Combine(folder, name);
        if (!File.Exists(path))
            return "no";
        IEnumerable<string> lines = File.ReadLines(path)
            .Where(line => without is null || !line.StartsWith(without, StringComparison.Ordinal));
        byte[] digest = SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', lines)));
        return $"version {Convert.ToHexStringLower(digest, 0, 3)}";
    }
}
