using System.Globalization;

namespace EegML.Data;

/// <summary>One row of a cohort table: the person it names, and what it says about reading their recording.</summary>
internal sealed class CohortRow
{
    private readonly string _where;

    public CohortRow(TableRow cells, CohortColumns columns, Person person, string where, ReadOptions given)
    {
        (Cells, Person, _where) = (cells, person, where);
        Read = Cell(columns.Rate) is null && Cell(columns.Unit) is null && Cell(columns.ChannelNames) is null && Cell(columns.Variable) is null
            ? given
            : Stated(columns, given);
    }

    public TableRow Cells { get; }

    public Person Person { get; }

    public ReadOptions Read { get; }

    public required RowValues Values { get; init; }

    /// <summary>The recordings that the row names.</summary>
    public List<string> Files { get; } = [];

    public void Fault(string problem) => Person.Faults.Add($"{_where}: {problem}");

    // 1,000 and 1.024 may be a thousand or one, and so are refused.
    private static double? ParseRate(string text)
    {
        string number = (text.EndsWith("Hz", StringComparison.OrdinalIgnoreCase) ? text[..^2] : text).Trim().Replace(',', '.');
        return number is not ([_, '.', _, _, _] or [_, _, '.', _, _, _])
            && double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double rate) && rate > 0 && double.IsFinite(rate)
            ? rate
            : null;
    }

    // A Python list, as pandas writes it, has brackets and quotes.
    private static string[] ParseNames(string text)
    {
        char[] separators = text.AsSpan().ContainsAny(",;|") ? [',', ';', '|'] : [' '];
        string[] names = text.Trim('[', ']').Split(separators, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return Array.ConvertAll(names, name => name.Trim('\'', '"'));
    }

    private string? Cell(int column) => column < 0 || Table.IsMissing(Cells[column]) ? null : Cells[column];

    private ReadOptions Stated(CohortColumns columns, ReadOptions read)
    {
        if (Cell(columns.Rate) is { } text)
        {
            read = read with { Rate = ParseRate(text) };
            if (read.Rate is null)
                Fault($"the rate '{text}' of subject {Person.Id} is not clear. Write the samples a second, such as 1000 or 128.5.");
        }

        if (Cell(columns.Unit) is { } unit)
        {
            read = read with { Unit = unit };
            if (Units.ToMicrovolts(unit) is null)
                Fault($"the unit '{unit}' of subject {Person.Id} is not known. Write uV, mV, V or nV.");
        }

        if (Cell(columns.ChannelNames) is { } names)
            read = read with { ChannelNames = ParseNames(names) };
        return Cell(columns.Variable) is { } variable ? read with { Variable = variable } : read;
    }
}
