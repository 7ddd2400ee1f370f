namespace EegML.Data.Formats.Text;

/// <summary>Reads CSV, TSV and text recordings into memory.</summary>
internal sealed class TextRecordingReader
{
    private const int MostFooterLines = 20;

    private readonly RecordingBuilder _builder;
    private readonly TextLayout _layout;
    private readonly TextRows _rows;
    private readonly TextColumn[] _columns;
    private readonly List<float>?[] _samples;
    private readonly char[] _decimalMarks;
    private readonly int _timeIndex, _fewestCells;
    private readonly TimeColumn? _time;
    private readonly string[] _trials;
    private int _count;

    private TextRecordingReader(RecordingBuilder builder, TextLayout layout, TextRows rows)
    {
        (_builder, _layout, _rows, _columns) = (builder, layout, rows, layout.Columns);
        _samples = Array.ConvertAll(_columns, column => column.Role is ColumnRole.Signal or ColumnRole.Extra ? new List<float>() : null);
        (_decimalMarks, _trials) = (new char[_columns.Length], new string[_columns.Length]);
        _timeIndex = Array.FindIndex(_columns, column => column.Role == ColumnRole.Time);
        _time = _timeIndex < 0 ? null : new TimeColumn(builder, _columns[_timeIndex].Unit, rows.Where);
        _fewestCells = Math.Max(_timeIndex, Array.FindLastIndex(_columns, column => column.Role == ColumnRole.Signal)) + 1;
    }

    public static Recording Open(RecordingBuilder builder)
    {
        var sample = TextSample.Read(builder.Path);
        builder.Format = sample.Delimiter switch { ',' or ';' => "CSV", '\t' => "TSV", _ => "Text" };
        using var rows = new TextRows(builder.Path, sample.Delimiter, sample.IsTransposed);
        var reader = new TextRecordingReader(builder, new TextLayout(builder.Path, sample), rows);
        reader.ReadRows();
        return reader.Build();
    }

    private static int Filled(ReadOnlySpan<char> line, List<Range> cells)
    {
        int filled = cells.Count;
        while (filled > 0 && line[cells[filled - 1]].IsEmpty)
            filled--;
        return filled;
    }

    private void ReadRows()
    {
        var cells = new List<Range>();

        // A row that cannot be read is a fault unless no samples follow it: then it is a footer, or the file was cut short.
        (int Number, string Fault)? unread = null;
        (int blank, bool hasBlankWithin) = (0, false);
        while (_rows.Next(out ReadOnlySpan<char> line, cells))
        {
            if (_rows.Number < _layout.FirstRow || TextRows.IsComment(line))
                continue;
            int filled = Filled(line, cells);
            if (filled == 0)
            {
                blank += cells.Count >= _columns.Length ? 1 : 0;
                continue;
            }

            string? fault = cells.Count < _fewestCells || filled > _columns.Length
                ? $"has {cells.Count} cells where {_columns.Length} are due. Mend or remove that row."
                : IsFooter(line, cells) ? "holds words where numbers are due. Write plain numbers, and one recording a file." : null;
            if (unread is not null && (!IsFooter(line, cells) || _rows.Number > unread.Value.Number + MostFooterLines))
                throw Faults.In(_builder.Path, $"{_rows.Where(unread.Value.Number)} {unread.Value.Fault}");
            if (filled > _columns.Length && !IsFooter(line, cells))
                throw Faults.In(_builder.Path, $"{_rows.Where(_rows.Number)} {fault}");
            if (fault is not null)
                unread ??= (_rows.Number, fault);
            else
                ReadRow(line, cells);
            hasBlankWithin |= blank > 0;
        }

        if (unread is { } last)
            _builder.Warn("truncated-record", $"{_rows.Where(last.Number)} is no whole row of samples, and was left out with anything after it.");
        if (hasBlankWithin && _time is null)
            _builder.Warn(
                "empty-rows", $"has empty rows among its samples, which were skipped. If they stand for missing samples, write NaN in them.");
    }

    // A row that begins with a word where a number is due: a total, a remark or a repeated header.
    private bool IsFooter(ReadOnlySpan<char> line, List<Range> cells)
    {
        int numbers = 0, words = 0;
        for (int i = 0; i < cells.Count; i++)
        {
            ColumnRole role = i < _columns.Length ? _columns[i].Role : ColumnRole.Ignored;
            if (role is not (ColumnRole.Signal or ColumnRole.Time) && cells.Count >= _fewestCells)
                continue;
            if (Numbers.TryParseSample(line[cells[i]], out _) || Clock.Seconds(line[cells[i]]) is not null)
                numbers += line[cells[i]].IsEmpty ? 0 : 1;
            else if (i == _timeIndex)
                return true;
            else
                words++;
            if (numbers > words && i >= _timeIndex)
                return false;
        }

        return words > numbers;
    }

    private void ReadRow(ReadOnlySpan<char> line, List<Range> cells)
    {
        Limits.Check(_builder.Path, "samples", (_count + 1L) * _columns.Length, Limits.SamplesInMemory);
        for (int i = 0; i < _columns.Length; i++)
        {
            ReadOnlySpan<char> cell = i < cells.Count ? line[cells[i]] : [];
            if (_samples[i] is { } samples)
            {
                samples.Add(ReadSample(cell, i));
            }
            else if (i == _timeIndex)
            {
                _time?.Add(cell, _rows.Number);
            }
            else if (_columns[i].Role == ColumnRole.Trial && !cell.IsEmpty && !cell.SequenceEqual(_trials[i]))
            {
                _builder.Breaks.Add(_count);
                _builder.IsEpoched |= _trials[i] is not null;
                _trials[i] = cell.ToString();
            }
        }

        _count++;
    }

    private float ReadSample(ReadOnlySpan<char> cell, int column)
    {
        bool isNumber = Numbers.TryParseSample(cell, out double value);
        if (_columns[column].Role == ColumnRole.Extra)
            return (float)value;
        if (!isNumber)
            throw BadCell(cell, column, "which is not a number. Write no units or thousands separators, and leave a missing sample empty.");

        // Beside 12.5, the cell 1,234 may be a thousand or one.
        if (cell.IndexOfAny('.', ',') is >= 0 and int mark && cell[mark] != _decimalMarks[column] && !double.IsNaN(value))
        {
            if (_decimalMarks[column] != 0)
                throw BadCell(cell, column, "but the rows above use the other decimal mark. Use one, and no thousands separators.");
            _decimalMarks[column] = cell[mark];
        }

        return (float)value;
    }

    private EegInputException BadCell(ReadOnlySpan<char> cell, int column, string problem)
    {
        string name = _columns[column].Label is { Length: > 0 } label ? label : $"cell {column + 1}";
        return Faults.In(_builder.Path, $"{_rows.Where(_rows.Number)}, {name}, holds '{cell[..Math.Min(cell.Length, 24)].ToString()}', {problem}");
    }

    private Recording Build()
    {
        double rate = _builder.RateOrOption(_time?.Resolve(_layout.Rate ?? _builder.Options.Rate) ?? _layout.Rate);
        if (_layout.Rate is { } stated && stated != rate)
            _builder.Warn("rate-mismatch", $"states a rate of {stated:G6} Hz, but its time column gives {rate:G6} Hz, which was used.");
        var channels = new List<float[]>();
        for (int i = 0; i < _columns.Length; i++)
        {
            if (_samples[i] is not { } samples || (_columns[i].Role == ColumnRole.Extra && samples.TrueForAll(float.IsNaN)))
                continue;
            _builder.Signals.Add(new(_columns[i].Label, _columns[i].Unit is { Length: > 0 } unit ? unit : _layout.Unit, rate, _count));
            channels.Add([.. samples]);
            _samples[i] = null;
        }

        return channels.Count > 0
            ? _builder.Build(new MemorySamples([.. channels]))
            : throw Faults.In(_builder.Path, $"has no column of samples. A recording has a row a sample and a column a channel.");
    }
}
