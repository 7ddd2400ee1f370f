namespace EegML.Data.Formats.Text;

/// <summary>One row of samples, which is valid until the next is read.</summary>
internal readonly ref struct DataRow(ReadOnlySpan<char> line, List<Range> cells)
{
    private readonly ReadOnlySpan<char> _line = line;

    public int Count => cells.Count;

    /// <summary>The cell, or nothing for a column that is absent (-1) or beyond a short row.</summary>
    public ReadOnlySpan<char> this[int column] => (uint)column < (uint)cells.Count ? _line[cells[column]] : [];

    /// <summary>The number of cells up to the last one that holds anything.</summary>
    public int Filled()
    {
        int filled = Count;
        while (filled > 0 && this[filled - 1].IsEmpty)
            filled--;
        return filled;
    }
}

/// <summary>Goes through the rows of samples of a text recording, checks their shape, and reads their cells.</summary>
internal sealed class DataRows : IDisposable
{
    private const int MostFooterLines = 20;

    private readonly string _path;
    private readonly TextLayout _layout;
    private readonly TextRows _rows;
    private readonly TextColumn[] _columns;
    private readonly char[] _decimalMarks;
    private readonly int _timeIndex, _fewestCells;
    private int? _firstLongRow;

    public DataRows(string path, TextLayout layout)
    {
        (_path, _layout, _columns) = (path, layout, layout.Columns);
        _rows = new(path, layout.Sample.Delimiter, layout.Sample.IsTransposed);
        _decimalMarks = new char[_columns.Length];
        _timeIndex = layout.First(TextRole.Time);

        // Rows may stop early once they are past the EEG and the time.
        int lastChannel = Array.FindLastIndex(_columns, column => column.IsSite || column.Role == TextRole.Sensor);
        int lastSignal = Array.FindLastIndex(_columns, column => column.Role == TextRole.Signal
            && (lastChannel < 0 || layout.IsLong || column.NamesChannel));
        _fewestCells = Math.Max(_timeIndex, Math.Max(lastChannel, lastSignal)) + 1;
    }

    public delegate void Handler(DataRow row);

    public string Path => _path;

    /// <summary>The line of the latest row.</summary>
    public int Number => _rows.Number;

    public string Where(int number) => _rows.Where(number);

    /// <summary>Hands over every row of samples, and returns what was odd about the others.</summary>
    public List<EegWarning> ReadAll(Handler handle)
    {
        var cells = new List<Range>();

        // A row that cannot be read is a fault unless no samples follow it: then it is a footer, or the file was cut
        // short.
        (int Number, string Fault)? unread = null;
        (int blank, bool hasBlankWithin, long count) = (0, false, 0);
        while (_rows.Next(out ReadOnlySpan<char> line, cells))
        {
            if (Number < _layout.FirstRow || TextRows.IsComment(line))
                continue;
            var row = new DataRow(line, cells);
            if (row.Filled() == 0)
            {
                blank += row.Count >= _columns.Length ? 1 : 0;
                continue;
            }

            bool isFooter = IsFooter(row);
            if (unread is not null && (!isFooter || Number > unread.Value.Number + MostFooterLines))
                throw Faults.In(_path, $"{Where(unread.Value.Number)} {unread.Value.Fault}");
            if (FaultOf(row, isFooter) is { } fault)
            {
                unread ??= (Number, fault);
                continue;
            }

            Limits.Check(_path, "samples", count += _columns.Length, Limits.SamplesInMemory);
            handle(row);
            hasBlankWithin |= blank > 0;
        }

        return Warnings(unread?.Number, hasBlankWithin && _timeIndex < 0);
    }

    /// <summary>The sample in a column of EEG, or NaN if it is missing.</summary>
    public float Sample(ReadOnlySpan<char> cell, int column)
    {
        if (!Numbers.TryParseSample(cell, out double value))
        {
            const string Advice = "Write no units or thousands separators, and leave a missing sample empty.";
            throw BadCell(cell, column, $"which is not a number. {Advice}");
        }

        // Beside 12.5, the cell 1,234 may be a thousand or one.
        if (cell.IndexOfAny('.', ',') is >= 0 and int mark && cell[mark] != _decimalMarks[column]
            && !double.IsNaN(value))
        {
            const string Advice = "Use one, and no thousands separators.";
            if (_decimalMarks[column] != 0)
                throw BadCell(cell, column, $"but the rows above use the other decimal mark. {Advice}");
            _decimalMarks[column] = cell[mark];
        }

        return (float)value;
    }

    /// <summary>The time of a row, as a number or a time of day.</summary>
    public (double Time, bool IsClock) Time(ReadOnlySpan<char> cell)
    {
        bool isClock = !Numbers.TryParseSample(cell, out double time);
        time = isClock ? Clock.Seconds(cell) ?? double.NaN : time;
        return double.IsFinite(time)
            ? (time, isClock)
            : throw Faults.In(_path, $"{Where(Number)} has no time in its time column. Mend or remove that row.");
    }

    public void Dispose() => _rows.Dispose();

    private string? FaultOf(DataRow row, bool isFooter)
    {
        bool isLong = row.Filled() > _columns.Length && (isFooter || !HasHarmlessTail(row));
        if (!isLong && (row.Count >= _fewestCells || (!isFooter && IsEventAlone(row))))
            return isFooter
                ? "holds words where numbers are due. Write plain numbers, and one recording a file."
                : null;
        string fault = $"has {row.Count} cells where {_columns.Length} are due. Mend or remove that row.";
        return isLong && !isFooter ? throw Faults.In(_path, $"{Where(Number)} {fault}") : fault;
    }

    // Some programs write an event as its time and its text, with no cells between them.
    private bool IsEventAlone(DataRow row) =>
        _layout.Headset == Headsets.MindMonitor && row[row.Filled() - 1] is ['/', ..];

    // Cells beyond the last column may be an event or a slower sensor's. They may also come of a cell that was split in
    // two, which shifts the samples: then one of them lacks the decimals that its column has.
    private bool HasHarmlessTail(DataRow row)
    {
        int filled = row.Filled();
        bool holdsNumbers = false;
        for (int i = _columns.Length; i < filled; i++)
            holdsNumbers |= Numbers.TryParseSample(row[i], out double value) && !double.IsNaN(value);
        if (!holdsNumbers || _layout.Headset == Headsets.OpenBci)
            return true;

        for (int i = 0; i < _columns.Length; i++)
        {
            if (_columns[i].Role == TextRole.Signal && (_decimalMarks[i] == 0 || !row[i].Contains(_decimalMarks[i])))
                return false;
        }

        // Two rows that ran together have nearly twice the cells.
        _firstLongRow ??= Number;
        return filled < 2 * _columns.Length - 1;
    }

    // A row that begins with a word where a number is due: a total, a remark or a repeated header.
    private bool IsFooter(DataRow row)
    {
        int numbers = 0, words = 0;
        for (int i = 0; i < row.Count; i++)
        {
            TextRole role = i < _columns.Length ? _columns[i].Role : TextRole.Ignored;
            if (role is not (TextRole.Signal or TextRole.Time) && row.Count >= _fewestCells)
                continue;
            if (Numbers.TryParseSample(row[i], out _) || Clock.Seconds(row[i]) is not null)
                numbers += row[i].IsEmpty ? 0 : 1;
            else if (i == _timeIndex)
                return true;
            else
                words++;
            if (numbers > words && i >= _timeIndex)
                return false;
        }

        return words > numbers;
    }

    private List<EegWarning> Warnings(int? unread, bool hasUntimedBlanks)
    {
        var warnings = new List<EegWarning>();
        void Warn(string code, string message) => warnings.Add(new(code, $"{_path}: {message}"));
        if (unread is int last)
            Warn("truncated-record",
                $"{Where(last)} is no whole row of samples, and was left out with anything after it.");
        if (_firstLongRow is int first)
            Warn("long-row", $"numbers beyond the last column were ignored, first in {Where(first)}. Check that row.");
        if (hasUntimedBlanks)
        {
            Warn("empty-rows", "has empty rows among its samples, which were skipped. "
                + "If they stand for missing samples, write NaN in them.");
        }

        return warnings;
    }

    private EegInputException BadCell(ReadOnlySpan<char> cell, int column, string problem)
    {
        string name = _columns[column].Label is { Length: > 0 } label ? label : $"cell {column + 1}";
        return Faults.In(
            _path, $"{Where(Number)}, {name}, holds '{cell[..Math.Min(cell.Length, 24)].ToString()}', {problem}");
    }
}
