namespace EegML.Data.Formats.Text;

/// <summary>Finds the counters and clocks among columns whose names do not tell, by their first rows.</summary>
internal static class UnnamedColumns
{
    private const int FewestRows = 64;

    /// <summary>A first column that counts is row numbers, and one that rises evenly otherwise is time.</summary>
    public static void JudgeFirst(TextColumn[] columns, List<SampleRow> data, bool hasHeader)
    {
        if (columns is not [{ Label: "", Role: TextRole.Signal }, _, ..])
            return;
        double? step = StepOfFirst(data);
        if (step is null && !hasHeader)
            return;
        bool hasTime = Array.Exists(columns, column => column.Role == TextRole.Time);
        bool isTime = step is not (null or 1) && !hasTime && !(Counts(Values(data, 0)) && Wraps(Values(data, 0)));
        columns[0] = columns[0] with { Role = isTime ? TextRole.Time : TextRole.Counter };
    }

    /// <summary>Any column that holds Unix times is a clock, and any that counts is a counter.</summary>
    public static void JudgeRest(TextColumn[] columns, List<SampleRow> data)
    {
        for (int i = 0; i < columns.Length && data.Count >= FewestRows; i++)
        {
            if (columns[i] is not { Role: TextRole.Signal, NamesChannel: false })
                continue;
            double[] values = Values(data, i);
            TextRole role = IsUnixClock(values) ? TextRole.Time
                : Counts(values) ? TextRole.Counter
                : TextRole.Signal;
            if (role != TextRole.Signal && columns.Count(column => column.Role == TextRole.Signal) > 1)
                columns[i] = columns[i] with { Role = role };
        }
    }

    /// <summary>
    /// The step by which the first column rises, when it rises evenly or for longer than any EEG does.
    /// </summary>
    public static double? StepOfFirst(List<SampleRow> data)
    {
        double[] steps = [.. Steps(Values(data, 0)).Order()];
        if (steps.Length < 2)
            return null;
        double small = steps[steps.Length / 50], usual = steps[steps.Length / 2], large = steps[steps.Length * 9 / 10];
        bool isEven = small > 0 && large <= 1.51 * small;
        bool neverFalls = steps.Length >= 500 && steps[0] >= 0 && large > 0;
        return isEven ? usual : neverFalls ? steps.Average() : null;
    }

    private static double[] Values(List<SampleRow> data, int column) =>
        [.. data.Select(row => Numbers.Parse(row[column]) ?? double.NaN)];

    private static IEnumerable<double> Steps(double[] values) =>
        values.Zip(values.Skip(1), (earlier, later) => later - earlier);

    // A board with two halves counts in twos.
    private static bool Counts(double[] values) =>
        Steps(values).CountBy(step => step).Any(same => same.Key is 1 or 2 && same.Value >= 0.95 * values.Length);

    private static bool Wraps(double[] values) => values.Max() < 256 && Steps(values).Any(step => step < 0);

    // A 32-bit converter's counts may be as large, but do not rise as a clock does.
    private static bool IsUnixClock(double[] values) =>
        Array.TrueForAll(values, x => TimeUnits.OfUnixTime(x) is not null)
        && values[^1] > values[0] && Steps(values).Count(step => step < 0) < values.Length / 8;
}
