namespace EegML.Data;

/// <summary>What the text of a mark means.</summary>
/// <param name="Kind">What it is about.</param>
/// <param name="IsEnd">Whether it says that this ends, as "HV stop" does.</param>
internal readonly record struct MarkMeaning(MarkKind Kind, bool IsEnd = false);

/// <summary>Reads the words in which recorders, technicians and analysis tools write their marks.</summary>
internal sealed class MarkWords
{
    /// <summary>The text for a splice that a file shows by other means than a word.</summary>
    public const string Splice = "boundary";

    // A longer text is a remark that may well mention a state without setting it.
    private const int MostWordsOfState = 6;
    private const int MostDigitsOfCode = 5;

    // The first that fits decides.
    private static readonly (string Meaning, MarkKind Kind)[] Kinds =
    [
        ("hyperventilation", MarkKind.Hyperventilation), ("photic", MarkKind.Photic), ("awake", MarkKind.Awake),
        ("sleep", MarkKind.Sleep), ("calibration", MarkKind.Calibration),
    ];

    private static readonly MarkWords Usual = new([]);

    private readonly Vocabulary _all;
    private readonly Vocabulary? _added;

    private MarkWords(IReadOnlyList<string> added)
    {
        _all = added.Count == 0 ? Vocabulary.Usual : Vocabulary.UsualWith(added);
        _added = added.Count == 0 ? null : Vocabulary.Of(added);
    }

    /// <summary>The usual words and a user's lines, which come first.</summary>
    public static MarkWords With(IReadOnlyList<string> added) => added.Count == 0 ? Usual : new(added);

    /// <summary>What a text means in the usual words.</summary>
    public static MarkMeaning Read(string text) => Usual.Meaning(text);

    /// <summary>Whether the kind says what the person is doing, from then on.</summary>
    public static bool IsState(MarkKind kind) =>
        kind is not (MarkKind.Note or MarkKind.Code or MarkKind.Bad or MarkKind.Splice or MarkKind.Calibration);

    /// <summary>The text in lower case without spaces or punctuation, so that spellings of one mark agree.</summary>
    public static string Key(string text)
    {
        string[] words = MarkText.Words(text);
        bool FollowsNumber(int i) => i > 0 && MarkText.IsNumber(words[i]) && MarkText.IsNumber(words[i - 1]);
        return string.Concat(words.Select((word, i) => FollowsNumber(i) ? "_" + word : word));
    }

    /// <summary>BrainVision puts a marker's type before its description: Comment/eyes closed.</summary>
    public static string WithoutMarkerType(string text)
    {
        int slash = text.IndexOf('/', StringComparison.Ordinal);
        bool hasType = slash > 0 && Key(text[..slash])
            is "comment" or "stimulus" or "response" or "event" or "optic" or "toggle" or "userdefined" or "marker";
        return hasType ? text[(slash + 1)..] : text;
    }

    public MarkMeaning Meaning(string text)
    {
        string said = WithoutMarkerType(text);
        string[] words = Folded(said);
        if (words.Length == 0)
            return new(MarkKind.Note);
        if (IsSplice(said, words))
            return new(MarkKind.Splice);

        // A file may have a great many different codes, and only N1 to N3 are also words.
        if (_added is null && IsCode(words) && words[0] != "n")
            return new(MarkKind.Code);

        bool isEnd = _all.Says("end", words);
        if (_added is not null && State(_added, words) is { } own)
            return new(own, isEnd);
        if (IsBad(said, words))
            return new(MarkKind.Bad, isEnd && words.Length <= 3 && !words.Contains("off"));
        if (words.Length <= MostWordsOfState && !_all.Says("denial", words) && State(_all, words) is { } state)
            return new(state, isEnd);
        return new(IsCode(words) ? MarkKind.Code : MarkKind.Note);
    }

    /// <summary>The state that a task's name gives, such as closed or restEO, or else <c>Note</c>.</summary>
    public MarkKind KindOfTask(string task)
    {
        // Here pre and post tell visits apart, and deny or end nothing.
        string[] words = [.. Folded(task).Where(word => word is not ("pre" or "post"))];
        MarkKind? kind = State(_all, words) ?? Eyes(_all, words, isOfEyes: true);
        return kind is { } state && IsState(state) ? state : MarkKind.Note;
    }

    /// <summary>Whether the text has a phrase of a meaning such as task, rest, remark or end.</summary>
    public bool Says(string meaning, string text) => _all.Says(meaning, Folded(WithoutMarkerType(text)));

    private static string[] Folded(string text) => Array.ConvertAll(MarkText.Words(text), Vocabulary.Fold);

    private static bool IsSplice(string text, string[] words) => words switch
    {
        ["boundary" or "edge" or "splice" or "discontinuity"] or ["edge", "boundary", ..] => true,
        ["bad", "boundary"] or ["new", "segment", ..] or ["newsegment", ..] or ["dc", "correction", ..] => true,
        ["recording", "paused" or "pause" or "resumed" or "resume" or "gap" or "break"] => true,

        // MNE takes any text that begins so for a splice, and EEGLAB writes -99 where event types are numbers.
        ["edge", ..] => text.StartsWith("EDGE", StringComparison.Ordinal) || text[4..].StartsWith('_'),
        _ => words is ["-99"],
    };

    private static MarkKind? State(Vocabulary known, string[] words)
    {
        MarkKind? eyes = Eyes(known, words, known.Says("eyes", words));
        foreach ((string meaning, MarkKind kind) in Kinds)
        {
            // "Eyes closed, calibration" is the person's part of a check, and "drowsy, eyes closed" is not waking.
            if (known.Says(meaning, words) && (eyes is null || kind is not (MarkKind.Awake or MarkKind.Calibration)))
                return kind;
        }

        return eyes;
    }

    private static MarkKind? Eyes(Vocabulary known, string[] words, bool isOfEyes)
    {
        // An abbreviation counts among a few other words, as in "EC block 2".
        bool Has(string meaning) => known.Says(meaning, words)
            || (words.Length <= 3 && Array.Exists(words, word => known.Says(meaning, [word])));
        bool isOpen = Has("eyes open") || (isOfEyes && known.Says("open", words));
        bool isClosed = Has("eyes closed") || (isOfEyes && known.Says("closed", words));
        return isOpen == isClosed ? null : isOpen ? MarkKind.EyesOpen : MarkKind.EyesClosed;
    }

    // S 12, R128, T1, DIN3 or a bare number. A long number could be a person's, so it counts as a note.
    private static bool IsCode(string[] words)
    {
        bool endsInNumber = MarkText.IsNumber(words[^1]) && words[^1].Count(char.IsDigit) <= MostDigitsOfCode;
        return endsInNumber && words is [_] or [{ Length: 1 } or "din" or "di" or "trigger" or "stim" or "event", _];
    }

    private bool IsBad(string text, string[] words)
    {
        // MNE takes any text that begins with "bad". A capitalised longer word, such as a name, is spared.
        if (words[0].StartsWith("bad", StringComparison.Ordinal))
        {
            return words[0] is "bad" or "badinterval" or "badsegment"
                || !text.TrimStart().StartsWith("Bad", StringComparison.Ordinal);
        }

        bool saysBad = words[0] is "reject" or "rejected" or "rejection" or "exclude" or "excluded" or "artf"
            || _all.Says("bad", words);
        return saysBad && !_all.Says("denial", words)
            && !Array.Exists(words, word => word is "free" or "frei" or "artefaktfrei" or "corrected" or "removed");
    }
}
