using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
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

    private const string Notes = "--notes";

    /// <summary>Every command, with its options.</summary>
    public static EegCommand Root(Terminal terminal)
    {
        var root = new EegCommand(
            "eegml",
            $"Turns labelled EEG recordings into a classifier that can be trusted. {Product.Disclaimer}",
            "eegml app",
            "eegml demo",
            "eegml evaluate --help")
        {
            new HelpOption { Action = new HelpPage() },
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
        var notes = new Option<bool>(Notes)
        {
            Description = "Print routine notes in full.",
            Arity = ArgumentArity.Zero,
        };
        static bool Warns(Command command) => command is not (AppCommand or DatasetsCommand or SchemaCommand);
        foreach (Command command in root.Subcommands.Where(Warns))
            command.Add(notes);
        return root;
    }

    public static int Run(string[] args, Terminal terminal)
    {
        ParseResult parsed =
            Root(terminal).Parse(args.Length == 0 ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
        try
        {
            if (parsed.Action is not HelpPage && UsageFault(parsed) is string fault)
                throw new UsageException(fault);

            // To see everything is what inspect is for.
            terminal.ShowsNotes = parsed.Tokens.Any(token => token is { Type: TokenType.Option, Value: Notes })
                || parsed.CommandResult.Command is InspectCommand;
            int status = parsed.Invoke(
                new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null, Output = terminal.Output, Error = terminal.Errors });
            return args.Length == 0 ? BadUsage : status;
        }
        catch (Exception error)
        {
            return Explain(error, terminal, (EegCommand)parsed.CommandResult.Command);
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

    private static int Explain(Exception error, Terminal terminal, EegCommand command)
    {
        (string message, int status) = error switch
        {
            UsageException => ($"{error.Message} See '{command.FullName} --help'.", BadUsage),
            EegInputException => (error.Message, BadInput),
            OperationCanceledException => (Stopped(command), Interrupted),
            IOException or UnauthorizedAccessException =>
                ($"{error.Message.TrimEnd('.')}. Check the path, its permissions and the free space.", BadInput),
            OutOfMemoryException => (MemoryAdvice.For(error.StackTrace, terminal.Stage), BadInput),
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
        EvaluateCommand or TrainCommand or FeaturesCommand or ScoreCommand or AdaptCommand => Supervisor.Stopped,
        _ => "Stopped before the end. Run the same command again to finish.",
    };
}
