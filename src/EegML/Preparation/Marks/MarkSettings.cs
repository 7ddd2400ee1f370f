using EegML.Data;
using EegML.Preparation;
using EegML.Settings;

namespace EegML;

/// <summary>Which stretches of a recording are used, by its annotations and events.</summary>
/// <remarks>
/// A name such as <c>eyes closed</c>, <c>eyes open</c>, <c>hyperventilation</c>, <c>photic</c>, <c>sleep</c> or
/// <c>awake</c> stands for every usual spelling of that state. Any other name is a mark's text or code, in any letter
/// case, and a closing <c>*</c> stands for the rest of it. A mark without a duration lasts until the next.
/// </remarks>
public sealed record MarkSettings : ISelfChecking
{
    /// <summary>Use only the stretches with these marks, such as 'eyes closed'. By default all are used.</summary>
    public IReadOnlyList<string> Keep { get; init; } = [];

    /// <summary>Leave out the stretches with these marks, such as 'hyperventilation' and 'photic'.</summary>
    public IReadOnlyList<string> Skip { get; init; } = [];

    /// <summary>
    /// The marks that end a mark without a duration, besides those to keep or skip. By default the next.
    /// </summary>
    public IReadOnlyList<string> Until { get; init; } = [];

    /// <summary>
    /// Whether a recording with none of the marks to keep is unusable. By default it is used, with a warning.
    /// </summary>
    public bool Required { get; init; }

    /// <summary>Whether bad stretches and calibration are used all the same, and epochs may span a splice.</summary>
    public bool KeepBad { get; init; }

    /// <summary>
    /// Whether only waking rest with the eyes closed is used, away from provocations and the two minutes after
    /// overbreathing. A recording that does not state its eyes is taken to be at rest where nothing else is marked.
    /// </summary>
    public bool Rest { get; init; }

    /// <summary>Whether every state is used, although a model or an experiment asks for rest.</summary>
    public bool AnyState { get; init; }

    /// <summary>Further words for marks and tasks, each line as in 'eyes closed: silmät kiinni, SK'.</summary>
    public IReadOnlyList<string> Words { get; init; } = [];

    internal bool KeepsToRest => Rest && !AnyState;

    /// <summary>The states among the names to keep.</summary>
    internal RecordingState[] KeptStates =>
        [.. Keep.Select(name => RecordingStates.Of(new MarkName(name).State)).Except([RecordingState.Unmarked])];

    /// <summary>Whether any stretch is chosen by its marks.</summary>
    internal bool Chooses => Keep.Count + Skip.Count > 0;

    /// <summary>Reads a UTF-8 file of lines for <see cref="Words"/>. A line that begins with # is a comment.</summary>
    /// <exception cref="EegInputException">The file cannot be read, or a line is not of that form.</exception>
    public static IReadOnlyList<string> ReadWords(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        string[] lines = FileErrors.Reading(path, () => File.ReadAllLines(path));
        for (int i = 0; i < lines.Length; i++)
        {
            bool isUtf8 = !lines[i].Contains('\uFFFD', StringComparison.Ordinal);
            if ((isUtf8 ? Vocabulary.Fault(lines[i]) : "it is not UTF-8 text. Save it as that.") is string fault)
                throw new EegInputException($"{path}, line {i + 1}: {fault}");
        }

        return [.. lines.Where(line => !Vocabulary.IsBlank(line))];
    }

    /// <summary>A model's settings, with whatever these state in place of its own.</summary>
    internal MarkSettings Over(MarkSettings saved) => new()
    {
        Keep = Keep.Count > 0 ? Keep : saved.Keep,
        Skip = Skip.Count > 0 ? Skip : saved.Skip,
        Until = Until.Count > 0 ? Until : saved.Until,
        Required = Required || saved.Required,
        KeepBad = KeepBad || saved.KeepBad,
        Rest = Rest || saved.Rest,
        AnyState = AnyState || (saved.AnyState && !Rest),
        Words = [.. saved.Words.Union(Words)],
    };

    /// <summary>The options, told which tasks are of the state that these settings ask for.</summary>
    internal CohortOptions Choosing(CohortOptions options)
    {
        RecordingState[] kept = KeptStates;
        if (!KeepsToRest && (kept.Length == 0 || kept.Length < Keep.Count))
            return options;
        var words = MarkWords.With(Words);
        bool? Fits(string task) => RecordingStates.OfTask(task, words) switch
        {
            RecordingState.Unmarked => null,
            var state when KeepsToRest => state.MayBeRest(),
            var state when kept.Contains(state) => true,

            // Marks within the recording may still give the state to keep.
            RecordingState.EyesOpen or RecordingState.EyesClosed when !kept.Contains(RecordingState.Awake) => false,
            _ => null,
        };
        return options with { TaskFits = Fits };
    }

    /// <summary>The settings in words.</summary>
    internal string Describe()
    {
        string kept = Keep.Count > 0 ? $"only the stretches marked {Quoted(Keep)}" : "all of the recording";
        if (KeepsToRest)
            kept = "only waking rest with the eyes closed" + (Keep.Count > 0 ? $", and of that {kept}" : "");
        string skipped = Skip.Count > 0 ? $", without those marked {Quoted(Skip)}" : "";
        string bad = KeepBad ? "stretches marked as bad are used" : "stretches marked as bad are left out";
        return $"{kept}{skipped}; {bad}";
    }

    internal static string Quoted(IEnumerable<string> names) => string.Join(" or ", names.Select(name => $"'{name}'"));

    string? ISelfChecking.Fault()
    {
        if (Keep.Concat(Skip).Concat(Until).FirstOrDefault(name => MarkWords.Key(name).Length == 0) is { } empty)
            return $"'{empty}' names no mark. Give its text or code, such as 'eyes closed' or 'S 12'.";
        if (Keep.IntersectBy(Skip.Select(Spelling), Spelling).FirstOrDefault() is { } both)
            return $"the mark '{both}' is both kept and skipped. Name it once.";
        if (Words.Select(Vocabulary.Fault).FirstOrDefault(fault => fault is not null) is string words)
            return words;
        if (Required && Keep.Count == 0)
            return "marks are required, but none is named to keep. Name one.";
        return Until.Count > 0 && !Chooses ? "'until' ends the marks to keep or skip, but none is named." : null;
    }

    /// <summary>Whether the other has the same settings, with lists compared by their content.</summary>
    public bool Equals(MarkSettings? other) => SettingsEquality.Equal(this, other);

    /// <inheritdoc/>
    public override int GetHashCode() => SettingsEquality.Hash(this);

    private static (string Key, bool IsBeginning) Spelling(string name) => (MarkWords.Key(name), name.EndsWith('*'));
}
