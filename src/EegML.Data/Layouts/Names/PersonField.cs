namespace EegML.Data;

/// <summary>The field that names the person in one class's names, and how an id is spelt from it.</summary>
internal sealed class PersonField
{
    private readonly List<RecordingName> _names;
    private readonly List<NameField> _varying;
    private readonly bool _keepsApart;
    private readonly HashSet<string> _commonWords;
    private readonly HashSet<string> _sharedWords;
    private readonly string? _usualTitle;
    private readonly bool _takesNextWord;
    private readonly bool _takesWholeLevel;
    private readonly bool _endsInCounter;
    private readonly bool _hasADayEach;

    /// <param name="chosen">The field.</param>
    /// <param name="names">The class's names.</param>
    /// <param name="varying">The fields that vary among them.</param>
    /// <param name="sharedWords">The words that occur in more than one class.</param>
    /// <param name="keepsApart">Whether doubt should keep files apart.</param>
    public PersonField(
        NameField chosen,
        List<RecordingName> names,
        List<NameField> varying,
        HashSet<string> sharedWords,
        bool keepsApart)
    {
        (Field, _names, _varying, _sharedWords, _keepsApart) = (chosen, names, varying, sharedWords, keepsApart);
        _commonWords =
        [
            .. names.SelectMany(name => name.Tokens.Select(token => token.Value).Distinct())
                .CountBy(value => value)
                .Where(word => 5 * word.Value > 4 * names.Count)
                .Select(word => word.Key),
        ];
        string title = chosen.Entries.CountBy(entry => entry.Token.Title).MaxBy(count => count.Value).Key;
        _usualTitle = title.Length > 0 && chosen.Mostly(token => token.Title == title) ? title : null;
        _takesNextWord = NextWordIsPartOfName();
        _takesWholeLevel = keepsApart && RestOfLevelMayTellPeopleApart();

        // Words that come together on every day are conditions, and the day is all that tells people apart.
        _hasADayEach = chosen.Count >= FieldContest.Many && varying.TrueForAll(other =>
            other.Kind != TokenKind.Date || 2 * chosen.PairsWith(other) < 3 * other.Count);
        _endsInCounter = !keepsApart && EndsInCounter();
    }

    public NameField Field { get; }

    /// <summary>Whose the recording is, or null when its name lacks the field.</summary>
    public NamedPerson? Of(RecordingName name)
    {
        if (TokenIn(name) is not { } token)
            return null;
        int at = name.Tokens.IndexOf(token);
        List<NameToken> own = [token, .. name.Tokens.Skip(at + 1).TakeWhile(next => Continues(token, next))];
        if (_endsInCounter)
            own = [new(token.Place, token.Kind, token.Start, token.Text[..^1], token.Before)];

        List<NameToken> before = _keepsApart ? AllThatMayTellApart(name.Tokens[..at]) : Introduction(token);
        string id = name.Spell([.. before, .. own]);
        string core = string.Join(' ', own.Select(part => part.Value));
        string key = _keepsApart ? id : HasOwnTitle(token) ? $"{token.Title} {core}" : core;
        string[] tags = [.. before.Select(part => part.Value).Where(word => !NameWords.HintsAtPerson(word))];
        return new(id, key, core) { Tag = NameWords.CallsPerson(token.Title) ? "" : string.Join(' ', tags) };
    }

    // A stray number in front, as in "6921143_H S15", moves the id along, but its title still marks it.
    private NameToken? TokenIn(RecordingName name)
    {
        NameToken? token = name.At(Field.Place);
        return token is { Kind: TokenKind.Number } && _usualTitle is not null && token.Title != _usualTitle
            ? name.Tokens.Find(other => other.Kind == TokenKind.Number && other.Title == _usualTitle) ?? token
            : token;
    }

    private bool Continues(NameToken token, NameToken next)
    {
        if (next.Place.Level != token.Place.Level)
            return false;
        if (_takesWholeLevel)
            return true;

        if (next is { Kind: TokenKind.Word, IsCircumstance: false } && NameWords.BeginsSurname(next.Title))
            return true;

        // Among people who go by name, "p" is nobody and "p07" is someone.
        bool isNext = ReferenceEquals(next.Before, token);
        return next.Kind == TokenKind.Number
            ? isNext && token.Kind == TokenKind.Word && NameWords.HintsAtPerson(token.Value)
            : isNext && _takesNextWord && next.Kind == TokenKind.Word && !next.IsCircumstance;
    }

    // The letters of AD01 and FTD01 belong to the id. Those of EC01 and EO01, found in every class, do not.
    private bool HasOwnTitle(NameToken token) => token.IsGlued && token.Before is { Kind: TokenKind.Word } title
        && !title.IsCircumstance && !_sharedWords.Contains(title.Value) && !NameWords.CallsPerson(title.Value);

    // The words just before the id that all of the class has, as "MDD S" in "MDD S1".
    private List<NameToken> Introduction(NameToken token)
    {
        var words = new List<NameToken>();
        for (NameToken? word = token.Before; word is not null; word = word.Before)
        {
            bool isTitle = words.Count == 0 && (HasOwnTitle(token) || NameWords.HintsAtPerson(word.Value));
            bool isCondition = word.Kind == TokenKind.Word && word.IsCircumstance;
            if (isCondition || !(isTitle || _commonWords.Contains(word.Value)))
                break;
            words.Insert(0, word);
        }

        return words;
    }

    private List<NameToken> AllThatMayTellApart(List<NameToken> tokens)
    {
        // Numbers may start afresh each day or at each site, so only a plain id outlasts a change of those.
        bool isPlainId = Field.HintsAtPerson || Field.Kind == TokenKind.Word;
        bool IsOccasion(NameToken token) => token.Kind switch
        {
            TokenKind.Word when NameWords.CountsOccasions(token.Value) => isPlainId,
            TokenKind.Word => token.IsCircumstance && !Field.IsCircumstance,
            TokenKind.Date => Field.HintsAtPerson || (isPlainId && _hasADayEach),
            _ => isPlainId && NameWords.CountsOccasions(token.Title),
        };
        bool Varies(int level) => level == Field.Place.Level || _varying.Exists(other => other.Place.Level == level);
        return tokens.FindAll(token => !IsOccasion(token) && Varies(token.Place.Level));
    }

    // John Smith and John Doe are two people, while anna_rest and anna_maths are one: everybody has a rest.
    private bool NextWordIsPartOfName()
    {
        var next = new NameField(Field.Place with { Slot = Field.Place.Slot + 2 }, _names);
        if (Field.Kind != TokenKind.Word || 2 * next.Count < Math.Max(Field.Count, 3) || next.IsCircumstance)
            return false;
        int pairs = Field.PairsWith(next);
        bool looksLikeNames = Field.IsFolder || pairs < 2 * Field.Count
            || (Field.Mostly(IsCapitalised) && next.Mostly(IsCapitalised));
        return looksLikeNames && 2 * pairs < 3 * next.Count;
    }

    private static bool IsCapitalised(NameToken token) =>
        token.Text.Length > 1 && char.IsUpper(token.Text[0]) && char.IsLower(token.Text[^1]);

    private bool RestOfLevelMayTellPeopleApart()
    {
        bool isSure = Field.IsCalledPerson
            || (Field.HintsAtPerson && Field.Entries.Count < FieldContest.Many * Field.Count);
        return !isSure && _varying.SkipWhile(other => other != Field).Skip(1)
            .Any(other => other.Place.Level == Field.Place.Level && !other.IsCircumstance && !other.Recurs);
    }

    // Serial numbers end in every digit. In 4001, 4002, 4011, 4012 the last digit counts a person's nights.
    private bool EndsInCounter()
    {
        string[] numbers = [.. Field.Entries.Select(entry => entry.Token.Text).Distinct()];
        if (Field.Kind != TokenKind.Number
            || !Array.TrueForAll(numbers, number => number is [_, _, .., > '0' and < '6']))
            return false;
        int people = numbers.DistinctBy(number => number[..^1]).Count();
        return people >= FieldContest.Many && 2 * numbers.Length >= 3 * people;
    }
}

/// <summary>A person as a name gives them.</summary>
/// <param name="Id">The id as it is shown.</param>
/// <param name="Key">What all the person's files in one class have in common.</param>
/// <param name="Core">The id without any word before it, by which a person is found in another class.</param>
internal sealed record NamedPerson(string Id, string Key, string Core)
{
    /// <summary>The words before the id that may stand for a group, as <c>mdd</c> in <c>MDD S1</c>.</summary>
    public string Tag { get; init; } = "";

    public static NamedPerson Plain(string id) => new(id, id, id);
}
