namespace EegML.Data.Formats.Text;

/// <summary>Works out the rate and the gaps from the time of each row.</summary>
internal sealed class TimeColumn
{
    // A device's crystal and the clock of the computer that stamps its rows differ by less than this share.
    private const double ClockDrift = 0.005;

    private readonly List<double> _times = [];
    private double _first, _previous;
    private bool _isClock;
    private string? _firstFall;

    public int Count => _times.Count;

    private static ReadOnlySpan<double> UsualRates =>
        [100, 125, 128, 160, 200, 220, 250, 256, 300, 400, 500, 512, 600, 1000, 1024, 1200, 1600, 2000, 2048];

    /// <param name="stamp">The row's time.</param>
    /// <param name="rows">Says where the row is, if it is one of a file's.</param>
    public void Add((double Time, bool IsClock) stamp, DataRows? rows)
    {
        _isClock |= stamp.IsClock;
        if (Count == 0)
            _first = _previous = stamp.Time;
        double elapsed = _isClock && Count > 0
            ? _times[^1] + Math.IEEERemainder(stamp.Time - _previous, Clock.Dial)
            : stamp.Time - _first;
        if (Count > 0 && elapsed < _times[^1])
            _firstFall ??= rows?.Where(rows.Number);
        _times.Add(elapsed);
        _previous = stamp.Time;
    }

    /// <summary>Adds the gaps to the builder, and gives the rate if the file states or shows one.</summary>
    /// <param name="builder">The recording.</param>
    /// <param name="layout">What its file states.</param>
    /// <param name="known">The rows at which a stretch is known to begin.</param>
    /// <param name="isCounted">Whether a counter has found the short gaps, which it does better.</param>
    public double? Resolve(RecordingBuilder builder, TextLayout layout, List<int> known, bool isCounted)
    {
        double? stated = layout.Preamble.Rate, expected = stated ?? builder.Options.Rate;
        var steps = new TimeSteps(_times, known);
        if (steps.AreUnsorted)
        {
            string place = _firstFall is null ? "" : $", first at {_firstFall}";
            throw Faults.In(
                builder.Path, $"its times do not rise{place}. Sort the rows by time, with one row a sample.");
        }

        if (steps.Usual == 0)
            return stated;
        double rough = steps.AreEven || steps.Long <= 0 ? steps.Short : steps.Long;
        string unit = layout.Columns[layout.First(TextRole.Time)].Unit;
        double? seconds = _isClock ? 1 : TimeUnits.SecondsIn(unit) ?? InferUnit(builder, rough, stated);

        // A stall of the radio link is made up for within about two seconds.
        double reach = Math.Max(Math.Min(2 / (rough * seconds) ?? 512, 2048), 2 * steps.Usual / rough);
        double fewestSteps = isCounted && !steps.AreEven ? 32 : 0.5;
        var search = new TimeGrid.Search(known, (int)Math.Clamp(reach, 16, 1 << 16), fewestSteps, steps.Repeat);
        TimeGrid grid = seconds is null
            ? TimeGrid.Fit(_times, rough, search)
            : BestGrid(steps, search, seconds.Value, expected);
        builder.Breaks.AddRange(grid.Gaps.Select(row => (long)row));
        return seconds is null ? stated : ChooseRate(builder, layout, 1 / (grid.Step * seconds.Value), grid, steps);
    }

    private static double Distance(double rate, double from) => Math.Abs(rate / from - 1);

    private static double NearestUsual(double rate) => UsualRates.ToArray().MinBy(usual => Distance(rate, usual));

    // The same times may be a fast rate with many gaps, or a slower one in uneven packets. The rate tells which.
    private TimeGrid BestGrid(TimeSteps steps, TimeGrid.Search search, double seconds, double? expected)
    {
        TimeGrid close = TimeGrid.Fit(_times, steps.Short, search);
        if (steps.Long <= 0 || Distance(steps.Long, close.Step) < 1e-4)
            return close;
        TimeGrid wide = TimeGrid.Fit(_times, steps.Long, search);
        List<TimeGrid> grids = steps.AreEven ? [close, wide] : [wide];
        if (!steps.AreEven && close.Step > wide.Step / 2 && close.Gaps.Count <= Count / 10)
            grids.Add(close);
        if (expected is double rate && Distance(1 / (rate * seconds), wide.Step) < 0.5)
            grids.Add(TimeGrid.Fit(_times, 1 / (rate * seconds), search));

        double Miss(TimeGrid grid)
        {
            double measured = 1 / (grid.Step * seconds);
            return Math.Min(Distance(measured, expected ?? NearestUsual(measured)), ClockDrift);
        }

        return grids.MinBy(Miss)!;
    }

    private double? ChooseRate(
        RecordingBuilder builder, TextLayout layout, double measured, TimeGrid grid, TimeSteps steps)
    {
        // Times that were counted from zero are exact. Those read off a clock are not.
        bool isStamped = !steps.AreEven || _isClock || _first > 1000 * measured * grid.Step
            || grid.Uncertainty * Count > 1;
        double tolerance = Math.Max(grid.Uncertainty, isStamped ? ClockDrift : 5e-6);
        bool isUsual = Distance(measured, NearestUsual(measured)) <= Math.Min(tolerance, 2 * ClockDrift);
        bool isWhole = measured >= 1 && Distance(Math.Round(measured), measured) <= Math.Max(grid.Uncertainty, 5e-6);
        double rate = isUsual ? NearestUsual(measured) : isWhole ? Math.Round(measured) : measured;
        bool Agrees(double other) =>
            Distance(other, rate) <= Math.Max(grid.Uncertainty, steps.AreEven ? ClockDrift : 0.05);

        if (layout.Headset == Headsets.MindMonitor && rate < 50)
        {
            const string Advice = "Set Mind Monitor's recording interval to Constant, and record again";
            builder.Warn("sparse-rows", $"has {rate:G3} rows a second, and so not the raw EEG. {Advice}.");
        }

        if (layout.Preamble.Rate is double stated)
        {
            double used = Agrees(stated) || !steps.AreEven ? stated : rate;
            if (!Agrees(stated))
                builder.Warn(
                    "rate-mismatch", $"states {stated:G6} Hz, but its times give {rate:G6} Hz. {used:G6} Hz was used.");
            return used;
        }

        if (builder.Options.Rate is double given)
        {
            if (!Agrees(given))
                builder.Warn(
                    "rate-mismatch", $"its times give {rate:G6} Hz, but the given {given:G6} Hz was used. Check it.");
            return given;
        }

        if (!steps.AreEven && !isUsual)
        {
            string advice = $"Give the exact rate {Faults.HowToGive("rate")}";
            builder.Warn("uneven-times",
                $"its times are coarse or uneven, and the rows were read evenly at {rate:G6} Hz. {advice}.");
        }

        return rate;
    }

    // Only one unit gives a rate at which EEG is recorded. A step of exactly 1 may as well count samples.
    private double? InferUnit(RecordingBuilder builder, double step, double? stated)
    {
        double? expected = stated ?? builder.Options.Rate;
        if (TimeUnits.OfUnixTime(_first) is double unix && 1 / (step * unix) is >= 25 and <= 50_000)
            return unix;
        foreach (double seconds in (ReadOnlySpan<double>)[1, 1e-3, 1e-6, 1e-9])
        {
            double rate = 1 / (step * seconds);
            if (Distance(rate, expected ?? double.NaN) < 0.05 || (seconds == 1 && rate >= 25))
                return seconds;
        }

        if (stated is not null || step == 1 || step is < 0.1 or > 40)
            return null;
        if (expected is null)
        {
            const string Advice = "If that is right, name it time_ms";
            builder.Warn("time-unit",
                $"its time column has no unit and was read as milliseconds ({1000 / step:G5} Hz). {Advice}.");
        }

        return 1e-3;
    }
}
