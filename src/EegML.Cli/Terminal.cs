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

    /// <inheritdoc cref="ProgressBar.Stage"/>
    public string? Stage => _progress.Stage;

    public CancellationToken Cancellation => cancellation;

    /// <summary>Whether every warning of the level note is printed whole.</summary>
    public bool ShowsNotes { get; set; }

    /// <inheritdoc cref="ProgressBar.ShowWaiting"/>
    public void ShowWaiting() => _progress.ShowWaiting();

    public void Say(string text = "") => Write(output, text);

    public void Note(string text) => Write(errors, text);

    public void Error(string message) => Write(errors, $"error: {FlagNames.In(message)}");

    /// <summary>The serious ones first. Several notes fold into one line, unless <see cref="ShowsNotes"/>.</summary>
    public void Warn(IEnumerable<EegWarning> warnings)
    {
        EegWarning[] all = [.. warnings.OrderBy(warning => warning.Level)];
        EegWarning[] notes = Array.FindAll(all, warning => warning.Level == WarningLevel.Note);
        bool folds = notes.Length > 1 && !ShowsNotes;
        foreach (EegWarning warning in folds ? all[..^notes.Length] : all)
        {
            string weight = warning.Level switch
            {
                WarningLevel.Serious => "serious ",
                WarningLevel.Note => "minor ",
                _ => "",
            };
            Write(errors, $"{weight}warning [{warning.Code}]: {FlagNames.In(warning.Message)}");
        }

        if (folds)
        {
            string codes = string.Join(", ", notes.Select(note => $"[{note.Code}]").Distinct());
            Write(errors, $"{notes.Length} notes: {codes}. Add --notes to read them.");
        }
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
