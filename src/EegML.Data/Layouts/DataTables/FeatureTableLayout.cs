using EegML.Data.Formats.Text;

namespace EegML.Data;

/// <summary>A cohort that is a table of ready features, with a row for each person or for each epoch.</summary>
internal sealed class FeatureTableLayout
{
    private readonly CohortBuilder _builder;
    private readonly FeatureTableFile _file;
    private readonly Table _head;
    private readonly CohortColumns _columns;
    private readonly HashSet<int> _rowNumbers = [];
    private readonly int _label, _subject;

    private FeatureTableLayout(string path, CohortBuilder builder)
    {
        (_builder, _file) = (builder, new(path, builder.Options));
        _head = _file.Head;
        CohortColumns columns = _columns = new(_head, builder.Options);
        CohortTable.RequireSubjectColumn(_head, columns, builder.Options);
        _label = columns.Label;
        _subject = columns.Subject >= 0 ? columns.Subject : StandInForIds(columns);
        if (columns.Subject < 0 && builder.WillSplit)
        {
            string source = _subject < 0
                ? "each row is taken for a person"
                : $"the ids are those in '{_head.Header[_subject]}'";
            Warn("no-subject-column",
                $"no column has a usual name for the subjects, so {source}. If one person has several "
                + $"rows, name the column of ids with {Wording.SubjectOption}, or the result will be too good.");
        }
    }

    public static Cohort Scan(string path, CohortBuilder builder) =>
        FileErrors.Reading(path, () => new FeatureTableLayout(path, builder).Scan());

    // Names and files tell people apart better than the numbers of the rows do.
    private int StandInForIds(CohortColumns columns)
    {
        int[] all = [.. Enumerable.Range(0, _head.Header.Cells.Length).Where(i => i != _label)];
        bool IsUnique(int i) => _head.Rows.Select(row => row[i]).Distinct().Count() == _head.Rows.Count;
        bool NamesId(int i) => ColumnWords.Words(_head.Header[i]) is ["name" or "code" or "recording" or "record"]
            or ["subject" or "subj" or "participant" or "patient" or "person", .., "id" or "idx" or "index" or "name"];
        bool NumbersRows(int i) => Table.Key(_head.Header[i]) is "" or "no" or "nr" && IsUnique(i)
            && (_head.Header[i].Length > 0 || !_head.Rows.Exists(row => FeatureColumns.IsNumber(row[i])));
        bool MayNameId(int i) => ColumnWords.MayNamePerson(_head.Header[i])
            && _head.Rows.Select(row => row[i]).Distinct().Count() > 2;
        return all.Where(NamesId).Concat(all.Where(MayNameId))
            .Concat(all.Where(i => i == columns.File)).Concat(all.Where(NumbersRows))
            .FirstOrDefault(-1);
    }

    private Cohort Scan()
    {
        NumberColumn[] all =
            [.. _head.Header.Cells.Select((_, i) => new NumberColumn(i, _columns.NameOf(i), _file.ExpectedRows))];
        var ids = new List<string>();
        foreach (TableRow row in _file.Rows())
        {
            ids.Add(IdOf(row));
            _rowNumbers.Add(row.Number);
            foreach (NumberColumn column in all)
                column.Add(row);
        }

        if (ids.Count == 0)
            throw new EegInputException(
                $"{_head.Path}: the table has a header but no rows. Add a row for each person or epoch.");
        List<NumberColumn> numeric = [.. all.Where(column =>
            column.IsNumeric && column.Name.Length > 0 && column.Index != _subject && column.Index != _label)];
        List<NumberColumn> usual = FeatureColumns.Usual(numeric, _columns, ids);
        List<NumberColumn> features = _builder.Options.Features is { Count: > 0 } wanted
            ? FeatureColumns.Pick(_head, numeric, usual, wanted)
            : usual;
        Check(numeric, features);
        Mention(all, features);
        WarnOfEpochIds(ids);
        WarnOfSamples(features);
        AddPeople(all.Except(usual).Select(column => column.Index), ids, numeric, features);
        Declare(usual, features);
        return _builder.Build(FeatureRows.LayoutName, _head.Path);
    }

    private void Declare(List<NumberColumn> usual, List<NumberColumn> features)
    {
        HashSet<string> chosen = [.. features.Select(column => column.Name)];
        bool areNamed = _builder.Options.Features is { Count: > 0 };
        DeclaredColumn Of(NumberColumn column) => new(
            column.Name,
            new(chosen.Contains(column.Name) ? ColumnRole.Feature : ColumnRole.Ignored),
            IsStated: areNamed || _columns.StatedRoleOf(column.Index) is not null);
        _builder.Columns.RemoveAll(column => chosen.Contains(column.Name));
        _builder.Columns.AddRange(features.Union(usual).Select(Of));
    }

    // Within subjects, a subject's id is person/label, as in the table of scores.
    private string IdOf(TableRow row)
    {
        string id = _subject < 0 ? $"row {row.Number}" : row[_subject], label = $"/{row[_label]}";
        return label.Length > 1 && id.EndsWith(label, StringComparison.Ordinal) ? id[..^label.Length] : id;
    }

    private void Check(List<NumberColumn> numeric, List<NumberColumn> features)
    {
        var faults = new List<string>();
        if (features.Count == 0)
            faults.Add(
                $"{_head.Path}: no column of numbers is left as a feature. Name them with {Wording.FeaturesOption}.");
        foreach (var same in numeric.GroupBy(column => column.Name, StringComparer.OrdinalIgnoreCase))
        {
            if (same.Count() > 1)
                faults.Add(
                    $"{_head.Path}: {same.Count()} columns are named '{same.Key}'. Give each a name of its own.");
        }

        // 1,234 is a thousand beside 12.5, and may well be one where commas part the cells too.
        bool areCommasUnclear = features.Exists(column => column.HasPoint)
            || (_file.Delimiter == ',' && !features.Exists(column => column.HasDecimalComma));
        foreach (NumberColumn column in features)
        {
            string Place((int Row, string Cell) at) =>
                $"{_head.Path}, row {at.Row}: {column.Name} holds '{at.Cell[..Math.Min(at.Cell.Length, 24)]}'";
            if (column.FirstWord is { } word)
                faults.Add(
                    $"{Place(word)}, which is not a number. Write plain numbers, and leave a missing one empty.");
            else if (areCommasUnclear && column.FirstComma is { } comma)
                faults.Add($"{Place(comma)}. Use a decimal point, and no thousands separators.");
        }

        if (faults.Count > 0)
            throw EegInputException.Listing(_head.Path, faults);
    }

    private void Mention(NumberColumn[] all, List<NumberColumn> features)
    {
        if (_file.Notes.Count > 0)
        {
            string rows = Wording.List([.. _file.Notes.Select(row => $"{row}")]);
            Warn("skipped-rows", $"these rows are notes or totals, and were left out: {rows}.");
        }

        string[] unread = [.. all.Where(column => !column.IsNumeric && column.Index != _label
            && ColumnWords.NamesMeasure(column.Name)).Select(column => column.Name)];
        if (unread.Length > 0 && features.Count > 0)
            Warn("missing-values", $"these columns hold no numbers, and were left out: {Wording.List(unread)}.");
    }

    // Ids such as s01_3 make every epoch a person, so that one person's epochs meet across every split.
    private void WarnOfEpochIds(List<string> ids)
    {
        bool isSettled = _subject < 0 || !_builder.NeedsLabels || _builder.Options.SubjectPattern is not null;
        if (isSettled || ids.Distinct().Count() < ids.Count)
            return;
        bool CountsEpochs(int i) =>
            Table.Key(_head.Header[i]) is var key && (ColumnWords.IsTrial(key) || key == "window")
            && _head.Rows.Exists(row => row[i] != _head.Rows[0][i]);
        string Stem(string id) => id[..Math.Max(0, id.AsSpan().LastIndexOfAny("_-. "))];
        int stems = ids.Select(Stem).Distinct().Count();
        bool shareStems = stems >= 4 && 2 * stems <= ids.Count && ids.TrueForAll(id => Stem(id).Any(char.IsDigit));
        if (shareStems || Enumerable.Range(0, _head.Header.Cells.Length).Any(CountsEpochs))
        {
            Warn("possibly-one-subject", $"every row has an id of its own, such as {ids[0]}, yet the rows look like "
                + "epochs of fewer people. If so, the result is too good: say who is who with "
                + $"{Wording.SubjectOption} or {Wording.PatternOption}.");
        }
    }

    // A spectrum also changes little from column to column, but does not swing about its mean as a signal does.
    private void WarnOfSamples(List<NumberColumn> features)
    {
        const int FewestSamples = 100, MostJudgedRows = 20, MostJudgedColumns = 10_000;
        if (features.Count < FewestSamples || features.Exists(column => ColumnWords.NamesMeasure(column.Name)))
            return;
        bool IsSignal(int row)
        {
            IEnumerable<NumberColumn> judged = features.Take(MostJudgedColumns);
            float[] values = [.. judged.Select(column => column.Values[row]).Where(float.IsFinite)];
            double mean = values.DefaultIfEmpty().Average();
            int swings = values.Zip(values.Skip(1)).Count(pair => pair.First > mean != pair.Second > mean);
            bool hasBothSigns = Array.Exists(values, value => value < 0) && Array.Exists(values, value => value > 0);
            return hasBothSigns && swings > values.Length / 50 && QuietColumns.Correlation(values, lag: 1) > 0.6;
        }

        int rows = Math.Min(features[0].Values.Count, MostJudgedRows);
        if (2 * Enumerable.Range(0, rows).Count(IsSignal) > rows)
        {
            Warn("samples-as-features", "its rows run as a signal does, yet each column was taken for a feature. "
                + "If they are samples, the result means nothing: give each sample a row, and each channel a column.");
        }
    }

    private void AddPeople(
        IEnumerable<int> others, List<string> ids, List<NumberColumn> numeric, List<NumberColumn> features)
    {
        string path = _head.Path;
        int[] factColumns = [.. others.Where(i => i != _subject)];
        var facts = new FactTable(_head, _subject, factColumns);
        List<NumberColumn> withGaps = features.FindAll(column => column.HasGaps);
        var places = new Dictionary<TableRow, int>();
        var sparse = new List<string>();
        foreach ((int place, TableRow row) in _file.Again(_rowNumbers, factColumns).Take(ids.Count).Index())
        {
            if (2 * withGaps.Count(column => float.IsNaN(column.Values[place])) > features.Count)
                sparse.Add($"{ids[place]} (row {row.Number})");
            else
                places.Add(facts.Add(row, ids[place]), place);
        }

        if (sparse.Count > 0)
            Warn("missing-values", $"these rows lack most of the features, and were left out: {Wording.All(sparse)}.");
        var channels = new FeatureChannels(numeric, [.. features]);
        List<CohortRow> people = facts.AddPeople(_builder);
        people.ForEach(row => row.Values.Features = () => features.Select(column => column.Values[places[row.Cells]]));

        // A site belongs to the recording, so a person's rows from each are one of their own.
        string site = CohortFacts.SiteAmong(_builder.Columns) ?? "";
        string? SiteOf(CohortRow row) => row.Values.GetValueOrDefault(site)?.ToUpperInvariant();
        foreach (var own in InOrder(people, places, features).GroupBy(row => (row.Person, SiteOf(row))))
        {
            int[] rows = [.. own.Select(row => places[row.Cells])];

            // In a table that was widened, other columns of ids or labels make other rows.
            string key = $"{_subject} {_label} {string.Join(',', rows)}";
            var part = new RecordingPart(key, _ => new FeatureRows(path, channels, rows))
            {
                HoldsFeatures = true,
            };
            RowValues? place = own.First().Values.TryGetValue(site, out string? name) ? new() { [site] = name } : null;
            own.Key.Person.Offer(new RecordingSource(path, new()) { Part = part, Row = place });
        }
    }

    // By the numbers of the epochs and then by the values, so that the order of the table's rows decides nothing.
    private static IEnumerable<CohortRow> InOrder(
        List<CohortRow> rows, Dictionary<TableRow, int> places, List<NumberColumn> features)
    {
        static string Epoch(CohortRow row) =>
            row.Values.FirstOrDefault(cell => ColumnWords.IsTrial(Table.Key(cell.Key))).Value ?? "";
        int CompareValues(int first, int second) => features
            .Select(column => column.Values[first].CompareTo(column.Values[second]))
            .FirstOrDefault(order => order != 0);
        return rows.OrderBy(Epoch, Comparer<string>.Create(FileNames.Compare))
            .ThenBy(row => places[row.Cells], Comparer<int>.Create(CompareValues));
    }

    private void Warn(string code, string message) => _builder.Warnings.Add(new(code, $"{_head.Path}: {message}"));
}
