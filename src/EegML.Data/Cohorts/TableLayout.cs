namespace EegML.Data;

/// <summary>A cohort that a table describes. The table names the files, or else they are found by the subjects' ids.</summary>
internal sealed class TableLayout
{
    private readonly string _path;
    private readonly string _folder;
    private readonly bool _isBids;
    private readonly CohortBuilder _builder;
    private readonly CohortTable _table;

    private TableLayout(string path, CohortBuilder builder)
    {
        (_path, _folder, _builder) = (path, Path.GetDirectoryName(path)!, builder);
        _isBids = BidsLayout.IsBids(FolderWalk.List(_folder));

        // A column of files in a participants.tsv tells where the data came from, not where they are.
        _table = new(path, builder, mayNameFiles: !_isBids || Path.GetFileName(path) != "participants.tsv");
    }

    public static Cohort Scan(string path, CohortBuilder builder)
    {
        var layout = new TableLayout(path, builder);
        return builder.Build(layout._table.Columns.File >= 0 ? layout.AddNamedFiles() : layout.AddFilesById(), path);
    }

    private string AddNamedFiles()
    {
        BidsLayout.RefuseDerivatives(_path, _builder);
        (CohortColumns columns, CohortOptions options) = (_table.Columns, _builder.Options);
        List<TableRow> chosen = _table.Rows;
        if (columns.Session >= 0)
            chosen = Selection.Keep(_path, chosen, row => row[columns.Session], "session", options.Session, _builder);
        if (columns.Task >= 0)
            chosen = Selection.Keep(_path, chosen, row => row[columns.Task], "task", options.Task, _builder);
        List<CohortRow> rows = _table.AddPeople([.. chosen]);

        List<string> files = FindFiles(rows);
        if (columns.Session < 0)
            files = Selection.Keep(_path, files, file => FileNames.Entity(file, "ses"), "session", options.Session, _builder);
        if (columns.Task < 0)
            files = Selection.Keep(_path, files, file => FileNames.Entity(file, "task"), "task", options.Task, _builder);
        HashSet<string> selected = [.. files];
        foreach (CohortRow row in rows)
        {
            foreach (string file in row.Files)
            {
                if (!row.Person.Offer(file, row.Read, selected))
                    _table.Warn("repeated-row", $"row {row.Cells.Number} lists {file} again for subject {row.Person.Id}. It is used once.");
            }
        }

        return "table";
    }

    private List<string> FindFiles(List<CohortRow> rows)
    {
        var finder = new ListedFiles(_folder);
        var files = new List<string>();
        foreach (CohortRow row in rows)
        {
            string cell = row.Cells[_table.Columns.File];
            if (Table.IsMissing(cell))
                continue;
            row.Files.AddRange(finder.Find(cell, out string? problem));
            files.AddRange(row.Files);
            if (problem is not null)
                row.Fault($"the file '{cell}' of subject {row.Person.Id} {problem}");
        }

        if (finder.FirstMoved is { } moved)
            _table.Warn("moved-files", $"some paths do not exist as written, so the files were taken from the table's folder, such as {moved}.");
        return files;
    }

    private string AddFilesById()
    {
        if (!_isBids)
            BidsLayout.RefuseDerivatives(_path, _builder);
        (string root, List<string> files) = _isBids ? BidsLayout.Recordings(_folder, _builder) : (_folder, new FolderWalk(_folder).Recordings);
        files.Remove(_path);
        HashSet<string> selected = Selection.OfFiles(root, files, _builder, allowsSeveralTasks: false);

        var rows = new Dictionary<string, CohortRow>(StringComparer.OrdinalIgnoreCase);
        foreach (CohortRow row in _table.AddPeople())
            rows.TryAdd(row.Person.Id, row);
        var matcher = new SubjectMatcher(rows.Keys);
        var strays = new List<string>();
        foreach (string file in files)
        {
            string[] parts = FolderWalk.Parts(root, file);
            List<string> ids = _isBids ? matcher.MatchWhole(parts[0]) : matcher.Match(parts);
            if (ids is [string id])
                rows[id].Person.Offer(file, rows[id].Read, selected);
            else if (ids.Count > 1)
                _builder.Faults.Add($"{file}: could belong to subject {string.Join(" or ", ids)}. Add a file column to {_path}.");
            else if (_isBids)
                _builder.Add(parts[0], label: null, file).Offer(file, _builder.Options.Read, selected);
            else
                strays.Add(Path.Combine(parts));
        }

        if (strays.Count > 0)
            _table.Warn("unlisted-files", $"these recordings match no subject's id and were left out: {Wording.List(strays)}.");
        foreach (CohortRow row in rows.Values)
        {
            if (row.Person is { Recordings.Count: 0, HasUnselected: false })
            {
                row.Fault($"subject {row.Person.Id} has no recording in {root}. "
                    + (_isBids ? "Add it, or remove the row." : "Put the id in the file's name, add a file column, or remove the row."));
            }
        }

        return _isBids ? "BIDS" : "table";
    }
}
