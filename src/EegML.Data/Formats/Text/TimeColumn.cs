namespace EegML.Data.Formats.Text;

/// <summary>Works out the rate and the gaps from the time of each row, which may be rounded or jittery.</summary>
internal sealed class TimeColumn(RecordingBuilder builder, string unit, Func<int, string> where)
{
    private readonly List<double> _steps = [];
    private readonly List<int> _lines = [];
    private double? _previous;
    private bool _isClock;

    /// <summary>The seconds in a unit of time, or null when it is none.</summary>
    public static double? SecondsIn(string unit) => unit.Trim('[', ']', '(', ')', ' ').ToLowerInvariant() switch
    {
        "s" or "sec" or "secs" or "second" or "seconds" => 1,
        "ms" or "msec" or "msecs" or "millis" or "millisecond" or "milliseconds" => 1e-3,
        "us" or "µs" or "μs" or "microseconds" => 1e-6,
        "ns" or "nanoseconds" => 1e-9,
        "min" or "minutes" => 60,
        _ => null,
    };

    public void Add(ReadOnlySpan<char> cell, int line)
    {
        if (!Numbers.TryParseSample(cell, out double time))
            (time, _isClock) = (Clock.Seconds(cell) ?? double.NaN, true);
        if (!double.IsFinite(time))
            throw Faults.In(builder.Path, $"{where(line)} has no time in its time column. Mend or remove that row.");
        if (_previous is { } previous)
        {
            _steps.Add(_isClock ? Math.IEEERemainder(time - previous, Clock.Dial) : time - previous);
            _lines.Add(line);
        }

        _previous = time;
    }

    /// <summary>Adds the gaps to the builder, and gives the rate: the stated one if the times bear it out, or else their own if they tell.</summary>
    public double? Resolve(double? stated)
    {
        List<double> rising = _steps.FindAll(step => step > 0);
        int falling = _steps.Count(step => step < 0), rare = Math.Max(3, _steps.Count / 50);
        if (falling > rare || (falling > 0 && falling >= rising.Count))
        {
            string place = where(_lines[_steps.FindIndex(step => step < 0)]);
            throw Faults.In(builder.Path, $"its times do not rise, first at {place}. Sort the rows by time, with one row a sample.");
        }

        if (rising.Count == 0)
            return null;

        // Rounded times take two sizes of step, and those of a wireless headset many. A gap is well above all but the rarest.
        rising.Sort();
        double usual = rising[(rising.Count - 1) / 2];
        double large = rising[Math.Max((rising.Count - 1) / 2, rising.Count - 1 - Math.Max(3, rising.Count / 50))];
        bool isEven = large <= 1.6 * usual && _steps.Count - rising.Count <= rare;
        (double step, double uncertainty) = MeanStep(gap: (isEven ? 1.5 : 3) * large, repeatsAreGaps: isEven);
        if ((_isClock ? 1 : SecondsIn(unit) ?? InferUnit(step, stated)) is not { } seconds)
            return null;

        double rate = 1 / (step * seconds);
        if (Math.Abs(rate - Math.Round(rate)) <= rate * Math.Max(uncertainty, 5e-6) && rate >= 1)
            rate = Math.Round(rate);
        if (stated is { } given && Math.Abs(given - rate) <= rate * Math.Max(uncertainty, isEven ? 0.005 : 0.05))
            return given;
        if (!isEven)
        {
            string how = Faults.HowToGive("rate", "rate");
            builder.Warn(
                "uneven-times", $"its times are coarse or uneven, and the rows were read evenly at {rate:G6} Hz. Give the exact rate {how}.");
        }

        return rate;
    }

    private (double Step, double Uncertainty) MeanStep(double gap, bool repeatsAreGaps)
    {
        double sum = 0, least = double.MaxValue, most = 0;
        int count = 0;
        for (int i = 0; i < _steps.Count; i++)
        {
            double step = _steps[i];
            if (step < 0 || step > gap || (step == 0 && repeatsAreGaps))
                builder.Breaks.Add(i + 1);
            else
                (sum, count, least, most) = (sum + step, count + 1, Math.Min(least, step), Math.Max(most, step));
        }

        // Each stretch's length is known to within the spread of the steps.
        return (sum / count, (_steps.Count - count + 1) * (most - least) / sum);
    }

    // Only one unit gives a rate at which EEG is recorded. A step of exactly 1 may as well count samples.
    private double? InferUnit(double step, double? stated)
    {
        foreach (double seconds in (double[])[1, 1e-3, 1e-6, 1e-9])
        {
            double rate = 1 / (step * seconds);
            if (Math.Abs(rate / stated.GetValueOrDefault(double.NaN) - 1) < 0.05 || (seconds == 1 && rate >= 25))
                return seconds;
        }

        if (stated is not null || step == 1 || step is < 0.1 or > 40)
            return null;
        builder.Warn(
            "time-unit", $"its time column has no unit and was read as milliseconds ({1000 / step:G5} Hz). If that is right, name it time_ms.");
        return 1e-3;
    }
}
