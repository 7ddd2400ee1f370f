namespace EegML.Data;

/// <summary>The tokens that a set of names has at one place.</summary>
internal sealed class NameField
{
    public NameField(TokenPlace place, IEnumerable<RecordingName> names)
    {
        Place = place;
        foreach (RecordingName name in names)
        {
            if (name.At(place) is { } token)
                Entries.Add((name, token));
        }

        Count = Entries.DistinctBy(entry => entry.Token.Value).Count();
    }

    public TokenPlace Place { get; }

    public List<(RecordingName Name, NameToken Token)> Entries { get; } = [];

    /// <summary>How many different values it has.</summary>
    public int Count { get; }

    public TokenKind Kind => Entries[0].Token.Kind;

    public bool IsFolder => 2 * Entries.Count(entry => Place.Level < entry.Name.Levels.Length - 1) > Entries.Count;

    /// <summary>Whether it is plainly the person, as in <c>subject_7</c> or <c>Patient B</c>.</summary>
    public bool IsCalledPerson => Mostly(token => NameWords.CallsPerson(token.Title) && IsNumbering(token));

    /// <summary>Whether it is likely the person, as in <c>s07</c>.</summary>
    public bool HintsAtPerson =>
        IsCalledPerson || Mostly(token => NameWords.HintsAtPerson(token.Title) && token.Kind == TokenKind.Number);

    public bool IsCircumstance => Mostly(token => token.IsCircumstance);

    /// <summary>Whether it takes a value over again for many files, as a session's number does.</summary>
    public bool Recurs => 3 * Count <= 2 * Entries.Count;

    // As "s" and "subject" are in s01 and subject02.
    private bool IsOnlyTitles => Entries.TrueForAll(entry => NameWords.HintsAtPerson(entry.Token.Value)
        && entry.Name.Tokens.Exists(
            next => ReferenceEquals(next.Before, entry.Token) && next.Kind == TokenKind.Number));

    /// <summary>The places at which the names differ, from left to right.</summary>
    public static List<NameField> Varying(List<RecordingName> names) =>
    [
        .. names.SelectMany(name => name.Tokens, (_, token) => token.Place).Distinct()
            .OrderBy(place => place.Order)
            .Select(place => new NameField(place, names))
            .Where(candidate => candidate.Count > 1 && !candidate.IsOnlyTitles),
    ];

    public bool Mostly(Func<NameToken, bool> holds) =>
        3 * Entries.Count(entry => holds(entry.Token)) >= 2 * Entries.Count;

    /// <summary>How many different pairs of values this field and another have.</summary>
    public int PairsWith(NameField other) => Entries
        .Select(entry => (entry.Token.Value, Other: entry.Name.At(other.Place)?.Value))
        .Where(pair => pair.Other is not null)
        .Distinct()
        .Count();

    /// <summary>Whether most of its values occur in more than one class.</summary>
    public bool IsSharedByClasses() =>
        2 * Entries.GroupBy(entry => entry.Token.Value, entry => entry.Name.Label)
            .Count(labels => labels.Distinct().Skip(1).Any()) > Count;

    private static bool IsNumbering(NameToken token) => token.Kind == TokenKind.Number || token.Text.Length == 1;
}
