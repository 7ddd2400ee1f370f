using EegML.Data;

namespace EegML.Learning;

/// <summary>What is known of one person beside their signal, such as their site and age, by column.</summary>
/// <param name="who">What messages call them, such as "subject 12".</param>
/// <param name="cellsOf">A column's cells, one for each of their recordings. A null or blank one is missing.</param>
internal sealed class PersonFacts(string who, Func<string, IEnumerable<string?>> cellsOf)
{
    public string Who => who;

    /// <summary>The columns of the training cohort, if the person is of it.</summary>
    public IReadOnlyList<CohortColumn>? Columns { get; init; }

    /// <summary>Someone of whom nothing is known.</summary>
    public static PersonFacts None(string who) => new(who, _ => []);

    /// <param name="subject">The person.</param>
    /// <param name="recordings">The recordings that count; by default all of theirs.</param>
    /// <param name="columns">The columns of the training cohort, if the person is of it.</param>
    public static PersonFacts Of(
        Subject subject, IReadOnlyList<RecordingSource>? recordings = null, IReadOnlyList<CohortColumn>? columns = null)
    {
        IEnumerable<string?> Cells(string column)
        {
            if (Named(columns, column)?.Role == ColumnRole.Label)
                return [subject.Label];
            string? own = Cell(subject.Columns, column);
            return (recordings ?? subject.Recordings).Select(one => Cell(one.Row, column) ?? own).DefaultIfEmpty(own);
        }

        return new($"subject {subject.Id}", Cells) { Columns = columns };
    }

    public static CohortColumn? Named(IReadOnlyList<CohortColumn>? columns, string name) =>
        columns?.FirstOrDefault(column => Table.Key(column.Name) == Table.Key(name))
            ?? columns?.FirstOrDefault(column => Table.Key(column.Name) == OtherKey(name));

    /// <summary>The key of the header that stands in for a missing one. Tables call one column sex or gender.</summary>
    public static string OtherKey(string name) => Table.Key(name) switch
    {
        "sex" => "gender",
        "gender" => "sex",
        var key => key,
    };

    /// <summary>Whether two cells name the same category.</summary>
    public static bool AreSame(string first, string second) =>
        ClassLabels.Tidy(first).Equals(ClassLabels.Tidy(second), StringComparison.OrdinalIgnoreCase);

    /// <summary>The same person, with every other cell missing.</summary>
    public PersonFacts Only(Func<string, bool> isKept) =>
        new(who, column => Find(column).Where(isKept)) { Columns = Columns };

    /// <summary>The person's different values in a column; none if it is missing.</summary>
    public string[] Find(string column)
    {
        string[] cells = [.. cellsOf(column).OfType<string>().Where(cell => !string.IsNullOrWhiteSpace(cell))];
        return cells.Length > 1 ? ColumnValues.Distinct(cells) : cells;
    }

    /// <exception cref="EegInputException">The fact is missing.</exception>
    public string[] Values(string column) => Find(column) is { Length: > 0 } values
        ? values
        : throw new EegInputException($"The pipeline needs each person's {column}, and {who} has none. "
            + $"Give the recordings in a cohort table with a column '{column}', filled in for everyone.");

    /// <exception cref="EegInputException">The fact is missing, or differs between the recordings.</exception>
    public string Category(string column) => Values(column) is [string only]
        ? only
        : throw new EegInputException($"The pipeline needs one {column} for each person, and {who} has "
            + $"{Prose.List(Values(column))}. Keep that person's recordings of one {column} only.");

    private static string? Cell(IReadOnlyDictionary<string, string>? row, string column)
    {
        string? Under(string key) => row?.FirstOrDefault(cell => Table.Key(cell.Key) == key).Value;
        return row?.GetValueOrDefault(column) ?? Under(Table.Key(column)) ?? Under(OtherKey(column));
    }
}
