using EegML.Data;
using EegML.Settings;

namespace EegML.Models;

/// <summary>The ages of some people in years, rounded outward so that neither end is anyone's own age.</summary>
internal sealed record AgeRange
{
    public const string Code = "outside-age-range";

    private const int Step = 5;

    // Few people are older, so a higher end could single one out.
    private const int Oldest = 90;

    // The EEG changes more in a year of childhood than in a decade of later life, so the margin is a share of the age.
    private const double Margin = 0.3;

    private const double MostCredible = 120;

    [Within(0, Oldest)]
    public required int Low { get; init; }

    [Within(0, Oldest)]
    public required int High { get; init; }

    /// <summary>Null unless the ages of at least half of the people are known.</summary>
    public static AgeRange? Of(IEnumerable<Subject> people)
    {
        double[] all = MissingCodes.Without([.. people.Select(person => AgeOf(person) ?? double.NaN)]);

        // Forms write 0 for an age that nobody asked.
        double[] known = Array.FindAll(all, age => age > 0);
        if (known.Length == 0 || 2 * known.Length < all.Length)
            return null;
        return new()
        {
            Low = Math.Min(Oldest - Step, Step * (int)Math.Floor(known.Min() / Step)),
            High = Math.Min(Oldest, Step * (int)Math.Ceiling(known.Max() / Step)),
        };
    }

    /// <summary>A person's age in years, from a column such as Age, age_years or "Age (months)".</summary>
    public static double? AgeOf(Subject person)
    {
        var columns = person.Columns.OrderBy(one => one.Key, StringComparer.OrdinalIgnoreCase);
        foreach ((string header, string cell) in columns)
        {
            if (YearsInUnit(header) is double unit && unit * NumberIn(cell) is >= 0 and <= MostCredible and double age)
                return age;
        }

        return null;
    }

    /// <summary>Whether the person's age is known, and lies far outside the range.</summary>
    public bool Excludes(Subject person) =>
        AgeOf(person) is double age && (age < (1 - Margin) * Low || age > (1 + Margin) * High);

    public string Describe() => High == Oldest ? $"{Low} to {High} or more" : $"{Low} to {High}";

    // Null for a header that is not the age at the recording, such as age_at_onset or age_group.
    private static double? YearsInUnit(string header)
    {
        if (Table.Key(header).Split("age", 2) is not ["" or "patient" or "subject" or "participant", string rest])
            return Table.Key(header) is "alter" or "edad" or "idade" or "leeftijd" ? 1 : null;
        string[] occasions = ["ateeg", "atrecording", "atscan", "atvisit", "attest", "atexam", "atbaseline", "in"];
        foreach (string occasion in occasions)
            rest = rest.StartsWith(occasion, StringComparison.Ordinal) ? rest[occasion.Length..] : rest;
        return rest switch
        {
            "" or "y" or "yr" or "yrs" or "year" or "years" => 1,
            "mo" or "mos" or "month" or "months" => 1 / 12.0,
            "wk" or "wks" or "week" or "weeks" => 7 / 365.25,
            "day" or "days" => 1 / 365.25,
            _ => null,
        };
    }

    // Shared data often give a band, such as 20-25, in place of the age.
    private static double NumberIn(string cell) => cell.Split('-', '\u2013') is [string low, string high]
        ? (ColumnValues.NumberIn(low) + ColumnValues.NumberIn(high)) / 2
        : ColumnValues.NumberIn(cell);
}
