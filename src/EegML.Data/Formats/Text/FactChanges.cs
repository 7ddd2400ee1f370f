namespace EegML.Data.Formats.Text;

/// <summary>
/// Watches the labels and other facts of one recording. One that changes in long blocks may part several people, whose
/// column of ids has a header that is not known.
/// </summary>
internal sealed class FactChanges(TextLayout layout)
{
    private const int FewestRowsOfBlock = 64;

    private readonly Watched[] _watched = [.. Enumerable.Range(0, layout.Columns.Length)
        .Where(i => MayPartPeople(layout.Columns[i]))
        .Select(i => new Watched(i))];

    private long _rows;

    public void Add(DataRow row)
    {
        _rows++;
        foreach (Watched column in _watched)
        {
            ReadOnlySpan<char> cell = row[column.Index];
            if (cell.IsEmpty)
                continue;
            column.Filled++;
            if (!cell.SequenceEqual(column.Last))
                (column.Last, column.Blocks) = (cell.ToString(), column.Blocks + 1);
        }
    }

    /// <summary>Whether a column of class labels has more than one value.</summary>
    public bool LabelChanges =>
        _watched.Any(column => column.Blocks > 1 && UsualHeaders.NamesLabel(layout.Columns[column.Index].Key));

    /// <summary>The warning, if any. It quotes headers alone, as a cell may hold a name.</summary>
    public EegWarning? Warning(string path)
    {
        List<string> headers = [.. _watched
            .Where(column => column.Blocks > 1 && 2 * column.Filled > _rows)
            .Where(column => _rows >= FewestRowsOfBlock * column.Blocks)
            .Select(column => $"'{layout.Columns[column.Index].Header}'")];
        if (headers.Count == 0)
            return null;
        return new("possibly-several-people",
            $"{path}: all rows were read as one recording of one person, though they differ in "
            + $"{Wording.List(headers)}. If they are several people's, give the file as a cohort by itself, "
            + $"and name the column of ids with {Wording.SubjectOption}.");
    }

    private static bool MayPartPeople(TextColumn column) =>
        column is { Role: TextRole.Ignored or TextRole.Person, Label.Length: > 0 }
        && !ColumnWords.IsNote(column.Key) && !ColumnWords.IsTime(column.Key) && !ColumnWords.IsSensor(column.Key);

    private sealed class Watched(int index)
    {
        public int Index => index;

        public string Last { get; set; } = "";

        public long Filled { get; set; }

        public long Blocks { get; set; }
    }
}
