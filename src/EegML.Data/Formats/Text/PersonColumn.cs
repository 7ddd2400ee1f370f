namespace EegML.Data.Formats.Text;

/// <summary>Watches the column of ids, to tell one person's file from that of several.</summary>
internal sealed class PersonColumn(TextLayout layout)
{
    /// <summary>A plain id that changes more often than this numbers rows or packets.</summary>
    private const int FewestRowsOfPerson = 64;

    private readonly int _index = IndexIn(layout);
    private readonly HashSet<string> _ids = new(StringComparer.OrdinalIgnoreCase);
    private string? _last;
    private long _rows, _runs;

    /// <summary>The column, or -1.</summary>
    public int Index => _index;

    public double RowsOfPerson => (double)_rows / _ids.Count;

    public string Header => layout.Columns[_index].Header;

    public bool AreSeveral => _ids.Count > 1 && (layout.Columns[_index].Key != "id" || IsIdOfPeople);

    /// <summary>Whether the column is a plain id of numbers, which may as well count one person's trials.</summary>
    public bool MayCountTrials => layout.Columns[_index].Key == "id" && Numbers.Parse(_last) is not null;

    // People may take turns from row to row, but so does the number of a packet.
    private bool IsIdOfPeople => _rows >= FewestRowsOfPerson * (Numbers.Parse(_last) is null ? _ids.Count : _runs);

    public void Add(DataRow row)
    {
        _rows++;
        ReadOnlySpan<char> id = row[_index];
        if (id.IsEmpty || id.Equals(_last, StringComparison.OrdinalIgnoreCase))
            return;
        (_last, _runs) = (id.ToString(), _runs + 1);
        if (_ids.Count < Limits.Trials)
            _ids.Add(_last);
    }

    // Any header that names a person comes before a plain id.
    private static int IndexIn(TextLayout layout)
    {
        int named = Array.FindIndex(layout.Columns, column => column is { Role: TextRole.Person, Key: not "id" });
        return named >= 0 ? named : layout.First(TextRole.Person);
    }
}
