namespace EegML.Data;

/// <summary>What a user says that a column is, by an option or in its header.</summary>
/// <param name="Role">Its role.</param>
/// <param name="Type">Its type, if the word tells.</param>
internal sealed record StatedRole(ColumnRole Role, ColumnType? Type = null)
{
    private static readonly (string Word, StatedRole Meaning)[] Words =
    [
        ("person", new(ColumnRole.Person)),
        ("group", new(ColumnRole.Group)),
        ("label", new(ColumnRole.Label)),
        ("site", new(ColumnRole.Site)),
        ("task", new(ColumnRole.Task)),
        ("session", new(ColumnRole.Session)),
        ("file", new(ColumnRole.File)),
        ("feature", new(ColumnRole.Feature)),
        ("ignored", new(ColumnRole.Ignored)),
        ("left-out", new(ColumnRole.LeftOut)),
        ("category", new(ColumnRole.Fact, ColumnType.Category)),
        ("quantity", new(ColumnRole.Fact, ColumnType.Quantity)),
        ("date", new(ColumnRole.Fact, ColumnType.Date)),
        ("fact", new(ColumnRole.Fact)),
    ];

    /// <summary>Whether only one column can have the role.</summary>
    public bool IsSole => Role is not (ColumnRole.Fact or ColumnRole.Feature or ColumnRole.Ignored);

    /// <summary>The word that states it.</summary>
    public string Word => Array.Find(Words, word => word.Meaning == this).Word;

    /// <summary>The word that states a column's role and type.</summary>
    public static string WordFor(CohortColumn column) =>
        new StatedRole(column.Role, column.Role == ColumnRole.Fact ? column.Type : null).Word;

    /// <summary>A header's name and the role that it states, as <c>ward [site]</c> does.</summary>
    public static (string Name, StatedRole? Role) InHeader(string header) =>
        header.EndsWith(']') && header.LastIndexOf('[') is > 0 and int open && Named(header[(open + 1)..^1]) is { } role
            ? (header[..open].TrimEnd(), role)
            : (header, null);

    /// <summary>The roles that the options state, by header. The label option is not among them.</summary>
    /// <exception cref="EegInputException">A word is no role, or two columns have one that only one can.</exception>
    public static List<(string Name, StatedRole Role)> In(CohortOptions options)
    {
        List<(string Name, StatedRole Role)> stated = [];
        if (options.SubjectColumn is { } person)
            stated.Add((person, new(ColumnRole.Person)));
        if (options.KeepTogether is { } group)
            stated.Add((group, new(ColumnRole.Group)));
        foreach ((string name, string word) in options.Roles ?? new Dictionary<string, string>())
        {
            StatedRole role = Named(word) ?? throw new EegInputException(
                $"'{word}' is no role for the column '{name}'. In {Wording.RolesOption}, choose among "
                + $"{Wording.All(Words.Select(known => known.Word))}.");
            string? rival = stated.Find(other => role.IsSole && other.Role == role).Name;
            if (rival is not null && Table.Key(rival) != Table.Key(name))
                throw new EegInputException($"The columns '{rival}' and '{name}' are both the {word}. Name one.");
            stated.Add((name, role));
        }

        return stated;
    }

    /// <summary>The column to which the options give a role, if any.</summary>
    public static string? ColumnOf(ColumnRole role, CohortOptions options) =>
        In(options).Find(one => one.Role.Role == role).Name;

    private static StatedRole? Named(string word) =>
        Array.Find(Words, known => Table.Key(known.Word) == Table.Key(word)).Meaning;
}
