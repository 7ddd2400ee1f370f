namespace EegML.Data;

/// <summary>A cohort that a table describes. The table names the files, or else they are found by the subjects' ids.</summary>
internal sealed class TableLayout
{
    private readonly string _path;
    private readonly string _folder;
    private readonly bool _isBids;
    private readonly CohortBuilder _builder;
    private readonly CohortTable _table;
    private readonly SampleTable.Shelf _sampleTables = new();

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
        List<TableRow> chosen = _table.Rows;
        foreach (NamePart part in NamePart.All)
        {
            if (ColumnOf(part) is >= 0 and int column)
                chosen = Selection.Keep(_path, chosen, row => row[column], part, _builder);
        }

        List<CohortRow> rows = _table.AddPeople([.. chosen]);
        List<string> files = FindFiles(rows);
        foreach (NamePart part in Array.FindAll(NamePart.All, part => ColumnOf(part) < 0))
            files = Selection.Keep(_path, files, part.ValueIn, part, _builder);
        RequireLabelPart(files);
        HashSet<string> selected = [.. files];
        foreach (CohortRow row in rows)
        {
            foreach (string file in row.Files)
            {
                if (!Offer(row, file, selected))
                    _table.Warn("repeated-row", $"row {row.Cells.Number} lists {file} again for subject {row.Person.Id}. It is used once.");
            }
        }

        return "table";
    }

    private int ColumnOf(NamePart part) => _table.Columns.Of(part);

    private bool Offer(CohortRow row, string file, HashSet<string> selected, bool isItsRow = true)
    {
        // A row that only names a person may stand for recordings of any task and session.
        string? Stated(NamePart part) =>
            _table.Columns.File < 0 || Table.IsMissing(row.Cells[ColumnOf(part)]) ? null : row.Cells[ColumnOf(part)];
        var source = new RecordingSource(file, row.Read)
        {
            Row = isItsRow ? row.Values : null,
            StatedTask = Stated(NamePart.Task),
            StatedSession = Stated(NamePart.Session),
        };
        if (row.Read.Variable is { } part && part.Contains('=') && Table.IsText(file))
            source = _sampleTables.PartOf(source, part);
        return _builder.Offer(row.Person, source, selected);
    }

    private void RequireLabelPart(List<string> files)
    {
        if (_builder.LabelPart is { } part && !files.Exists(file => part.ValueIn(file) is not null))
            _table.RefuseLabelColumn();
    }

    private List<string> FindFiles(List<CohortRow> rows)
    {
        var finder = new ListedFiles(_folder);
        var files = new List<string>();
        foreach (CohortRow row in rows)
        {
            string cell = row.Cells[_table.Columns.File];
            string? problem = null;
            row.Files.AddRange(Table.IsMissing(cell) ? [] : finder.Find(cell, out problem));
            files.AddRange(row.Files);
            if (row.Files.Count == 0)
                row.Person.Unfound.Add(row.Values);
            if (problem is not null && _builder.Options.SkipUnusable)
                row.Person.Missing.Add((cell, $"it {SkippedRecording.FirstSentence(problem)}."));
            else if (problem is not null)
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
        (string root, List<string> files) = _isBids
            ? BidsLayout.Recordings(_folder, _builder)
            : (_folder, FolderWalk.OfAnyExtension(_folder).Recordings);
        files.Remove(_path);
        bool labelsEachTask = _builder.Options.WithinSubject && _table.Columns.Task >= 0;
        HashSet<string> selected = Selection.OfFiles(root, files, _builder, allowsSeveralTasks: labelsEachTask);
        RequireLabelPart(files);

        var rows = new Dictionary<string, List<CohortRow>>(StringComparer.OrdinalIgnoreCase);
        foreach (CohortRow row in _table.AddPeople())
        {
            string id = TextDecoding.Composed(row.Cells[_table.Columns.Subject]);
            if (!rows.TryAdd(id, [row]))
                rows[id].Add(row);
        }

        var owners = new HashSet<Person>();
        var matcher = new SubjectMatcher(rows.Keys);
        var strays = new List<string>();
        SubjectMatcher? labels = _builder.Options.WithinSubject && _builder.LabelPart is null
            ? new(rows.Values.SelectMany(own => own).SelectMany(row => row.Person.Labels.Keys).Distinct())
            : null;
        foreach (string file in files)
        {
            string[] parts = FolderWalk.Parts(root, file);
            List<string> ids = _isBids ? matcher.MatchWhole(parts[0]) : matcher.Match(parts);
            if (labels is not null && ids is [string owner] && HasNoRow(rows[owner], file, parts, labels))
                strays.Add(Path.Combine(parts));
            else if (ids is [string id])
                OfferToItsRow(rows[id], file, parts, selected, owners);
            else if (ids.Count > 1)
                _builder.Faults.Add($"{file}: could belong to subject {string.Join(" or ", ids)}. Add a file column to {_path}.");
            else if (_isBids)
                _builder.Offer(_builder.Add(parts[0], label: null, file), new(file, _builder.Options.Read), selected);
            else
                strays.Add(Path.Combine(parts));
        }

        if (strays.Count > 0)
            _table.Warn("unlisted-files", $"these recordings match no row and were left out: {Wording.List(strays)}.");
        List<CohortRow> bare = [.. rows.Values.SelectMany(own => own).Where(row => owners.Add(row.Person))];
        if (bare.Count > 0)
            NoteWithoutRecordings(bare, root, matcher);
        return _isBids ? "BIDS" : "table";
    }

    private void NoteWithoutRecordings(List<CohortRow> rows, string root, SubjectMatcher matcher)
    {
        var folders = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (DirectoryInfo folder in FolderWalk.List(root).OfType<DirectoryInfo>())
            matcher.MatchWhole(folder.Name).ForEach(id => folders[id] = folder.FullName);
        foreach (CohortRow row in rows)
        {
            if (_isBids)
            {
                BidsLayout.NoteWithoutEeg(row.Person, folders.GetValueOrDefault(row.Cells[_table.Columns.Subject]));
                continue;
            }

            if (_builder.Options.SkipUnusable)
            {
                row.Person.Missing.Add((null, "no recording has this id in its name."));
                continue;
            }

            row.Fault($"subject {row.Person.Id} has no recording in {root}. "
                + "Put the id in the file's name, add a file column, or remove the row.");
        }
    }

    // Within subjects a person has a row for each label. The row's session or task, or else its label, is in the path.
    private void OfferToItsRow(
        List<CohortRow> own, string file, string[] parts, HashSet<string> selected, HashSet<Person> owners)
    {
        List<CohortRow> fitting = own.Count == 1 ? own : own.FindAll(row => Fits(row, file, parts));
        if (fitting.Count == 0 && own.TrueForAll(row => row.Person == own[0].Person))
            fitting = own;
        if (fitting.Count > 0 && fitting.TrueForAll(row => row.Person == fitting[0].Person))
        {
            Offer(fitting[0], file, selected, isItsRow: fitting.Count == 1);
            owners.Add(fitting[0].Person);
        }
        else if (selected.Contains(file))
        {
            _builder.Faults.Add($"{file}: its name does not tell which of the labels of subject {own[0].Person.Id} it "
                + $"has. Add a file column to {_path}.");
        }
    }

    // The path names a session, task or label, and the person has no row of it.
    private bool HasNoRow(List<CohortRow> own, string file, string[] parts, SubjectMatcher labels) =>
        (PartsStatedIn(file).Length > 0 || labels.Match(parts).Count > 0) && !own.Exists(row => Fits(row, file, parts));

    private NamePart[] PartsStatedIn(string file) =>
        Array.FindAll(NamePart.All, part => ColumnOf(part) >= 0 && part.ValueIn(file) is not null);

    private bool Fits(CohortRow row, string file, string[] parts)
    {
        NamePart[] stated = PartsStatedIn(file);
        return stated.Length > 0
            ? Array.TrueForAll(stated, part => part.Plain(part.ValueIn(file)!) == part.Plain(row.Cells[ColumnOf(part)]))
            : new SubjectMatcher(row.Person.Labels.Keys).Match(parts).Count > 0;
    }
}
