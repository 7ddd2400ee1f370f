using System.CommandLine;
using System.CommandLine.Invocation;

namespace EegML.Cli.Commands;

/// <summary>What --help prints. The parser's own help has no headings and no examples.</summary>
internal sealed class HelpPage : SynchronousCommandLineAction
{
    private const int Width = 80;
    private const int LabelWidth = 28;

    public override bool ClearsParseErrors => true;

    /// <summary>How a command is typed, with its arguments and the options that it requires.</summary>
    public static string Usage(EegCommand command)
    {
        IEnumerable<string> required = command.Options.Where(option => option.Required).Select(Label);
        return string.Join(' ', [command.FullName, .. command.Arguments.Select(Label), .. required]);
    }

    public static string Label(Option option)
    {
        string names = string.Join(", ", [.. option.Aliases.Where(alias => alias[0] == '-'), option.Name]);
        return option.HelpName is string value ? $"{names} {value}" : names;
    }

    public override int Invoke(ParseResult parseResult)
    {
        var command = (EegCommand)parseResult.CommandResult.Command;
        foreach (string line in Lines(command))
            parseResult.InvocationConfiguration.Output.WriteLine(line);
        return CommandLine.Success;
    }

    private static List<string> Lines(EegCommand command)
    {
        List<string> lines = Wrap(command.Description, Width);
        void Section(string heading, IEnumerable<string> body)
        {
            string[] indented = [.. body.Select(line => $"  {line}")];
            if (indented.Length > 0)
                lines.AddRange(["", $"{heading}:", .. indented]);
        }

        string more = command.Subcommands.Count > 0 ? " COMMAND" : command.Options.Count > 0 ? " [options]" : "";
        Section("Usage", [Usage(command) + more]);
        Section("Examples", command.Examples);
        Section("Commands", command.Subcommands.SelectMany(one => Entry(one.Name, one.Description)));
        Section("Arguments", command.Arguments.SelectMany(one => Entry(one.Name, one.Description)));
        foreach ((string heading, Option[] options) in OptionGroups.Of(command))
            Section(heading, options.SelectMany(one => Entry(Label(one), one.Description)));
        return lines;
    }

    private static string Label(Argument argument)
    {
        string name = argument.Arity.MaximumNumberOfValues > 1 ? $"{argument.Name}..." : argument.Name;
        return argument.Arity.MinimumNumberOfValues == 0 ? $"[{name}]" : name;
    }

    // A label that would touch its description stands on a line of its own.
    private static IEnumerable<string> Entry(string label, string? description)
    {
        const int Indent = 2;
        bool fits = label.Length + Indent <= LabelWidth;
        IEnumerable<string> lines = Wrap(description, Width - Indent - LabelWidth)
            .Select((line, index) => (index == 0 && fits ? label : "").PadRight(LabelWidth) + line);
        return fits ? lines : lines.Prepend(label);
    }

    private static List<string> Wrap(string? text, int width)
    {
        var lines = new List<string>();
        foreach (string word in (text ?? "").Split(' '))
        {
            if (lines.Count > 0 && lines[^1].Length + 1 + word.Length <= width)
                lines[^1] += $" {word}";
            else
                lines.Add(word);
        }

        return lines;
    }
}
