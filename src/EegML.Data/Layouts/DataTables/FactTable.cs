namespace EegML.Data;

/// <summary>
/// The columns of a data table that are no data. They are read as a cohort table is, by the same rules.
/// </summary>
internal sealed class FactTable
{
    private readonly Table _table;
    private readonly int[] _columns;
    private CohortColumns? _roles;

    /// <param name="head">The table, for its header.</param>
    /// <param name="id">The column of ids, or -1.</param>
    /// <param name="columns">The other columns that describe people.</param>
    public FactTable(Table head, int id, IEnumerable<int> columns)
    {
        _columns = [.. columns];
        _table = head.With([Narrow(head.Header, Table.Key(head.Header[id]).Length > 0 ? head.Header[id] : "row")]);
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
        CohortOptions options = builder.Options with { SubjectColumn = _table.Header[0] };
        var table = new CohortTable(_table, builder, mayNameFiles: false, options);
        _roles = table.Columns;
        if (builder.LabelPart is not null)
            table.RefuseLabelColumn();
        List<TableRow> chosen = table.Rows;
        foreach (NamePart part in NamePart.All)
            chosen = Selection.Keep(_table.Path, chosen, row => row[table.Columns.Of(part)], part, builder);
        return table.AddPeople([.. chosen]);
    }

    /// <summary>The task or session that a row states, if any.</summary>
    public string? ValueOf(NamePart part, CohortRow row) =>
        row.Cells[_roles!.Of(part)] is var cell && !Table.IsMissing(cell) ? cell : null;

    private TableRow Narrow(TableRow row, string first) =>
        new(row.Number, [first, .. _columns.Select(i => row[i])]) { Sheet = row.Sheet };
}
