using System.Runtime.InteropServices;
using Sensors = System.Collections.Generic.Dictionary<int, EegML.Data.Formats.Text.LongRows.Series>;

namespace EegML.Data.Formats.Text;

/// <summary>Gathers rows that hold one sample of one sensor, in any order, and lines the sensors up.</summary>
internal sealed class LongRows(TextLayout layout, DataRows rows) : RowCollector
{
    private readonly int _sensor = layout.First(TextRole.Sensor), _value = layout.First(TextRole.Signal);
    private readonly int _time = layout.First(TextRole.Time), _trial = layout.First(TextRole.Trial);

    // A data frame's row numbers go on from one sensor to the next, so they do not say which sample a row is.
    private readonly int _counter = Array.FindLastIndex(layout.Columns, column =>
        column.Role == TextRole.Counter && column.Key.StartsWith("sample", StringComparison.Ordinal));

    private readonly Dictionary<string, int> _sensors = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, Sensors> _trialsByName = [];
    private readonly List<Sensors> _trials = [];
    private bool _isClock;

    public override void Add(DataRow row)
    {
        if (row[_sensor].IsEmpty)
            throw Faults.In(rows.Path, $"{rows.Where(rows.Number)} names no sensor. Mend or remove that row.");
        if (!_sensors.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(row[_sensor], out int sensor))
        {
            string name = TextDecoding.Composed(row[_sensor].ToString());
            _sensors.TryAdd(name, _sensors.Count);
            sensor = _sensors[name];
            Limits.Check(rows.Path, "channels", _sensors.Count, Limits.Channels);
        }

        if (!_trialsByName.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(row[_trial], out Sensors? trial))
        {
            _trials.Add(_trialsByName[row[_trial].ToString()] = trial = []);
            Limits.Check(rows.Path, "trials", _trials.Count, Limits.Trials);
        }

        if (!trial.TryGetValue(sensor, out Series? series))
            trial[sensor] = series = new([], []);
        (double place, _isClock) = _time >= 0 || _counter >= 0
            ? rows.Time(row[_time >= 0 ? _time : _counter])
            : (series.Values.Count, false);
        series.Places.Add(place);
        series.Values.Add(rows.Sample(row[_value], _value));
    }

    // Each row says where it belongs, so the rows of others may come between.
    public override void Interrupt()
    {
    }

    public override TextSignals Finish()
    {
        var signals = new TextSignals(layout) { IsEpoched = _trials.Count > 1 };
        List<double>[] places = [.. _trials.Select(PlacesOf)];
        long total = places.Sum(trial => (long)trial.Count);

        // Sensors that share few moments would otherwise make a vast table of missing samples.
        long present = _trials.Sum(trial => trial.Values.Sum(series => (long)series.Values.Count));
        if (total * _sensors.Count > 2 * present)
            throw Unaligned();

        float[][] channels = [.. _sensors.Select(_ => Enumerable.Repeat(float.NaN, (int)total).ToArray())];
        for (int trial = 0, start = 0; trial < places.Length; start += places[trial++].Count)
        {
            signals.Breaks.Add(start);
            foreach ((int sensor, Series series) in _trials[trial])
                series.CopyTo(places[trial], channels[sensor].AsSpan(start));
            if (_time >= 0)
                places[trial].ForEach(time => signals.Times.Add((time, _isClock), rows: null));
            else if (_counter >= 0)
                signals.Counter.AddRange(places[trial]);
        }

        foreach ((string name, int sensor) in _sensors)
        {
            string label = FileNames.IsNumber(name) ? $"Ch{name}" : name;
            signals.AddChannel(TextColumn.Of(label, layout.Columns[_value].Unit, []), channels[sensor]);
        }

        if (total * _sensors.Count - present is > 0 and long absent)
        {
            string message = $"some sensors lack rows that others have. {absent} samples count as missing.";
            signals.Warnings.Add(new("missing-rows", $"{rows.Path}: {message}"));
        }

        return signals;
    }

    // The moments of a trial: in the file's order where the sensors agree on it, and otherwise all of theirs, sorted.
    private List<double> PlacesOf(Sensors trial)
    {
        List<double> first = trial.Values.First().Places;
        if (trial.Values.All(series => series.Places.SequenceEqual(first)))
            return first;
        bool areEquallyLong = trial.Values.All(series => series.Places.Count == first.Count);
        if (_time < 0 && _counter < 0)
            throw Unaligned();

        List<double> all = [.. trial.Values.SelectMany(series => series.Places).Distinct().Order()];
        bool hasRepeats = trial.Values.Any(series => series.Places.Distinct().Count() < series.Places.Count);
        if (!hasRepeats && all.Count < 1.5 * trial.Values.Max(series => series.Places.Count))
            return all;

        // Sensors that are stamped one after another have times of their own, which stay within a sample of each other.
        double step = (first[^1] - first[0]) / first.Count;
        if (!areEquallyLong || trial.Values.Any(series => Math.Abs(series.Places[0] - first[0]) > step))
            throw Unaligned();
        foreach (Series series in trial.Values)
            first.CopyTo(CollectionsMarshal.AsSpan(series.Places));
        return first;
    }

    private EegInputException Unaligned()
    {
        const string Advice = "Give every sensor one row for each time or sample number, and number the trials.";
        return Faults.In(
            rows.Path, $"has a row for each sensor (the long form), but their rows do not line up. {Advice}");
    }

    /// <summary>One sensor's samples in one trial, and the time or number of each.</summary>
    internal sealed record Series(List<double> Places, List<float> Values)
    {
        public void CopyTo(List<double> all, Span<float> destination)
        {
            bool isInOrder = Places.SequenceEqual(all);
            for (int i = 0; i < Values.Count; i++)
                destination[isInOrder ? i : all.BinarySearch(Places[i])] = Values[i];
        }
    }
}
