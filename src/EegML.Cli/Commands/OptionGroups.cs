using System.CommandLine;

namespace EegML.Cli.Commands;

/// <summary>Puts options under headings, for the help and for docs/options.md.</summary>
internal static class OptionGroups
{
    public const string Usual = "Usual options";
    public const string Other = "Other options";

    /// <summary>Each heading and its flags, in order. Any other flag stands under <see cref="Other"/>.</summary>
    public static readonly (string Heading, string[] Flags)[] Topics =
    [
        ("Testing", [
            "--folds", "--repeats", "--leave-out", "--permutations", "--nested-choice", "--model",
            "--learning-curve", "--electrode-sets", "--tripod"]),
        ("Clinical questions", ["--added-to", "--at-sensitivity", "--at-specificity", "--prevalence", "--facts"]),
        ("Sites and confounds", ["--harmonise", "--regress-out", "--balance-sites", "--not-confounds"]),
        ("The recipe", ["--config", "--pipeline", "--clean", "--epoch", "--epochs-within-kept"]),
        ("People and classes", [
            "--classes", "--label", "--merge-classes", "--class-names", "--subject-column", "--subject-pattern",
            "--roles", "--features", "--keep-together", "--within-subject", "--trust-ids"]),
        ("Which recordings", ["--task", "--session", "--acq", "--run", "--desc", "--derivatives", "--skip-unusable"]),
        ("Which stretches", [
            "--rest", "--any-state", "--keep-marks", "--skip-marks", "--until-marks", "--require-marks",
            "--keep-bad", "--mark-words", "--marks-file"]),
        ("What a file does not say", ["--rate", "--unit", "--channel-names", "--cap", "--variable", "--code-page"]),
        ("Running", ["--jobs", "--seed", "--cache", "--no-cache", "--shard", "--notes"]),
    ];

    /// <summary>A command's options: the few that most people need, then the rest by topic.</summary>
    public static IEnumerable<(string Heading, Option[] Options)> Of(EegCommand command) =>
        command.UsualFlags.Count == 0
            ? Group(command.Options, [], rest: "Options")
            : Group(command.Options, [(Usual, [.. command.UsualFlags]), .. Topics], Other);

    /// <summary>Puts each option under the first heading that names it, and leaves out empty headings.</summary>
    public static IEnumerable<(string Heading, Option[] Options)> Group(
        IEnumerable<Option> options, IEnumerable<(string Heading, string[] Flags)> headings, string rest)
    {
        List<Option> left = [.. options];
        foreach ((string heading, string[] flags) in headings)
        {
            Option[] group = [.. flags.SelectMany(flag => left.Where(option => option.Name == flag))];
            left.RemoveAll(group.Contains);
            if (group.Length > 0)
                yield return (heading, group);
        }

        if (left.Count > 0)
            yield return (rest, [.. left]);
    }
}
