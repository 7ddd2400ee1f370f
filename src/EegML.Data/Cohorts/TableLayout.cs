using System.Globalization;

namespace EegML.Data;

/// <summary>A cohort that a table describes. The table names the files, or else they are found by the subjects' ids.</summary>
internal sealed class TableLayout
{
    private readonly Table _table;
    private readonly CohortColumns _columns;
    private readonly CohortBuilder _builder;
    private readonly string _folder;

    private TableLayout(string path, CohortBuilder builder)
    {
        _builder = builder;
        _table = Table.Read(path, row => CohortColumns.CountRecognised(row, builder.Options.Label));
        _columns = new(_table, builder.Options.Label);
        _folder = Path.GetDirectoryName(path)!;
    }

    private string Headers => FileNames.List(Array.FindAll(_table.Header.Cells, header => header.Length > 0));

    public static Cohort Scan(string path, CohortBuilder builder)
    {
        var layout = new TableLayout(path, builder);
        layout.CheckColumns();
        return builder.Build(layout._columns.File >= 0 ? layout.AddNamedFiles() : layout.AddFilesById(), path);
    }

    private void CheckColumns()
    {
        if (_columns.Subject < 0 && _columns.File < 0)
        {
            throw new EegInputException(
                $"{_table.Path}: no column names the subjects. Its columns are {Headers}. It needs a header row with subject, label and file.");
        }

        string? problem = _columns switch
        {
            { Label: >= 0 } => null,
            { LabelChoices.Count: > 1 } => $"the label could be in any of the columns {FileNames.List(_columns.LabelChoices)}. "
                + "Choose one with --label, and give each column a header of its own.",
            _ when _builder.Options.Label is { } label => $"there is no column '{label}'. Its columns are {Headers}. Choose one with --label.",
            _ => $"no column is named label, group, diagnosis or class. Its columns are {Headers}. Choose one with --label.",
        };
        if (problem is not null && (_builder.NeedsLabels || _builder.Options.Label is not null))
            throw new EegInputException($"{_table.Path}: {problem}");
        if (_columns.LabelChoices.Count > 1)
            Warn("ambiguous-label", $"no labels were read, as {problem}");
        if (_columns.Subject < 0 && _builder.NeedsLabels)
            Warn("no-subject-column", "no column names the subjects, so ids come from the file names. If a person has several files, add one.");
        if (_table.ChosenSheet is { } sheet)
            Warn("several-sheets", $"several sheets look like the cohort, and the first, '{sheet}', was read. Move another to the front to use it.");
    }

    private string AddNamedFiles()
    {
        var finder = new ListedFiles(_folder);
        var entries = new List<Entry>();
        var named = new List<string>();
        foreach (Entry entry in ReadRows())
        {
            string cell = entry.Row[_columns.File];
            if (Table.IsMissing(cell))
                continue;
            entries.Add(entry);
            entry.Files.AddRange(finder.Find(cell, out string? problem));
            named.AddRange(entry.Files);
            if (problem is not null)
                entry.Person.Faults.Add($"{_table.Where(entry.Row)}: the file '{cell}' of subject {entry.Person.Id} {problem}");
        }

        BidsLayout.RefuseDerivatives(_table.Path, _builder.Options);
        var kept = new HashSet<string>(BidsLayout.Select(_table.Path, named, _builder.Options, allowsSeveralTasks: true));
        foreach (Entry entry in entries)
        {
            foreach (string file in entry.Files)
            {
                if (kept.Contains(file) && !entry.Person.TryAdd(file, entry.Read))
                    Warn("repeated-row", $"row {entry.Row.Number} lists {file} again for subject {entry.Person.Id}. It is used once.");
            }
        }

        if (finder.FirstMoved is { } moved)
            Warn("moved-files", $"some paths do not exist as written, so the files were taken from the table's folder, such as {moved}.");
        return "table";
    }

    private string AddFilesById()
    {
        bool isBids = BidsLayout.IsBids(FolderWalk.List(_folder));
        string root = isBids ? BidsLayout.Root(_folder, _builder.Options) : _folder;
        if (!isBids)
            BidsLayout.RefuseDerivatives(_table.Path, _builder.Options);
        List<string> files = isBids
            ? BidsLayout.Recordings(root, _builder.Options)
            : BidsLayout.Select(root, new FolderWalk(root).Recordings, _builder.Options, allowsSeveralTasks: false);

        var entries = new Dictionary<string, Entry>(StringComparer.OrdinalIgnoreCase);
        foreach (Entry entry in ReadRows())
            entries.TryAdd(entry.Person.Id, entry);
        var matcher = new SubjectMatcher(entries.Keys);
        var strays = new List<string>();
        foreach (string file in files)
        {
            string[] parts = FolderWalk.Parts(root, file);
            List<string> ids = isBids ? matcher.MatchWhole(parts[0]) : matcher.Match(parts);
            if (ids is [string id])
                entries[id].Person.TryAdd(file, entries[id].Read);
            else if (ids.Count > 1)
                _builder.Faults.Add($"{file}: could belong to subject {string.Join(" or ", ids)}. Add a file column to {_table.Path}.");
            else if (isBids)
                _builder.Add(parts[0], label: null, file).TryAdd(file, _builder.Options.Read);
            else
                strays.Add(Path.Combine(parts));
        }

        if (strays.Count > 0)
            Warn("unlisted-files", $"these recordings match no subject's id and were left out: {FileNames.List(strays)}.");
        foreach (Entry entry in entries.Values)
        {
            if (entry.Person.Recordings.Count == 0)
            {
                entry.Person.Faults.Add($"{_table.Where(entry.Row)}: subject {entry.Person.Id} has no recording"
                    + $"{BidsLayout.DescribeSelection(_builder.Options)} in {root}. "
                    + (isBids ? "Add it, or remove the row." : "Put the id in the file's name, add a file column, or remove the row."));
            }
        }

        return isBids ? "BIDS" : "table";
    }

    private List<Entry> ReadRows()
    {
        var entries = new List<Entry>();
        foreach (TableRow row in _table.Rows)
        {
            if (IsNoEntry(row))
                continue;
            string id = _columns.Subject >= 0 ? row[_columns.Subject] : ListedFiles.SubjectOf(row[_columns.File]);
            if (Table.IsMissing(id))
            {
                _builder.Faults.Add($"{_table.Where(row)}: there is no subject id. Fill it in, or remove the row.");
                continue;
            }

            CohortBuilder.Person person = _builder.Add(id, LabelOf(row), _table.Where(row));
            if (row.Cells.Length > _table.Header.Cells.Length)
            {
                Warn("long-row", $"row {row.Number} has more values than the header has columns, and those beyond it were ignored. "
                    + "If a value holds the delimiter, put it in quotes.");
            }

            for (int column = 0; column < row.Cells.Length; column++)
            {
                if (_columns.IsOther(column) && !Table.IsMissing(row[column]))
                    person.Columns.TryAdd(_table.Header[column], row[column]);
            }

            entries.Add(new(row, person, ReadOptionsOf(row, person)));
        }

        return entries;
    }

    // A comment, a row of nothing but n/a, or the header again where two tables were joined.
    private bool IsNoEntry(TableRow row) => row.Cells is [['#', ..]] || Array.TrueForAll(row.Cells, Table.IsMissing)
        || (row[0].Equals(_table.Header[0], StringComparison.OrdinalIgnoreCase) && row[1].Equals(_table.Header[1], StringComparison.OrdinalIgnoreCase));

    // NA is a class, such as non-alcoholic, for a user who asks for it by name.
    private string? LabelOf(TableRow row) => row[_columns.Label] is var label
        && (!Table.IsMissing(label) || _builder.Options.Classes?.Contains(label, StringComparer.OrdinalIgnoreCase) == true) ? label : null;

    private ReadOptions ReadOptionsOf(TableRow row, CohortBuilder.Person person)
    {
        string? Cell(int column) => column < 0 || Table.IsMissing(row[column]) ? null : row[column];
        ReadOptions read = _builder.Options.Read;
        if (Cell(_columns.Rate) is { } text)
        {
            if (ParseRate(text) is { } rate)
                read = read with { Rate = rate };
            else
                person.Faults.Add($"{_table.Where(row)}: the rate '{text}' is not clear. Write the samples a second, such as 1000 or 128.5.");
        }

        if (Cell(_columns.Unit) is { } unit)
        {
            read = read with { Unit = unit };
            if (Units.ToMicrovolts(unit) is null)
                person.Faults.Add($"{_table.Where(row)}: the unit '{unit}' is not known. Write uV, mV, V or nV.");
        }

        if (Cell(_columns.ChannelNames)?.Trim('[', ']') is { } names)
        {
            char[] separators = names.AsSpan().ContainsAny(",;|") ? [',', ';', '|'] : [' '];
            read = read with { ChannelNames = names.Split(separators, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) };
        }

        return Cell(_columns.Variable) is { } variable ? read with { Variable = variable } : read;
    }

    // 1,000 and 1.024 may be a thousand or one, and so are refused.
    private static double? ParseRate(string text)
    {
        string number = (text.EndsWith("Hz", StringComparison.OrdinalIgnoreCase) ? text[..^2] : text).Trim().Replace(',', '.');
        return number is not ([_, '.', _, _, _] or [_, _, '.', _, _, _])
            && double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double rate) && rate > 0 && double.IsFinite(rate)
            ? rate
            : null;
    }

    private void Warn(string code, string message) => _builder.Warnings.Add(new(code, $"{_table.Path}: {message}"));

    private sealed class Entry(TableRow row, CohortBuilder.Person person, ReadOptions read)
    {
        public TableRow Row => row;

        public CohortBuilder.Person Person => person;

        public ReadOptions Read => read;

        public List<string> Files { get; } = [];
    }
}
