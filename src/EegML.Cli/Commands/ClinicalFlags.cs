using System.CommandLine;
using EegML.Studies;
using EegML.Studies.Tables;

namespace EegML.Cli.Commands;

/// <summary>The flags for added value, a limit and a prevalence. Each replaces the study item of its kind.</summary>
internal sealed class ClinicalFlags(EegCommand command, bool evaluates)
{
    private readonly Option<string> _addedTo = command.Text(
        "--added-to", "A,B",
        evaluates
            ? "Compare these facts alone, such as age,sex, with the facts and the EEG together."
            : "Use these facts, such as age,sex, together with the EEG. Scoring then needs them.");
    private readonly Option<string> _sensitivity = command.Text(
        "--at-sensitivity", "P", "Class people by a limit that is chosen in training to find this share, such as 0.9.");
    private readonly Option<string> _specificity = command.Text(
        "--at-specificity", "P", "As --at-sensitivity, to clear this share of the other class.");
    private readonly Option<string>? _prevalence = !evaluates ? null : command.Text(
        "--prevalence", "P", "Give predictive values and a decision curve where this share have the condition.");

    /// <summary>Whether a flag asks for something to be fitted.</summary>
    public bool Fits(ParseResult parsed) =>
        (parsed.GetValue(_addedTo) ?? parsed.GetValue(_sensitivity) ?? parsed.GetValue(_specificity)) is not null;

    public Experiment Over(Experiment experiment, ParseResult parsed)
    {
        var items = new List<StudyItem>();
        if (EegCommand.Names(parsed, _addedTo) is string[] facts)
            items.Add(new AddedToItem { Facts = facts });
        double? sensitivity = ScoreCommand.Share(parsed, _sensitivity);
        double? specificity = ScoreCommand.Share(parsed, _specificity);
        if (sensitivity is not null && specificity is not null)
            throw new UsageException("--at-sensitivity and --at-specificity set the same limit. Give one.");
        if ((sensitivity ?? specificity) is not null)
            items.Add(new LimitItem { Sensitivity = sensitivity, Specificity = specificity });
        if (_prevalence is not null && ScoreCommand.Share(parsed, _prevalence) is double prevalence)
            items.Add(new DecisionCurveItem { Prevalence = prevalence });

        bool IsKept(StudyItem given) => !items.Exists(item => item.GetType() == given.GetType());
        return experiment with { Study = [.. experiment.Study.Where(IsKept), .. items] };
    }
}
