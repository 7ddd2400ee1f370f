namespace EegML.Data;

/// <summary>Checks the columns of a cohort table, and turns its rows into people.</summary>
internal sealed class CohortTable
{
    private readonly Table _table;
    private readonly CohortBuilder _builder;
    private readonly Dictionary<TableRow, string> _cutLabels = [];

    public CohortTable(string path, CohortBuilder builder, bool mayNameFiles)
        : this(Read(path, builder.Options), builder, mayNameFiles, builder.Options)
    {
    }

    public CohortTable(Table table, CohortBuilder builder, bool mayNameFiles, CohortOptions options)
    {
        (_table, _builder) = (table, builder);
        Columns = new(_table, options, mayNameFiles);
        RequireSubjectColumn(_table, Columns, options);
        IEnumerable<int> all = Enumerable.Range(0, _table.Header.Cells.Length);
        builder.Columns.AddRange(all.Select(Columns.Declared).Where(column => column.Name.Length > 0));
        CheckHeader();
        CheckLabelColumn();
        Rows = _table.Rows.FindAll(row => IsEntry(row, _table.Header));
        if (Rows.Count == 0)
            throw new EegInputException(
                $"{_table.Path}: the table has a header but no rows. Add a row for each recording.");
        if (Columns is { Cut: { } cut, Label: >= 0 })
            CutScores(cut);
    }

    public CohortColumns Columns { get; }

    /// <summary>The rows that name someone.</summary>
    public List<TableRow> Rows { get; }

    private string[] Headers => Array.FindAll(_table.Header.Cells, header => header.Length > 0);

    /// <summary>
    /// Whether a row is no comment, no row of nothing but n/a, and not the header again where two tables were joined.
    /// </summary>
    public static bool IsEntry(TableRow row, TableRow header)
    {
        bool isComment = row.Cells[0] is ['#', ..] first && (row.Cells.Length == 1 || first is ['#'] or ['#', ' ', ..]);
        bool isHeader = Table.Key(row[0]) == Table.Key(header[0]) && Table.Key(row[1]) == Table.Key(header[1])
            && row[0].Length + row[1].Length > 0;
        return !isComment && !isHeader && !Array.TrueForAll(row.Cells, Table.IsMissing);
    }

    /// <summary>Refuses a table that lacks the column of ids that the user named.</summary>
    public static void RequireSubjectColumn(Table table, CohortColumns columns, CohortOptions options)
    {
        if (columns.Subject < 0 && StatedRole.ColumnOf(ColumnRole.Person, options) is { } wanted)
        {
            throw new EegInputException($"{table.Path}: there is no column '{wanted}'. "
                + $"{Wording.Nearest(wanted, table.Header.Cells)} Check {Wording.SubjectOption}.");
        }
    }

    /// <summary>Adds the rows' people to the cohort. A row that is not selected gives no label.</summary>
    public List<CohortRow> AddPeople(HashSet<TableRow>? selected = null)
    {
        var rows = new List<CohortRow>();
        var longRows = new List<string>();
        IEnumerable<int> columns = Enumerable.Range(0, _table.Header.Cells.Length);
        int[] reasons = [.. columns.Where(column => Columns.StatedRoleOf(column) == ColumnRole.LeftOut)];
        Dictionary<TableRow, OwnedFile>? owners = Columns.Subject < 0 ? OwnersByName() : null;
        foreach (TableRow row in Rows)
        {
            string where = _table.Where(row);
            OwnedFile? owner = owners?.GetValueOrDefault(row);
            string id = owner?.Id ?? row[Columns.Subject];
            Person Add(string? label)
            {
                Person person = owner is null ? _builder.Add(id, label, where) : _builder.AddFound(id, label, where);
                foreach (int column in reasons.Where(column => !Table.IsMissing(row[column])))
                    _builder.LeaveOut(person, row[column]);
                return person;
            }

            if (Table.IsMissing(id) && !(_builder.IsProposal && Columns.File >= 0))
                _builder.Faults.Add($"{where}: there is no subject id. Fill it in, or remove the row.");
            else if (selected?.Contains(row) == false)
                Add(label: null).HasUnselected = true;
            else
                rows.Add(RowOf(row, Add(owner?.Label ?? LabelOf(row))));
            if (row.Cells.Length > _table.Header.Cells.Length)
                longRows.Add($"row {row.Number}");
        }

        if (longRows.Count > 0)
        {
            Warn("long-row", $"values beyond the header's last column were ignored in {Wording.List(longRows)}. "
                + "If a value holds the delimiter, put it in quotes.");
        }

        return rows;
    }

    public void Warn(string code, string message) => _builder.Warnings.Add(new(code, $"{_table.Path}: {message}"));

    private static Table Read(string path, CohortOptions options)
    {
        Placeholders.Refuse(path);
        return ClassSheets.Joined(Table.Read(path, row => CohortColumns.CountRecognised(row, options.Label)), options);
    }

    private Dictionary<TableRow, OwnedFile> OwnersByName()
    {
        string folder = Path.GetDirectoryName(_table.Path)!;
        List<TableRow> named =
            Rows.FindAll(row => !Table.IsMissing(row[Columns.File]) && !row[Columns.File].Contains('\0'));
        List<string> paths = named.ConvertAll(row => ListedFiles.AsWritten(row[Columns.File], folder));
        List<OwnedFile> files = OwnedFile.Below(folder, paths, _builder);
        var owners = new Dictionary<TableRow, OwnedFile>();
        for (int i = 0; i < named.Count; i++)
        {
            files[i].Id = ListedFiles.SubjectOf(named[i][Columns.File]);
            files[i].Label = LabelOf(named[i]) is { } label ? ClassLabels.Tidy(label) : null;
            owners[named[i]] = files[i];
        }

        new FileOwners(_table.Path, _builder).Assign(files);
        return owners;
    }

    private void CheckHeader()
    {
        const string Needed = "It needs a header row with subject, label and file.";
        if (Columns.File >= 0 && FileNames.HasRecordingExtension(_table.Header[Columns.File]))
            throw new EegInputException($"{_table.Where(_table.Header)}: this row names a recording, so the table has no header. {Needed}");
        if (Columns.Subject < 0 && Columns.File < 0)
            throw new EegInputException($"{_table.Path}: no column names the subjects. Its columns are {Wording.List(Headers)}. {Needed}");
        if (Columns.Subject < 0 && _builder.WillSplit && _builder.Pattern is null)
            Warn("no-subject-column",
                $"no column names the subjects, so ids come from the file names. {Wording.CorrectTheTable}");
        if (Columns.OtherFiles.Count > 0)
        {
            Warn("several-file-columns", $"the recordings were taken from the column '{_table.Header[Columns.File]}', and not from "
                + $"{Wording.List(Columns.OtherFiles)}. For several recordings of a person, give each a row.");
        }

        if (_table.Rows.Prepend(_table.Header).SelectMany(row => row.Cells).FirstOrDefault(TextDecoding.LooksMisread) is string garbled)
            Warn("text-encoding", $"'{garbled}' looks like text in another code page than Windows-1252. Save the table as UTF-8.");
        ClassSheets.Mention(_table, _builder);
    }

    private void CheckLabelColumn()
    {
        string? wanted = _builder.Options.Label;
        bool isNeeded = _builder.NeedsLabels || wanted is not null;
        if (_builder.Pattern is { GivesLabels: true })
            return;
        if (Columns.LabelChoices.Count == 0 && NamePart.Named(wanted) is { } part)
        {
            _builder.LabelPart = part;
            return;
        }

        if (Columns.Label >= 0 || (!isNeeded && Columns.LabelChoices.Count == 0))
            return;
        RefuseLabelColumn();
    }

    /// <summary>
    /// Says why no column gives the labels: as a refusal when they are needed, and else as a warning.
    /// </summary>
    public void RefuseLabelColumn()
    {
        string? wanted = Columns.Cut?.Column ?? _builder.Options.Label;
        bool isNeeded = _builder.NeedsLabels || wanted is not null;
        string absence = wanted is null
            ? "no column is named label, group, diagnosis or class."
            : $"there is no column '{wanted}'. {Wording.Nearest(wanted, Headers)}";
        string problem = Columns.LabelChoices.Count > 1
            ? $"the label could be in any of the columns {Wording.List(Columns.LabelChoices)}. "
                + $"Choose one with {Wording.LabelOption}, by a header of its own."
            : $"{absence} Its columns are {Wording.List(Headers)}. "
                + $"Choose the one with the labels with {Wording.LabelOption}.";
        if (wanted is null && Columns.LabelChoices.Count == 0 && IdThatMayHoldLabel() is { } id)
        {
            const string Pattern = @"(?<label>[a-z]+)\d+$";
            problem += $" If the letters of ids such as {id} are the labels, use {Wording.PatternOption} \"{Pattern}\".";
        }

        _builder.LacksLabelColumn = isNeeded;
        if (isNeeded)
            _builder.Refuse($"{_table.Path}: {problem}");
        else
            Warn("ambiguous-label", $"no labels were read, as {problem}");
    }

    // Ids such as sub-hc1 and sub-pd4 begin in a few ways, each of which may be a class.
    private string? IdThatMayHoldLabel()
    {
        static string Letters(string id) => id.TrimEnd("0123456789".ToCharArray());
        List<string> ids = [.. _table.Rows.Select(row => row[Columns.Subject]).Distinct()];
        int starts = ids.Select(Letters).Distinct().Count();
        static bool IsNumbered(string id) => Letters(id) != id && Letters(id) is [.., char last] && char.IsLetter(last);
        return ids.TrueForAll(IsNumbered) && starts >= 2 && 2 * starts <= ids.Count ? ids[0] : null;
    }

    private void CutScores(LabelCut cut)
    {
        string[] cells = [.. Rows.Select(row => row[Columns.Label])];
        double[] scores = ColumnValues.Quantities(cells);
        foreach ((TableRow row, string cell, double score) in Rows.Zip(cells, scores))
        {
            // A bound such as >20 may lie on either side of the limit.
            if (double.IsFinite(score) && cell[0] is not ('<' or '>'))
                _cutLabels[row] = cut.ClassOf(score);
            else if (!Table.IsMissing(cell) && !MissingCodes.IsSure(cell))
                _builder.Faults.Add($"{_table.Where(row)}: {cut.Column} is '{cell}'. Write a number, or nothing.");
        }

        bool IsCode(string cell, int row) => double.IsNaN(scores[row]) && MissingCodes.IsSure(cell);
        string[] codes = ColumnValues.Distinct(cells.Where(IsCode));
        if (codes.Length > 0)
            Warn("missing-label-code", $"in {cut.Column}, {Wording.All(codes)} was taken for a missing score.");
    }

    private string? LabelOf(TableRow row)
    {
        if (Columns.Cut is not null)
            return _cutLabels.GetValueOrDefault(row);

        // NA is a class, such as non-alcoholic, for a user who asks for it by name.
        string label = row[Columns.Label];
        bool isAskedFor = _builder.Options.Classes?.Contains(label, StringComparer.OrdinalIgnoreCase) == true;
        return isAskedFor || !Table.IsMissing(label) ? label : null;
    }

    private CohortRow RowOf(TableRow row, Person person)
    {
        var values = new RowValues { Label = LabelOf(row), File = Columns.File < 0 ? null : row[Columns.File] };
        for (int column = 0; column < row.Cells.Length; column++)
        {
            if (Columns.IsOther(column) && !Table.IsMissing(row[column]))
                values.TryAdd(Columns.NameOf(column), row[column]);
        }

        if (values.File is null)
            person.Rows.Add(values);
        return new(row, Columns, person, _table.Where(row), _builder.Options.Read) { Values = values };
    }
}
