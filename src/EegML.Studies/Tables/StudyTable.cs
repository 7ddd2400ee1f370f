namespace EegML.Studies.Tables;

/// <summary>A table of a study, saved as NAME.csv and in results.json.</summary>
public sealed record StudyTable
{
    internal StudyTable(string name, string title, string note, IReadOnlyList<string> columns, IEnumerable<object?[]> rows)
    {
        Name = name;
        Title = title;
        Note = note;
        Columns = columns;
        Rows = [.. rows.Select(row => Array.ConvertAll(row, cell => cell is double.NaN or double.PositiveInfinity ? null : cell))];
    }

    /// <summary>The name of the table and of its file.</summary>
    public string Name { get; init; }

    /// <summary>What it shows.</summary>
    public string Title { get; init; }

    /// <summary>How to read it.</summary>
    public string Note { get; init; }

    /// <summary>The name of each column.</summary>
    public IReadOnlyList<string> Columns { get; init; }

    /// <summary>The rows. A cell is text, a number, a boolean, or null where a value is not defined.</summary>
    public IReadOnlyList<IReadOnlyList<object?>> Rows { get; init; }
}
