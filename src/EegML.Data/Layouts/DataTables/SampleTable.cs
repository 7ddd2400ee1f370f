using EegML.Data.Formats;
using EegML.Data.Formats.Text;

namespace EegML.Data;

/// <summary>A cohort whose samples are all in one table. It is read once, and held in memory.</summary>
internal sealed class SampleTable
{
    private const int MostRecordings = 100_000;

    private readonly TextLayout _layout;
    private readonly DataRows _rows;
    private readonly FactTable _facts;
    private readonly int _id;

    // The columns that tell one recording from another: the id first, then label, session, task and run.
    private readonly int[] _keys;
    private readonly Dictionary<string, Part> _parts = [];
    private readonly Dictionary<string, Part> _latestOfPerson = [];
    private Part? _current;

    private SampleTable(TextLayout layout, DataRows rows, CohortOptions options, string[]? keys = null)
    {
        (_layout, _rows, _id) = (layout, rows, new PersonColumn(layout).Index);
        var header = new TableRow(layout.FirstRow - 1, Array.ConvertAll(layout.Columns, column => column.Header));
        int[] facts = [.. Enumerable.Range(0, layout.Columns.Length)
            .Where(i => i != _id && layout.Columns[i].Role is TextRole.Ignored or TextRole.Person)];
        var table = new Table(rows.Path, [header], header: 0);
        _facts = new(table, _id, facts);

        var columns = new CohortColumns(table, options);
        int[] others = [columns.Label, columns.Session, columns.Task, table.Column("run")];
        _keys = [_id, .. (keys?[1..].Select(key => table.Column(Table.Key(key))) ?? others).Where(facts.Contains)];
    }

    public static Cohort Scan(string path, CohortBuilder builder) => FileErrors.Reading(path, () =>
    {
        TextLayout layout = LayoutOf(path, builder.Options);
        bool mayHaveRate = builder.Options.Read.Rate is not null || layout.Preamble.Rate is not null
            || Array.Exists(layout.Columns, column => column.Role == TextRole.Time || Rates.IsName(column.Key));
        if (!mayHaveRate)
        {
            throw new EegInputException($"{path}: holds the samples of several people, but states no sampling rate. "
                + $"Give it in Hz {Faults.HowToGive("rate")}. "
                + $"If its rows are features of epochs, name them with {Wording.FeaturesOption}.");
        }

        // A cell takes at least a byte, so a smaller file is within the limit. Not every column is held in memory.
        if (!layout.Sample.IsTransposed && DataFile.LengthOf(path) > Limits.SamplesInMemory)
            TableSize.CountRows(path, layout.Columns.Length, memoryBytes: long.MaxValue);
        using var rows = new DataRows(path, layout);
        var table = new SampleTable(layout, rows, builder.Options);
        builder.Warnings.AddRange(rows.ReadAll(table.Add));
        table.AddPeople(builder);
        return builder.Build("samples in one table", path);
    });

    /// <summary>The table as a text recording, in which the user's columns of ids and labels are no channels.</summary>
    public static TextLayout LayoutOf(string path, CohortOptions options)
    {
        TextLayout layout = FileErrors.Reading(
            path, () => new TextLayout(path, TextSample.Read(path), options.Read.ChannelNames?.Count ?? 0));
        static bool Is(TextColumn column, string? name) =>
            name is not null && Table.Key(column.Header) == Table.Key(name);
        string? person = StatedRole.ColumnOf(ColumnRole.Person, options);
        string?[] facts = [LabelCut.In(options.Label)?.Column, .. StatedRole.In(options).Select(one => one.Name)];
        bool hasNamedId = Array.Exists(layout.Columns, column => Is(column, person));
        bool hasLabel = Array.Exists(layout.Columns, column =>
            column.Role == TextRole.Ignored && UsualHeaders.NamesLabel(column.Key));
        foreach (ref TextColumn column in layout.Columns.AsSpan())
        {
            // With no other label, a status is the person's and no trigger.
            bool isLabel = Is(column, options.Label) || (!hasLabel && UsualHeaders.NamesLabel(column.Key));
            TextColumn own = column;
            bool isFact = Array.Exists(facts, name => Is(own, name));
            if (Is(column, person))
                column = column with { Role = TextRole.Person, Label = "subject" };
            else if (isLabel || isFact || (hasNamedId && column.Role == TextRole.Person))
                column = column with { Role = TextRole.Ignored };
        }

        return layout;
    }

    private void Add(DataRow row)
    {
        // A spreadsheet may give the id only in a person's first row.
        if (_current is null || (!row[_id].IsEmpty && !Continues(row, _current)))
            Begin(row);
        _current!.Rows.Add(row);
        _current.Run++;
    }

    private bool Continues(DataRow row, Part part)
    {
        for (int i = 0; i < _keys.Length; i++)
        {
            if (!row[_keys[i]].IsEmpty && !row[_keys[i]].Equals(part.Cells[i], StringComparison.OrdinalIgnoreCase))
                return false;
        }

        return true;
    }

    private void Begin(DataRow row)
    {
        string[] cells = new string[_keys.Length];
        for (int i = 0; i < cells.Length; i++)
            cells[i] = row[_keys[i]].ToString();
        string[] plain = Array.ConvertAll(cells, cell => ClassLabels.Tidy(cell).ToUpperInvariant());
        string key = string.Join('\0', plain), person = plain[0];
        if (!_parts.TryGetValue(key, out Part? part))
        {
            Limits.Check(_rows.Path, "recordings", _parts.Count + 1, MostRecordings);
            string[] whole = new string[_layout.Columns.Length];
            for (int i = 0; i < whole.Length; i++)
                whole[i] = row[i].ToString();
            TableRow facts = _facts.Add(new(_rows.Number, whole), cells[0]);
            string KeyOf(int column) => Table.Key(_layout.Columns[column].Header);
            IEnumerable<string> named = _keys.Zip(cells, (column, cell) => $"{KeyOf(column)}={cell}");
            _parts[key] = part = new(key, string.Join(';', named), facts, RowCollector.For(_layout, _rows));
        }
        else if (part != _current && (part.Run > 1 || _latestOfPerson[person] != part))
        {
            // People who take turns row by row were recorded together. A block that comes back later was not.
            part.Rows.Interrupt();
        }

        (part.Cells, part.Run) = (cells, part == _current ? part.Run : 0);
        _current = _latestOfPerson[person] = part;
    }

    private void AddPeople(CohortBuilder builder)
    {
        Dictionary<TableRow, Part> parts = _parts.Values.ToDictionary(part => part.Facts);
        foreach (CohortRow row in _facts.AddPeople(builder))
        {
            try
            {
                row.Person.Offer(new RecordingSource(_rows.Path, row.Read)
                {
                    Part = Opener(parts[row.Cells]),
                    Row = row.Values,
                    StatedTask = _facts.ValueOf(NamePart.Task, row),
                    StatedSession = _facts.ValueOf(NamePart.Session, row),
                });
            }
            catch (EegInputException error)
            {
                row.Person.Faults.Add($"Subject {row.Person.Id}: {error.Message}");
            }
        }
    }

    private RecordingPart Opener(Part part)
    {
        (string path, TextSignals signals) = (_rows.Path, part.Rows.Finish());

        // The same values in other columns pick other rows, which the cache must tell apart.
        string key = $"{string.Join(',', _keys)}\0{part.Key}";
        return new(key, read => signals.Open(new(path, read with { Variable = null }))) { Name = part.Name };
    }

    /// <summary>The tables of samples whose recordings a cohort table names, as in subject=p1;task=rest.</summary>
    internal sealed class Shelf
    {
        private readonly Dictionary<string, Dictionary<string, Lazy<RecordingPart>>> _tables = [];

        public RecordingSource PartOf(RecordingSource source, string name)
        {
            string[] keys = Array.ConvertAll(name.Split(';'), key => key.Split('=')[0]);
            string table = $"{source.Path}\0{string.Join(';', keys)}";
            if (!_tables.TryGetValue(table, out Dictionary<string, Lazy<RecordingPart>>? parts))
                _tables[table] = parts = FileErrors.Reading(source.Path, () => Read(source, keys));
            return parts.TryGetValue(name, out Lazy<RecordingPart>? part)
                ? source with { Part = part.Value }
                : throw new EegInputException($"{source.Path}: has no rows with {name}. "
                    + $"{Wording.Nearest(name, parts.Keys)} Correct the cohort table's variable column.");
        }

        private static Dictionary<string, Lazy<RecordingPart>> Read(RecordingSource source, string[] keys)
        {
            var options = new CohortOptions { SubjectColumn = keys[0], Label = keys.ElementAtOrDefault(1) };
            TextLayout layout = LayoutOf(source.Path, options with { Read = source.Options });
            if (new PersonColumn(layout).Index < 0)
                throw new EegInputException($"{source.Path}: has no column '{keys[0]}'. Correct the cohort table.");
            using var rows = new DataRows(source.Path, layout);
            var table = new SampleTable(layout, rows, options, keys);
            rows.ReadAll(table.Add);
            return table._parts.Values.DistinctBy(part => part.Name)
                .ToDictionary(part => part.Name, part => new Lazy<RecordingPart>(() => table.Opener(part)));
        }
    }

    /// <summary>The rows of one recording.</summary>
    private sealed class Part(string key, string name, TableRow facts, RowCollector rows)
    {
        public string Key => key;

        public string Name => name;

        /// <summary>Its keys, as its latest row spells them.</summary>
        public string[] Cells { get; set; } = [];

        public TableRow Facts => facts;

        public RowCollector Rows => rows;

        /// <summary>How many rows it had in a row when it last had any.</summary>
        public int Run { get; set; }
    }
}
