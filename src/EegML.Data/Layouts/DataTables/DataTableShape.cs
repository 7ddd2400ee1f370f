using EegML.Data.Formats;
using EegML.Data.Formats.Text;

namespace EegML.Data;

/// <summary>What a table holds, if it holds the data itself and does not list files.</summary>
internal enum DataTableKind
{
    /// <summary>Neither: a cohort table, one recording or something else.</summary>
    None,

    /// <summary>The samples of several people.</summary>
    Samples,

    /// <summary>Ready features, a row a person or an epoch.</summary>
    Features,

    /// <summary>A list of people whose recordings lie beside it, with columns that look like features.</summary>
    ListWithFeatures,
}

/// <summary>
/// Tells a table of everyone's samples from one of features, and both from other tables and recordings.
/// </summary>
internal sealed class DataTableShape
{
    /// <summary>People with fewer rows than this have epochs, and not samples.</summary>
    private const int FewestSamples = 64;

    /// <summary>So many names of EEG measures are no remarks beside a list of recordings.</summary>
    private const int ManyMeasures = 8;

    private const int MostJudgedColumns = 64;

    private readonly Table _head;
    private readonly CohortOptions _options;
    private readonly CohortColumns _columns;
    private readonly int[] _numeric;

    private DataTableShape(Table head, CohortOptions options)
    {
        (_head, _options) = (head, options);
        _columns = new(head, options);
        bool HoldsNumbers(int i) =>
            2 * head.Rows.Take(20).Count(row => FeatureColumns.IsNumber(row[i])) >= Math.Min(head.Rows.Count, 20);
        _numeric = [.. Enumerable.Range(0, head.Header.Cells.Length).Where(i =>
            i != _columns.Subject && i != _columns.Label && FeatureColumns.MayBeFeature(_columns, i)
                && HoldsNumbers(i))];
    }

    public static DataTableKind Of(string path, CohortOptions options) => Of(path, options, out _);

    /// <param name="path">The file.</param>
    /// <param name="options">The user's options.</param>
    /// <param name="numeric">The headers of the columns that look like data.</param>
    public static DataTableKind Of(string path, CohortOptions options, out string[] numeric)
    {
        numeric = [];
        bool isWorkbook = Table.IsWorkbook(path);
        if (!File.Exists(path) || !(isWorkbook || Table.IsText(path)))
            return DataTableKind.None;
        if (options.Features is { Count: > 0 } || StatedRole.ColumnOf(ColumnRole.Feature, options) is not null)
            return DataTableKind.Features;
        if (Path.GetFileName(path) == "participants.tsv" || Placeholders.Is(path))
            return DataTableKind.None;
        int Score(TableRow row) => HeaderScore(row, options);
        Table? head = isWorkbook ? Table.Read(path, Score) : Table.ReadWideHead(path, Score);
        bool HasHeader(Table table) => Score(table.Header) > 0 || Array.Exists(table.Header.Cells, IsFactName);
        if (head is not { Rows.Count: > 0 } || !HasHeader(head))
            return DataTableKind.None;
        var shape = new DataTableShape(head, options);
        numeric = Array.ConvertAll(shape._numeric, shape._columns.NameOf);
        return shape.Judge();
    }

    /// <summary>How much a row looks like the header. A row of data may hold a word such as "patient" too.</summary>
    public static int HeaderScore(TableRow row, CohortOptions options)
    {
        int recognised = CohortColumns.CountRecognised(row, options.Label);
        static bool IsName(string cell) => cell.Any(char.IsLetter) && !cell.AsSpan().ContainsAny(";\t|");
        bool isWordy = row.Cells.Length >= 2 && !Array.Exists(row.Cells, FeatureColumns.IsNumber)
            && 2 * row.Cells.Count(IsName) >= row.Cells.Length;
        return isWordy || recognised >= 2 ? 1 + recognised : 0;
    }

    // Columns may be numbered, as in 0,1,2,label.
    private static bool IsFactName(string cell) =>
        Table.Key(cell) is "label" or "class" or "target" or "subject" or "id";

    private static bool IsTimeName(string cell) => ColumnWords.IsTime(Table.Key(cell));

    private DataTableKind Judge()
    {
        string[] names = Array.ConvertAll(_numeric, i => _head.Header[i]);

        // Two channels tell as much as any more.
        int channels = names.Where(name => TextColumn.Of(name, "", []).NamesChannel).Take(2).Count();
        int measures = channels >= 2 ? 0 : names.Count(ColumnWords.NamesMeasure);
        bool isOwnExport = _head.Header.Cells is ["subject", "label", ..] && channels == 0
            && names.All(name => name.Contains('.'));
        if (Array.Exists(_numeric, i => _columns.StatedRoleOf(i) == ColumnRole.Feature))
            return DataTableKind.Features;
        if (names.Length == 0)
            return DataTableKind.None;

        // A row for each band or measure.
        bool ListsMeasures(int i) =>
            TidyFeatures.NamesLevel(_head.Header[i]) && _head.Rows.Exists(row => ColumnWords.NamesMeasure(row[i]));
        if (_columns.Subject >= 0 && Enumerable.Range(0, _head.Header.Cells.Length).Any(ListsMeasures))
            return FeaturesUnlessListed(isSure: true);

        // A headset may write measures, such as attention, beside the samples.
        bool isNobodys = _columns.Subject < 0 && _columns.LabelChoices.Count == 0;
        bool hasRate = _options.Read.Rate is not null || _head.Header.Cells.Any(IsTimeName);
        int[] Unmeasured() => Array.FindAll(_numeric, i => !ColumnWords.NamesMeasure(_head.Header[i]));
        if (isNobodys && hasRate && measures > 0 && SmoothAmong(Unmeasured()) > 0)
            return DataTableKind.None;
        if (isOwnExport || (measures > 0 && 4 * measures >= names.Length))
            return FeaturesUnlessListed(isSure: (isOwnExport ? names.Length : measures) >= ManyMeasures);
        return JudgeByRows(names, channels);
    }

    // The names leave it open, so the number of rows a person and the way the values run must tell.
    private DataTableKind JudgeByRows(string[] names, int channels)
    {
        bool hasRate = _options.Read.Rate is not null || _columns.Rate >= 0;
        bool isLong = _head.Header.Cells.Any(cell => ColumnWords.IsSensor(Table.Key(cell)))
            && names.Any(name => ColumnWords.IsValue(TextColumn.Of(name, "", []).Key));
        bool isText = !Table.IsWorkbook(_head.Path);
        bool isSignal = isLong || IsSmooth()
            || (channels > 0 && _head.Header.Cells.Any(IsTimeName));
        bool hasLabel = _columns.LabelChoices.Count > 0;
        bool mayHaveIds = _columns.Subject >= 0 || isLong || _head.Header.Cells.Any(ColumnWords.MayNamePerson);
        if (isText && (channels > 0 || isSignal || hasRate) && mayHaveIds)
        {
            if (RowsOfPerson() is double rows)
                return rows >= FewestSamples ? DataTableKind.Samples : FeaturesUnlessListed(isSure: false);
        }

        bool idsVary = _head.Rows.Exists(row => row[_columns.Subject] != _head.Rows[0][_columns.Subject]);
        bool mayBeFeatures = !isSignal && !hasRate && names.Length >= 2
            && (channels == 0 ? hasLabel || _columns.Subject >= 0 : hasLabel && idsVary);
        return mayBeFeatures && !StatesRate() ? FeaturesUnlessListed(isSure: false) : DataTableKind.None;
    }

    // A cohort table may have numbers too, beside the recordings that it lists or that its ids find.
    private DataTableKind FeaturesUnlessListed(bool isSure)
    {
        string folder = Path.GetDirectoryName(Path.GetFullPath(_head.Path))!;
        bool HasDecimals(int i) => _head.Rows.Exists(row => Numbers.Parse(row[i]) is double x && !double.IsInteger(x));
        bool areMeasured = _numeric.Length >= ManyMeasures || _numeric.Count(HasDecimals) >= 2
            || _numeric.Any(i => ColumnWords.NamesMeasure(_head.Header[i]));
        if (_columns.File >= 0)
        {
            bool isListed = _head.Rows.Exists(row => Path.Exists(Path.Combine(folder, row[_columns.File])));
            return isSure && !isListed ? DataTableKind.Features
                : areMeasured ? DataTableKind.ListWithFeatures
                : DataTableKind.None;
        }

        if (isSure || _columns.Subject < 0)
            return DataTableKind.Features;
        if (!areMeasured)
            return DataTableKind.None;
        IEnumerable<string> ids = _head.Rows.Select(row => row[_columns.Subject]).Where(id => id.Length > 0);
        var matcher = new SubjectMatcher(ids.Distinct());
        bool IsSomeones(string file) => matcher.Match(FolderWalk.Parts(folder, file)).Count > 0;
        List<string> recordings = new FolderWalk(folder).Recordings;
        int found = recordings.Except([Path.GetFullPath(_head.Path)]).Count(IsSomeones);
        return found >= 2 ? DataTableKind.ListWithFeatures : DataTableKind.Features;
    }

    // A signal changes little from one sample to the next. Features of different epochs or people do not.
    private bool IsSmooth() => 2 * SmoothAmong(_numeric) > Math.Min(_numeric.Length, MostJudgedColumns);

    private int SmoothAmong(int[] columns)
    {
        string first = _head.Rows[0][_columns.Subject];
        List<TableRow> own = _head.Rows.FindAll(row => row[_columns.Subject] == first);
        bool isCounted = _columns.Subject >= 0 && own.Count == 1 && Table.Key(_head.Header[_columns.Subject]) == "id"
            && _head.Rows.TrueForAll(row => row[_columns.Label] == _head.Rows[0][_columns.Label]);
        List<TableRow> rows = isCounted ? _head.Rows : own;
        bool IsSmoothIn(int column)
        {
            double[] values = [.. rows.Select(row => Numbers.Parse(row[column])).OfType<double>()];
            double mean = values.DefaultIfEmpty().Average();
            double steps = values.Zip(values.Skip(1), (a, b) => (b - a) * (b - a)).Sum();

            // Independent values have squared steps of twice their variance.
            return values.Length >= FewestSamples && steps < 0.6 * values.Sum(value => (value - mean) * (value - mean));
        }

        return columns.Take(MostJudgedColumns).Count(IsSmoothIn);
    }

    private bool StatesRate() => !Table.IsWorkbook(_head.Path) && TryLayout() is { } layout
        && (layout.Preamble.Rate is not null || (_columns.Subject < 0 && layout.First(TextRole.Time) >= 0));

    // How many rows a person has, or null if the table is of one person. It reads no further than it must.
    private double? RowsOfPerson()
    {
        if (TryLayout() is not { } layout)
            return null;
        var people = new PersonColumn(layout);
        return FileErrors.Reading(_head.Path, () =>
        {
            var cells = new List<Range>();
            using var rows = new TextRows(_head.Path, layout.Sample.Delimiter, layout.Sample.IsTransposed);
            while (people.Index >= 0 && rows.Next(out ReadOnlySpan<char> line, cells))
            {
                var row = new DataRow(line, cells);
                if (rows.Number >= layout.FirstRow && !TextRows.IsComment(line)
                    && 2 * row.Filled() > layout.Columns.Length)
                    people.Add(row);
                if (rows.Number % 4096 == 0 && people.AreSeveral && people.RowsOfPerson >= FewestSamples)
                    break;
            }

            return people.AreSeveral ? people.RowsOfPerson : (double?)null;
        });
    }

    private TextLayout? TryLayout()
    {
        try
        {
            return SampleTable.LayoutOf(_head.Path, _options);
        }
        catch (EegInputException)
        {
            // Whichever reader takes the file says what is wrong with it.
            return null;
        }
    }
}
