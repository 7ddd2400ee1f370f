using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using EegML.Cli.Commands;
using EegML.Data;

namespace EegML.Cli;

/// <summary>Arguments that contradict each other or leave something out.</summary>
internal sealed class UsageException(string message) : Exception(message);

/// <summary>Parses the arguments, runs the command, and turns whatever goes wrong into one message and an exit status.</summary>
internal static class CommandLine
{
    public const int Success = 0;
    public const int BadInput = 1;
    public const int BadUsage = 2;
    public const int Interrupted = 130;

    public static int Run(string[] args, Terminal terminal)
    {
        var help = new HelpOption();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);
        var root = new EegCommand(
            "eegml",
            $"Turns labelled EEG recordings into a classifier that can be trusted. {Product.Disclaimer}",
            "eegml app",
            "eegml demo",
            "eegml evaluate --help")
        {
            help,
            new VersionOption(),
            new AppCommand(terminal),
            new DemoCommand(terminal),
            new InspectCommand(terminal),
            new CleanCommand(terminal),
            new FeaturesCommand(terminal),
            new EvaluateCommand(terminal),
            new TrainCommand(terminal),
            new AdaptCommand(terminal),
            new ScoreCommand(terminal),
            new DatasetsCommand(terminal),
            new SchemaCommand(terminal),
        };
        var notes = new Option<bool>("--notes")
        {
            Description = "Print every routine note, in place of one line that lists them.",
            Arity = ArgumentArity.Zero,
        };
        foreach (Command command in root.Subcommands.Where(one => one is not (AppCommand or DatasetsCommand or SchemaCommand)))
            command.Add(notes);
        ParseResult parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
        try
        {
            if (parsed.Action is not HelpWithExamples && UsageFault(parsed) is string fault)
                throw new UsageException(fault);

            // To see everything is what inspect is for.
            terminal.ShowsNotes = parsed.GetResult(notes) is { Implicit: false }
                || parsed.CommandResult.Command is InspectCommand;
            int status = parsed.Invoke(
                new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null, Output = terminal.Output, Error = terminal.Errors });
            return args.Length == 0 ? BadUsage : status;
        }
        catch (Exception error)
        {
            return Explain(error, terminal, parsed.CommandResult.Command);
        }
    }

    // The parser takes a misspelt option for a path, which would then be reported as a missing file.
    private static string? UsageFault(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        string? stray = parsed.Tokens.TakeWhile(token => token.Value != "--").Select(token => token.Value)
            .FirstOrDefault(value => value.StartsWith("--", StringComparison.Ordinal) && !command.Options.Any(option => option.Name == value));
        if (stray is not null)
            return $"Unknown option '{stray}'.{Suggestion(stray, command.Options.Select(option => option.Name))}";
        if (command.Subcommands.Count > 0 && parsed.UnmatchedTokens is [string word, ..])
            return $"Unknown command '{word}'.{Suggestion(word, command.Subcommands.Select(known => known.Name))}";
        return parsed.Errors.Count > 0 ? parsed.Errors[0].Message : null;
    }

    private static string Suggestion(string word, IEnumerable<string> known) =>
        Spelling.Nearest(word, known) is string nearest ? $" Did you mean '{nearest}'?" : "";

    private static int Explain(Exception error, Terminal terminal, Command command)
    {
        Command? parent = command.Parents.OfType<Command>().FirstOrDefault();
        string usage = parent is not null ? $"{(parent.Parents.Any() ? "eegml " : "")}{parent.Name} {command.Name}" : "eegml";
        (string message, int status) = error switch
        {
            UsageException => ($"{error.Message} See '{usage} --help'.", BadUsage),
            EegInputException => (error.Message, BadInput),
            OperationCanceledException => (Stopped(command), Interrupted),
            IOException or UnauthorizedAccessException =>
                ($"{error.Message.TrimEnd('.')}. Check the path, its permissions and the free space.", BadInput),
            OutOfMemoryException => ("There is not enough memory. Use fewer --jobs, fewer features, or 'level: subject'.", BadInput),
            _ when Environment.GetEnvironmentVariable("EEGML_DEBUG") is not null => (error.ToString(), BadInput),
            _ => ($"EegML failed unexpectedly ({error.GetType().Name}: {error.Message}). "
                + "Please report it, with the details that EEGML_DEBUG=1 prints.", BadInput),
        };
        terminal.Error(message);
        return status;
    }

    // Only a command that writes all its outputs at its end can promise that they are untouched.
    private static string Stopped(Command command) => command switch
    {
        CleanCommand => "Stopped. Nothing was written, and earlier outputs are as they were.",
        EvaluateCommand or TrainCommand or FeaturesCommand or ScoreCommand or AdaptCommand =>
            "Stopped. Earlier outputs are as they were. If it has a cache, the same command goes on from there.",
        _ => "Stopped before the end. Run the same command again to finish.",
    };

    private sealed class HelpWithExamples(HelpAction usual) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            usual.Invoke(parseResult);
            if (parseResult.CommandResult.Command is EegCommand command)
                parseResult.InvocationConfiguration.Output.WriteLine(
                    $"Examples:{string.Concat(command.Examples.Select(example => $"\n  {example}"))}");
            return Success;
        }
    }
}
