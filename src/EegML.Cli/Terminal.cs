using EegML.Data;
using EegML.Studies;

namespace EegML.Cli;

/// <summary>Results go to standard output; progress, warnings and errors to standard error.</summary>
internal sealed class Terminal(TextWriter output, TextWriter errors, bool isInteractive, CancellationToken cancellation)
{
    private readonly ProgressBar _progress = new(errors, isInteractive);

    public TextWriter Output => output;

    public TextWriter Errors => errors;

    public IProgress<WorkProgress> Progress => _progress;

    public CancellationToken Cancellation => cancellation;

    public void Say(string text = "") => Write(output, text);

    public void Note(string text) => Write(errors, text);

    public void Error(string message) => Write(errors, $"error: {FlagNames.In(message)}");

    public void Warn(IEnumerable<EegWarning> warnings)
    {
        foreach (EegWarning warning in warnings)
            Write(errors, $"warning [{warning.Code}]: {FlagNames.In(warning.Message)}");
    }

    public void Show(IReadOnlyList<string[]> rows) => Say(TextTable.Align(rows));

    // Ids and labels come from files, and must not be able to steer the terminal.
    private void Write(TextWriter writer, string text)
    {
        _progress.Clear();
        char[] letters = text.ToCharArray();
        foreach (ref char letter in letters.AsSpan())
            letter = char.IsControl(letter) && letter != '\n' ? '?' : letter;
        writer.WriteLine(letters);
    }
}
