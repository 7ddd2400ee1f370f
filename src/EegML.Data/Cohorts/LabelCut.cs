using EegML.Data.Formats;

namespace EegML.Data;

/// <summary>A label option such as <c>BDI&gt;=14</c>, which makes two classes of a score.</summary>
internal sealed record LabelCut(string Column, string Comparison, double Limit, string Name)
{
    public static LabelCut? In(string? option)
    {
        string text = (option ?? "").Replace("\u2265", ">=", StringComparison.Ordinal)
            .Replace("\u2264", "<=", StringComparison.Ordinal);
        int sign = text.AsSpan().LastIndexOfAny('<', '>');
        if (sign <= 0)
            return null;
        string comparison = text.AsSpan(sign + 1) is ['=', ..] ? text.Substring(sign, 2) : text.Substring(sign, 1);
        (string column, string limit) = (text[..sign].Trim(), text[(sign + comparison.Length)..].Trim());
        return Numbers.Parse(limit) is double value
            ? new(column, comparison, value, column + comparison + limit)
            : null;
    }

    /// <summary>Those who meet the limit are positive, as a label that starts with "not" comes last.</summary>
    public string ClassOf(double score)
    {
        bool meets = Comparison switch
        {
            ">=" => score >= Limit,
            ">" => score > Limit,
            "<=" => score <= Limit,
            _ => score < Limit,
        };
        return meets ? Name : $"not {Name}";
    }
}
