namespace EegML.Data;

/// <summary>Gives a cohort's columns their roles and types, and each person one value from all their rows.</summary>
internal sealed class CohortFacts
{
    private readonly List<(CohortColumn Column, HashSet<string> Unknown)> _described = [];
    private readonly SortedSet<string> _differing = new(StringComparer.Ordinal);

    /// <param name="declared">The columns of the layout's table, each with the role that it found or was told.</param>
    /// <param name="rows">The rows of the people who are kept.</param>
    /// <param name="options">The user's options.</param>
    public CohortFacts(List<DeclaredColumn> declared, RowValues[] rows, CohortOptions options)
    {
        HashSet<string> filled = new(rows.SelectMany(row => row.Keys), StringComparer.OrdinalIgnoreCase);
        List<(string Name, StatedRole Role)> stated = StatedRole.In(options);
        DeclaredColumn Given(string name) => stated.Find(one => Table.Key(one.Name) == Table.Key(name)).Role is { } role
            ? new(name, role, IsStated: true)
            : new(name, new(ColumnRole.Fact), IsStated: false);
        IEnumerable<string> undeclared = filled.Except(declared.Select(column => column.Name), filled.Comparer);
        List<DeclaredColumn> all = [.. declared, .. undeclared.Order(StringComparer.Ordinal).Select(Given)];

        SiteColumn = SiteAmong(all.FindAll(column => column.IsStated || filled.Contains(column.Name)));
        foreach ((string name, StatedRole role, bool isStated) in all)
        {
            string?[] cells = filled.Contains(name) ? Array.ConvertAll(rows, row => row.GetValueOrDefault(name)) : [];
            ColumnRole settled = role.Role == ColumnRole.Fact && name == SiteColumn ? ColumnRole.Site : role.Role;
            Columns.Add(new(name, settled, role.Type ?? TypeOf(name, settled, cells), isStated));
            if (cells.Length == 0 || _described.Exists(one => filled.Comparer.Equals(one.Column.Name, name)))
                continue;
            double[] numbers = ColumnValues.Quantities(cells);
            _described.Add((Columns[^1], [.. cells.Where((_, i) => double.IsNaN(numbers[i])).OfType<string>()]));
        }
    }

    public List<CohortColumn> Columns { get; } = [];

    public string? SiteColumn { get; }

    public string? GroupColumn => Columns.Find(column => column.Role == ColumnRole.Group)?.Name;

    /// <summary>The column that is said to be the site, or else named so. It may be kept together too.</summary>
    public static string? SiteAmong(List<DeclaredColumn> columns)
    {
        static bool MayBeSite(DeclaredColumn column) =>
            column is { Role.Role: ColumnRole.Group } or { Role.Role: ColumnRole.Fact, IsStated: false }
            && ColumnValues.NamesSite(column.Name);
        return columns.Find(column => column.Role.Role == ColumnRole.Site)?.Name
            ?? columns.Where(MayBeSite).OrderBy(column => Table.Key(column.Name) != "site").FirstOrDefault()?.Name;
    }

    /// <summary>What is wrong with the roles that the options state.</summary>
    public IEnumerable<string> Faults(CohortOptions options)
    {
        foreach ((string name, StatedRole _) in StatedRole.In(options with { SubjectColumn = null }))
        {
            if (!Columns.Exists(column => Table.Key(column.Name) == Table.Key(name)))
            {
                string[] names = [.. Columns.Select(column => column.Name)];
                yield return $"there is no column '{name}'. {Wording.Nearest(name, names)} "
                    + $"Its columns are {Wording.List(names)}.";
            }
        }

        foreach ((CohortColumn column, HashSet<string> unknown) in _described)
        {
            string? word = unknown.Order(StringComparer.Ordinal).FirstOrDefault(cell => !MissingCodes.IsSure(cell));
            if (column is { IsStated: true, Role: ColumnRole.Fact, Type: ColumnType.Quantity } && word is not null)
                yield return $"{column.Name} is said to be a quantity, but holds '{word}'. Write a number, or nothing.";
        }
    }

    public Dictionary<string, string> Of(Person person)
    {
        var values = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach ((CohortColumn column, HashSet<string> unknown) in _described)
        {
            IEnumerable<string> cells = person.Rows.Select(row => row.GetValueOrDefault(column.Name)).OfType<string>();
            if (ColumnValues.Distinct(cells) is not { Length: > 0 } distinct)
                continue;
            values[column.Name] = ColumnValues.OfPerson(distinct, column.Type, unknown);
            if (distinct.Length > 1 && column.Role == ColumnRole.Group)
            {
                person.Faults.Add(
                    $"Subject {person.Id} has more than one {column.Name}: {Wording.All(distinct)}. Give them one.");
            }

            if (distinct.Length > 1 && column.Role == ColumnRole.Fact && person.Recordings.Count > 1)
                _differing.Add(column.Name);
        }

        return values;
    }

    /// <summary>Of the people asked for so far.</summary>
    public IEnumerable<EegWarning> Warnings(string where) => _differing.Count == 0 ? [] :
    [
        new("rows-differ", $"{where}: some people's rows differ in {Wording.List(_differing)}. Such a person has the "
            + "mean of a quantity, the earliest of several days, and all of their categories."),
    ];

    private static ColumnType TypeOf(string name, ColumnRole role, string?[] cells) => role switch
    {
        ColumnRole.Fact => ColumnValues.TypeOf(name, cells),
        ColumnRole.Feature => ColumnType.Quantity,
        _ => ColumnType.Category,
    };
}

/// <summary>A column as a layout found it, before its values have been seen.</summary>
internal sealed record DeclaredColumn(string Name, StatedRole Role, bool IsStated);
