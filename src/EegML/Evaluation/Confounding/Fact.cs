namespace EegML.Evaluation;

/// <summary>Where a fact comes from. Each kind is one family of tests.</summary>
internal enum FactKind
{
    /// <summary>A column that any reviewer asks about, such as age, or one that the user named.</summary>
    Expected,

    /// <summary>Any other column of the cohort table.</summary>
    Column,

    /// <summary>A property of the recordings, or of what cleaning did to them.</summary>
    Recording,
}

/// <summary>What a fact tells of, which decides what can be done about it.</summary>
internal enum FactTopic
{
    /// <summary>The person, as age does.</summary>
    Person,

    /// <summary>Where, when or with what they were recorded.</summary>
    SetUp,

    /// <summary>How long they were recorded.</summary>
    Duration,

    /// <summary>What was repaired or removed.</summary>
    Cleaning,

    /// <summary>Which ids are one person or one family.</summary>
    Kinship,
}

/// <summary>One way to read a fact: as a quantity, or as categories.</summary>
/// <param name="Values">Each subject's value or the number of their category; NaN where it is not known.</param>
/// <param name="IsOrdered">Whether the values are a quantity.</param>
internal sealed record FactView(double[] Values, bool IsOrdered)
{
    /// <summary>Text as categories, in any letter case.</summary>
    public static FactView Categories(string?[] cells)
    {
        var numbers = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        var values = new double[cells.Length];
        for (int i = 0; i < cells.Length; i++)
        {
            if (cells[i] is string cell)
                numbers.TryAdd(cell, numbers.Count);
            values[i] = cells[i] is string known ? numbers[known] : double.NaN;
        }

        return new(values, IsOrdered: false);
    }

    /// <summary>Days as a trend, as single days, and as periods, since groups are often recorded in batches.</summary>
    public static FactView[] OfDays(double[] days)
    {
        double[] sorted = Array.FindAll(days, double.IsFinite);
        Array.Sort(sorted);

        // A period holds about the root of the number of people, and never parts a day.
        int size = Math.Max(4, (int)Math.Sqrt(sorted.Length));
        double[] periods = Array.ConvertAll(days, day => double.IsNaN(day) ? day : sorted.AsSpan().IndexOf(day) / size);
        return [new(days, IsOrdered: true), new(days, IsOrdered: false), new(periods, IsOrdered: false)];
    }
}

/// <summary>
/// Something other than the brain's activity that might give the label away. No output shows its values.
/// </summary>
/// <param name="Name">The column's header, or what the property is called.</param>
/// <param name="Kind">Where it comes from.</param>
/// <param name="Views">The ways to read it. The most telling one counts, allowing for their number.</param>
internal sealed record Fact(string Name, FactKind Kind, params FactView[] Views)
{
    /// <summary>Whether its name is that of a clinical score or a diagnosis.</summary>
    public bool FollowsCondition { get; init; }

    /// <summary>What it tells of.</summary>
    public FactTopic Topic { get; init; } = Kind == FactKind.Recording ? FactTopic.SetUp : FactTopic.Person;

    /// <summary>A smaller gap between the classes' medians may be the brain's own doing, and is no confound.</summary>
    public double LeastGap { get; init; }
}
