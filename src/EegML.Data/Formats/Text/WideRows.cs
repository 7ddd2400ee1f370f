namespace EegML.Data.Formats.Text;

/// <summary>Gathers rows that hold one sample of every channel.</summary>
internal sealed class WideRows(TextLayout layout, DataRows rows) : RowCollector
{
    private readonly TextColumn[] _columns = layout.Columns;
    private readonly TextSignals _signals = new(layout);
    private readonly int _time = layout.First(TextRole.Time);
    private readonly int[] _eeg = Where(layout, role => role == TextRole.Signal);
    private readonly int[] _markers = Where(layout, role => role == TextRole.Marker);
    private readonly int[] _others = Where(layout, role => role != TextRole.Signal);
    private readonly string?[] _trials = new string?[layout.Columns.Length];
    private readonly bool[] _hasNumbers = new bool[layout.Columns.Length];

    // The last counter is the device's own, where a data frame's row numbers come before it.
    private readonly int _counter = Array.FindLastIndex(layout.Columns, column => column.Role == TextRole.Counter);

    private readonly List<float>?[] _samples = Array.ConvertAll(
        layout.Columns,
        column => column.Role is TextRole.Signal or TextRole.Extra or TextRole.Marker ? new List<float>() : null);

    private int _count;

    public override void Add(DataRow row)
    {
        bool isSample = HoldsEeg(row) || !HoldsSomethingElse(row);
        foreach (int column in _markers)
            AddEvent(row[column], isSample);
        for (int column = _columns.Length; column < row.Count; column++)
            AddEvent(row[column], isSample);
        if (!isSample)
            return;

        foreach (int column in _eeg)
            _samples[column]!.Add(rows.Sample(row[column], column));
        foreach (int column in _others)
            AddOther(row[column], column);
        _count++;
    }

    public override void Interrupt() => _signals.Breaks.Add(_count);

    public override TextSignals Finish()
    {
        if (FilledRows.Blank(rows.Path, _columns, _samples) is { } warning)
            _signals.Warnings.Add(warning);
        for (int i = 0; i < _columns.Length; i++)
        {
            if (_samples[i] is { } samples && (_columns[i].Role == TextRole.Signal || _hasNumbers[i]))
                _signals.AddChannel(_columns[i], [.. samples]);
            _samples[i] = null;
        }

        return _signals;
    }

    private static int[] Where(TextLayout layout, Func<TextRole, bool> test) =>
        [.. Enumerable.Range(0, layout.Columns.Length).Where(column => test(layout.Columns[column].Role))];

    // A marker's numbers go into its trigger channel, which a row without a sample has no place in.
    private void AddEvent(ReadOnlySpan<char> cell, bool isSample)
    {
        if (!cell.IsEmpty && (!isSample || !Numbers.TryParseSample(cell, out _)))
            _signals.AddEvent(_count, isSample ? 1 : 0, cell);
    }

    private void AddOther(ReadOnlySpan<char> cell, int column)
    {
        if (_samples[column] is { } samples)
            samples.Add(Lenient(cell, column));
        else if (column == _time)
            _signals.Times.Add(rows.Time(cell), rows);
        else if (column == _counter)
            _signals.Counter.Add(Numbers.TryParseSample(cell, out double number) ? number : double.NaN);
        else if (_columns[column].Role == TextRole.Trial && !cell.IsEmpty && !cell.SequenceEqual(_trials[column]))
            BeginTrial(column, cell.ToString());
    }

    private bool MayHoldEvents(int column) => column >= _columns.Length || _columns[column].Role == TextRole.Marker;

    // Mind Monitor's events begin with a slash, and may stand where the EEG would.
    private bool HoldsEeg(DataRow row)
    {
        foreach (int column in _eeg)
        {
            if (!row[column].IsEmpty)
                return row[column][0] != '/';
        }

        return _eeg.Length == 0;
    }

    // A row without EEG is a missing sample, unless it is there for an event, or for another sensor at its own time.
    private bool HoldsSomethingElse(DataRow row)
    {
        for (int i = 0; i < row.Count; i++)
        {
            bool isEvent = (MayHoldEvents(i) || layout.Headset == Headsets.MindMonitor) && i != _time
                && !Numbers.TryParseSample(row[i], out _);
            if (isEvent || (_time >= 0 && i < _columns.Length && _samples[i] is not null && !row[i].IsEmpty))
                return true;
        }

        return false;
    }

    // Between its events, a trigger channel rests at zero.
    private float Lenient(ReadOnlySpan<char> cell, int column)
    {
        bool isNumber = Numbers.TryParseSample(cell, out double value) && !double.IsNaN(value);
        _hasNumbers[column] |= isNumber;
        return isNumber ? (float)value : _columns[column].Role == TextRole.Marker ? 0 : float.NaN;
    }

    private void BeginTrial(int column, string name)
    {
        _signals.Breaks.Add(_count);
        _signals.IsEpoched |= _trials[column] is not null;
        _trials[column] = name;
    }
}
