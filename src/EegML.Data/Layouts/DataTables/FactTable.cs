namespace EegML.Data;

/// <summary>
/// The columns of a data table that are no data. They are read as a cohort table is, by the same rules.
/// </summary>
internal sealed class FactTable
{
    private readonly Table _table;
    private readonly int[] _columns;

    /// <param name="path">The table.</param>
    /// <param name="header">Its header.</param>
    /// <param name="id">The column of ids, or -1.</param>
    /// <param name="columns">The other columns that describe people.</param>
    public FactTable(string path, TableRow header, int id, IEnumerable<int> columns)
    {
        _columns = [.. columns];
        _table = new(path, [Narrow(header, Table.Key(header[id]).Length > 0 ? header[id] : "row")], header: 0);
    }

    public string? ChosenSheet
    {
        init => _table.ChosenSheet = value;
    }

    /// <summary>Adds a row of the table, and returns what stands for it in <see cref="CohortRow.Cells"/>.</summary>
    public TableRow Add(TableRow row, string id)
    {
        _table.Rows.Add(Narrow(row, id));
        return _table.Rows[^1];
    }

    /// <summary>Adds the people to the cohort, and returns the rows of the chosen sessions and tasks.</summary>
    public List<CohortRow> AddPeople(CohortBuilder builder)
    {
        BidsLayout.RefuseDerivatives(_table.Path, builder);
        var table = new CohortTable(_table, builder, mayNameFiles: false, subjectColumn: _table.Header[0]);
        if (builder.LabelPart is not null)
            table.RefuseLabelColumn();
        List<TableRow> chosen = table.Rows;
        foreach (NamePart part in NamePart.All)
        {
            int column = part == NamePart.Session ? table.Columns.Session
                : part == NamePart.Task ? table.Columns.Task
                : -1;
            chosen = Selection.Keep(_table.Path, chosen, row => row[column], part, builder);
        }

        return table.AddPeople([.. chosen]);
    }

    /// <summary>The task or session that a row states, if any.</summary>
    public string? ValueOf(NamePart part, CohortRow row) =>
        _table.Column(part.Word) is >= 0 and int column && !Table.IsMissing(row.Cells[column])
            ? row.Cells[column]
            : null;

    private TableRow Narrow(TableRow row, string first) => new(row.Number, [first, .. _columns.Select(i => row[i])]);
}
