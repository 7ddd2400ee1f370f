namespace EegML.Data;

/// <summary>The phrases of mark-words.txt, which also gives their form, and those that a user adds.</summary>
internal sealed class Vocabulary
{
    private const string Accented = "àáâãäąçćèéêëęğìíîïıİłñńòóôõöśşùúûüźżёάέήίϊόύώς";
    private const string Unaccented = "aaaaaacceeeeegiiiiiilnnooooossuuuuzzеαεηιιουωσ";
    private const string AnyNumber = "9";

    // From here on are the scripts that put no space between words.
    private const char FirstUnspaced = '\u3040';

    private readonly Dictionary<string, List<Phrase>> _phrases = [];

    private Vocabulary(IEnumerable<string> lines)
    {
        foreach (string line in lines)
        {
            if (IsBlank(line) || line.Split(':', 2, StringSplitOptions.TrimEntries) is not [string name, string list])
                continue;
            string meaning = name.ToLowerInvariant();
            _phrases.TryAdd(meaning, []);
            _phrases[meaning].AddRange(list.Split(',').Select(Parse).Where(phrase => phrase.Words.Length > 0));
        }
    }

    public static Vocabulary Usual { get; } = new(UsualLines());

    /// <summary>A user's phrases alone.</summary>
    public static Vocabulary Of(IEnumerable<string> lines) => new(lines);

    public static Vocabulary UsualWith(IEnumerable<string> lines) => new(UsualLines().Concat(lines));

    public static bool IsBlank(string line) => line.TrimStart() is "" or ['#', ..];

    /// <summary>What is wrong with a user's line, or null.</summary>
    public static string? Fault(string line)
    {
        Dictionary<string, List<Phrase>> read = Of([line])._phrases;
        bool isSound = read.Any(entry => entry.Value.Count > 0 && Usual._phrases.ContainsKey(entry.Key));
        return isSound || IsBlank(line)
            ? null
            : $"the mark words '{line}' are not of the form 'eyes closed: phrase, phrase'. "
                + $"The meanings are {string.Join(", ", Usual._phrases.Keys)}.";
    }

    /// <summary>A word in lower case, without its accents.</summary>
    public static string Fold(string word) => string.Concat(word.Select(letter =>
        Accented.IndexOf(letter, StringComparison.Ordinal) is >= 0 and int at ? Unaccented[at] : letter));

    /// <summary>Whether a phrase of that meaning fits the words, which are folded.</summary>
    public bool Says(string meaning, string[] words)
    {
        bool IsSpare(string word) => MarkText.IsNumber(word) || Usual.Has("filler", word) || Usual.Has("end", word)
            || Has("filler", word) || Has("end", word);
        bool IsAll(Phrase phrase) => Array.TrueForAll(
            words, word => Array.Exists(phrase.Words, own => Fits(own, word, isWhole: true)) || IsSpare(word));
        bool IsFound(string own) => Array.Exists(words, word => Fits(own, word, isWhole: false));
        return _phrases.TryGetValue(meaning, out List<Phrase>? phrases)
            && phrases.Exists(phrase => Array.TrueForAll(phrase.Words, IsFound) && (!phrase.IsWhole || IsAll(phrase)));
    }

    private static bool Fits(string own, string word, bool isWhole) => own switch
    {
        AnyNumber => MarkText.IsNumber(word),
        [>= FirstUnspaced, ..] when !isWhole => word.Contains(own, StringComparison.Ordinal),
        ['*', .., '*'] => word.AsSpan().Contains(own.AsSpan()[1..^1], StringComparison.Ordinal),
        ['*', ..] => word.AsSpan().EndsWith(own.AsSpan(1), StringComparison.Ordinal),
        [.., '*'] => word.AsSpan().StartsWith(own.AsSpan()[..^1], StringComparison.Ordinal),
        _ => word == own,
    };

    // A phrase is parted into words as a mark is, so that a user can copy a mark's text.
    private static Phrase Parse(string text)
    {
        string[] parts = text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        IEnumerable<string> words = parts.SelectMany(part => MarkText.Words(part) switch
        {
            [string one] => [(part.StartsWith('*') ? "*" : "") + one + (part.EndsWith('*') ? "*" : "")],
            var several => several,
        });
        return new([.. words.Select(Fold)], text.TrimStart().StartsWith('='));
    }

    private static string[] UsualLines()
    {
        using var text = new StreamReader(typeof(Vocabulary).Assembly.GetManifestResourceStream("mark-words.txt")!);
        return text.ReadToEnd().Split('\n', StringSplitOptions.TrimEntries);
    }

    private bool Has(string meaning, string word) => _phrases.TryGetValue(meaning, out List<Phrase>? phrases)
        && phrases.Exists(phrase => phrase.Words is [string own] && Fits(own, word, isWhole: true));

    private sealed record Phrase(string[] Words, bool IsWhole);
}
