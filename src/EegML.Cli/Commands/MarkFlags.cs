using System.CommandLine;

namespace EegML.Cli.Commands;

/// <summary>
/// The options that choose stretches by their marks. They override an experiment file's or a model's.
/// </summary>
internal sealed class MarkFlags(EegCommand command)
{
    private readonly Option<string> _keep = command.Text(
        "--keep-marks", "NAMES", "Use only stretches with these marks, such as 'eyes closed'.");
    private readonly Option<string> _skip = command.Text(
        "--skip-marks", "NAMES", "Leave out stretches with these marks, such as hyperventilation,photic.");
    private readonly Option<string> _until = command.Text(
        "--until-marks", "NAMES", "The marks that end one without a duration; by default the next.");
    private readonly Option<bool> _required = command.Flag(
        "--require-marks", "Do not use a recording that has none of the marks to keep.");
    private readonly Option<bool> _keepBad = command.Flag(
        "--keep-bad", "Use bad stretches and calibration, and let epochs span marked splices.");
    private readonly Option<bool> _rest = command.Flag(
        "--rest", "Use only waking rest with the eyes closed, by the marks and the task. A model remembers it.");
    private readonly Option<bool> _anyState = command.Flag(
        "--any-state", "Use every state, although the model or the experiment file asks for rest.");
    private readonly Option<string> _words = command.Text(
        "--mark-words", "FILE", "Further words for marks, in lines such as 'eyes closed: phrase, phrase'.");

    public MarkSettings Over(MarkSettings given, ParseResult parsed) => given with
    {
        Rest = parsed.GetValue(_rest) || given.Rest,
        AnyState = parsed.GetValue(_anyState) || (given.AnyState && !parsed.GetValue(_rest)),
        Words = parsed.GetValue(_words) is string file
            ? [.. given.Words.Union(MarkSettings.ReadWords(file))]
            : given.Words,
        Keep = EegCommand.Names(parsed, _keep) ?? given.Keep,
        Skip = EegCommand.Names(parsed, _skip) ?? given.Skip,
        Until = EegCommand.Names(parsed, _until) ?? given.Until,
        Required = parsed.GetValue(_required) || given.Required,
        KeepBad = parsed.GetValue(_keepBad) || given.KeepBad,
    };
}
