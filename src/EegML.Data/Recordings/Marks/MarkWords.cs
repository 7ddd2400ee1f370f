using System.Text;

namespace EegML.Data;

/// <summary>What the text of a mark means.</summary>
/// <param name="Kind">What it is about.</param>
/// <param name="IsEnd">Whether it says that this ends, as "HV stop" does.</param>
internal readonly record struct MarkMeaning(MarkKind Kind, bool IsEnd = false);

/// <summary>The words in which recorders, technicians and analysis tools write their marks.</summary>
internal static class MarkWords
{
    /// <summary>The text for a splice that a file shows by other means than a word.</summary>
    public const string Splice = "boundary";

    // A longer text is a remark that may well mention a state without setting it.
    private const int MostWordsOfState = 6;
    private const int MostDigitsOfCode = 5;

    public static MarkMeaning Read(string text)
    {
        string said = WithoutMarkerType(text);
        string[] words = Words(said);
        if (words.Length == 0)
            return new(MarkKind.Note);

        bool isEnd = Array.Exists(words, IsEndWord);
        if (IsSplice(said, words))
            return new(MarkKind.Splice);
        if (IsBad(said, words))
            return new(MarkKind.Bad, isEnd && words.Length <= 3 && !Array.Exists(words, word => word is "off"));
        if (words.Length <= MostWordsOfState && !Array.Exists(words, IsDenial) && State(words) is { } state)
            return new(state, isEnd);
        return new(IsCode(words) ? MarkKind.Code : MarkKind.Note);
    }

    /// <summary>Whether the kind says what the person is doing, from then on.</summary>
    public static bool IsState(MarkKind kind) =>
        kind is not (MarkKind.Note or MarkKind.Code or MarkKind.Bad or MarkKind.Splice);

    /// <summary>The text in lower case without spaces or punctuation, so that spellings of one mark agree.</summary>
    public static string Key(string text) => string.Concat(Words(text));

    /// <summary>BrainVision puts a marker's type before its description: Comment/eyes closed.</summary>
    public static string WithoutMarkerType(string text)
    {
        int slash = text.IndexOf('/', StringComparison.Ordinal);
        bool hasType = slash > 0 && Key(text[..slash])
            is "comment" or "stimulus" or "response" or "event" or "optic" or "toggle" or "userdefined" or "marker";
        return hasType ? text[(slash + 1)..] : text;
    }

    // Words part at punctuation, between letters and digits, and where a capital follows a small letter.
    private static string[] Words(string text)
    {
        var words = new List<string>();
        var word = new StringBuilder();
        char previous = ' ';
        foreach (char letter in text + " ")
        {
            bool startsAnother = char.IsDigit(letter) != char.IsDigit(previous)
                || (char.IsUpper(letter) && char.IsLower(previous));
            if (word.Length > 0 && (startsAnother || !char.IsLetterOrDigit(letter)))
            {
                words.Add(word.ToString());
                word.Clear();
            }

            if (char.IsLetterOrDigit(letter))
                word.Append(char.ToLowerInvariant(letter));
            previous = letter;
        }

        return [.. words];
    }

    private static bool IsSplice(string text, string[] words) => words switch
    {
        ["boundary" or "edge" or "splice" or "discontinuity"] or ["edge", "boundary", ..] => true,
        ["bad", "boundary"] or ["new", "segment", ..] or ["newsegment", ..] or ["dc", "correction", ..] => true,
        ["recording", "paused" or "pause" or "resumed" or "resume" or "gap" or "break"] => true,

        // MNE takes any text that begins so for a splice, and EEGLAB writes -99 where event types are numbers.
        ["edge", ..] => text.StartsWith("EDGE", StringComparison.Ordinal) || text[4..].StartsWith('_'),
        _ => text.Trim() is "-99" or "-99.0",
    };

    private static bool IsBad(string text, string[] words)
    {
        // MNE takes any text that begins with "bad". A capitalised longer word, such as a name, is spared.
        if (words[0].StartsWith("bad", StringComparison.Ordinal))
        {
            return words[0] is "bad" or "badinterval" or "badsegment"
                || !text.TrimStart().StartsWith("Bad", StringComparison.Ordinal);
        }

        if (Array.Exists(words, word => IsDenial(word) || word is "free" or "frei" or "corrected" or "removed"))
            return false;
        return words[0] is "reject" or "rejected" or "rejection" or "exclude" or "excluded" or "artf"
            || Array.Exists(words, IsArtefactWord);
    }

    private static bool IsArtefactWord(string word) =>
        word is "artifact" or "artifacts" or "artefact" or "artefacts" or "artefakt" or "artefakte" or "artefatto"
            or "artefatti" or "artefacto" or "artefato" or "artéfact" or "артефакт";

    private static MarkKind? State(string[] words)
    {
        bool Has(Predicate<string> test) => Array.Exists(words, test);

        if (Has(word => word is "hv" or "hvt" or "hpn" or "hyperpnea" or "hyperpnée" or "iperpnea" or "overbreathing"
            || word.Contains("ipervent", StringComparison.Ordinal) || Begins(word, "hypervent")))
        {
            return MarkKind.Hyperventilation;
        }

        if (Has(word => word is "photic" or "photo" or "foto" or "ips" or "sli" or "flash" or "flashes" or "strobe"
            || Begins(word, "photostim") || Begins(word, "fotostim") || Begins(word, "photicstim")))
        {
            return MarkKind.Photic;
        }

        if (Eyes(words) is { } eyes)
            return eyes;
        return words switch
        {
            ["awake" or "wake" or "wach"] or ["sleep", "stage", "w"] or ["stage", "w"] => MarkKind.Awake,
            ["sleep", "stage", _, ..] or ["stage", "n" or "r" or "rem", ..] => MarkKind.Sleep,
            ["sleep" or "asleep" or "drowsy" or "drowsiness" or "rem"] => MarkKind.Sleep,
            ["sleep", "onset" or "start" or "end"] => MarkKind.Sleep,
            _ => null,
        };
    }

    private static MarkKind? Eyes(string[] words)
    {
        bool Has(Predicate<string> test) => Array.Exists(words, test);

        bool isOfEyes = Has(word => word is "eye" or "eyes" or "augen" or "yeux" or "ojos" or "occhi" or "olhos"
            or "ogen" or "глаза");
        bool isShort = words.Length <= 3;
        bool isOpen =
            Has(word => word is "eyesopen" or "eyeopen" or "eyesopened" or "eyeo" || (isShort && word is "eo" or "reo"))
            || (isOfEyes && Has(IsOpenWord));
        bool isClosed =
            Has(word => word is "eyesclosed" or "eyeclosed" or "eyesclose" or "eyec" || (isShort && word is "ec"))
            || (isOfEyes && Has(IsClosedWord));
        return isOpen == isClosed ? null : isOpen ? MarkKind.EyesOpen : MarkKind.EyesClosed;
    }

    private static bool IsOpenWord(string word) =>
        word is "open" or "opened" or "opens" or "opening" or "auf" or "offen" or "geöffnet" or "ouverts" or "ouverture"
            or "abiertos" or "aperti" or "abertos" or "открыты";

    private static bool IsClosedWord(string word) =>
        word is "closed" or "close" or "closes" or "closing" or "closure" or "shut" or "zu" or "geschlossen" or "fermés"
            or "fermes" or "fermeture" or "cerrados" or "chiusi" or "fechados" or "dicht" or "gesloten" or "закрыты";

    private static bool IsEndWord(string word) =>
        word is "end" or "ends" or "ended" or "stop" or "stops" or "stopped" or "off" or "offset" or "post" or "after"
            or "finished" or "done" or "ende" or "nach" or "fin" or "fine";

    private static bool IsDenial(string word) =>
        word is "no" or "not" or "without" or "cannot" or "unable" or "refused" or "pre" or "before" or "kein"
            or "keine";

    // S 12, R128, T1, DIN3 or a bare number. A long number could be a person's, so it counts as a note.
    private static bool IsCode(string[] words)
    {
        bool endsInNumber = char.IsAsciiDigit(words[^1][0]) && words[^1].Length <= MostDigitsOfCode;
        return endsInNumber && words is [_] or [{ Length: 1 } or "din" or "di" or "trigger" or "stim" or "event", _];
    }

    private static bool Begins(string word, string part) => word.StartsWith(part, StringComparison.Ordinal);
}
