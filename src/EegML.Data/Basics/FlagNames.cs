using System.Text.RegularExpressions;

namespace EegML.Data;

/// <summary>
/// Words a message for a user of the eegml command. The libraries' advice names C# settings, and a setting's flag is
/// its name in kebab case unless it is listed here.
/// </summary>
internal static partial class FlagNames
{
    private static readonly (string Library, string Tool)[] Exceptions =
    [
        ("Preprocessing.Cleaning", "an experiment file (--config)"),
        ("Preprocessing.OptionalChannels", "optionalChannels in an experiment file"),
        ("EpochSettings.Seconds", "--epoch"),
        ("EvaluationSettings.SiteColumn", "--leave-out"),
        ("MarkSettings.KeepBad", "--keep-bad"),
        ("MarkSettings.Keep", "--keep-marks"),
        ("MarkSettings.Words", "--mark-words"),
        ("MarkSettings.Until", "--until-marks"),
        ("CohortSettings.Path or Experiment.On", "its path after the command"),
        ("CohortSummary.SaveTable", "eegml inspect --write-table"),
        ("Experiment.ExportFeatures", "'eegml features'"),
        ("Pipeline.Correcting by site", "--harmonise"),
        ("Pipeline.Correcting for", "--regress-out"),
        ("Pipeline.BalancingSites", "--balance-sites"),
        ("ScoreBatch.OfPerson", "--age or --facts"),
        ("EegModel.Adapt", "'eegml adapt'"),
        ("EegModel.Save", "'eegml train'"),
        ("CleaningRun.Of", "eegml clean"),
        ("Inspector.Of", "eegml inspect"),
    ];

    public static string In(string message)
    {
        foreach ((string library, string tool) in Exceptions)
            message = message.Replace(library, tool, StringComparison.Ordinal);

        // Most messages name no setting, and are spared the pattern's start-up.
        bool MayName(string owner) => message.Contains(owner, StringComparison.Ordinal);
        return MayName("Options.") || MayName("Settings.") || MayName("Preprocessing.")
            ? Setting().Replace(message, match => FlagOf(match.Groups[1].Value))
            : message;
    }

    private static string FlagOf(string setting) => "-" + string.Concat(
        setting.Select(letter => char.IsUpper(letter) ? $"-{char.ToLowerInvariant(letter)}" : $"{letter}"));

    [GeneratedRegex(@"\b(?:(?:Cohort|Read)Options|(?:Evaluation|Export|Mark|Adapt)Settings|Preprocessing)\.([A-Z]\w+)")]
    private static partial Regex Setting();
}
