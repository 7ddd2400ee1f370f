using System.CommandLine;
using System.Text.RegularExpressions;
using EegML.Cli.Commands;

namespace EegML.Cli.Tests;

public sealed class HelpTests
{
    private const string Introduction = """
        # Commands and options

        `--help` after a command shows its options, the usual ones first, with examples. Options override an
        [experiment file](experiments.md).
        """;

    private static readonly EegCommand[] All =
        [.. Below(CommandLine.Root(new(TextWriter.Null, TextWriter.Null, isInteractive: false, default)))];

    [Fact]
    public void Help_shows_each_option_once_and_whole_with_the_usual_ones_first()
    {
        foreach (EegCommand command in All)
        {
            string help = Tool.Run([.. command.FullName.Split(' ').Skip(1), "--help"]).Succeeded().Output;
            string[] shown = [.. Regex.Matches(help, "(?m)^  (--[a-z-]+)").Select(match => match.Groups[1].Value)];
            Assert.Equal(command.Options.Select(option => option.Name).Order(), shown.Order());
            Assert.Equal(command.UsualFlags, shown.Take(command.UsualFlags.Count));
            Assert.InRange(OptionGroups.Of(command).FirstOrDefault().Options?.Length ?? 0, 0, 8);
            string unwrapped = Regex.Replace(help, @"\s+", " ");
            Assert.All(command.Options, option => Assert.Contains(option.Description!, unwrapped));
            Assert.All(help.Split('\n').Except(command.Examples.Select(example => $"  {example}")),
                line => Assert.InRange(line.Length, 0, 80));
        }
    }

    [Fact]
    public void Topics_name_only_real_flags_and_each_once()
    {
        string[] named = [.. OptionGroups.Topics.SelectMany(topic => topic.Flags)];
        Assert.Distinct(named);
        Assert.Empty(named.Except(All.SelectMany(command => command.Options).Select(option => option.Name)));
    }

    /// <summary>With EEGML_WRITE_DOCS set, it writes the page first.</summary>
    [Fact]
    public void The_manuals_page_is_made_from_the_commands()
    {
        EegCommand[] commands = [.. All.Where(command => command.Subcommands.Count == 0)];
        ILookup<string, string> takers = commands
            .SelectMany(command => command.Options, (command, option) => (command.Name, Line: Line(option)))
            .ToLookup(use => use.Line, use => use.Name);
        bool IsShared(Option option) => takers[Line(option)].Count() > 1;

        List<string> blocks = [Introduction.ReplaceLineEndings("\n"), "## Commands"];
        foreach (EegCommand command in commands)
        {
            blocks.Add($"**`{HelpPage.Usage(command)}`**: {command.Description}");
            IEnumerable<Option> options = OptionGroups.Of(command).SelectMany(group => group.Options);
            blocks.Add(string.Join('\n', options.Where(option => !IsShared(option)).Select(Line)));
        }

        blocks.Add("## Shared options");
        IEnumerable<Option> shared = commands.SelectMany(command => command.Options).Where(IsShared).DistinctBy(Line);
        var topics = OptionGroups.Group(shared, OptionGroups.Topics, OptionGroups.Other);
        foreach ((string heading, Option[] options) in topics)
        {
            blocks.Add($"### {heading}");
            foreach (var lines in options.Select(Line).GroupBy(line => string.Join(", ", takers[line])))
                blocks.AddRange([$"*{lines.Key}:*", string.Join('\n', lines)]);
        }

        string page = string.Join("\n\n", blocks.Where(block => block.Length > 0)) + "\n";
        string path = TestPaths.InRepository("docs/options.md");
        if (Environment.GetEnvironmentVariable("EEGML_WRITE_DOCS") is not null)
            File.WriteAllText(path, page);
        Assert.Equal(page, File.ReadAllText(path).ReplaceLineEndings("\n"));
    }

    private static IEnumerable<EegCommand> Below(Command parent) =>
        parent.Subcommands.Cast<EegCommand>().SelectMany(command => Below(command).Prepend(command));

    // Markdown would take a pattern's stars, underscores and brackets for its own.
    private static string Line(Option option) =>
        $"- `{HelpPage.Label(option)}`: {Regex.Replace(option.Description!, @"[*_\[\]<]", @"\$0")}";
}
