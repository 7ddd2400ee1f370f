using System.Buffers;
using System.Globalization;
using System.Text;
using EegML.Evaluation;

namespace EegML.Studies.Output;

/// <summary>Writes tables as CSV in which text stays text: a spreadsheet runs no cell as a formula.</summary>
internal static class Csv
{
    private static readonly SearchValues<char> NeedsQuotes = SearchValues.Create(",;\"\r\n\t");

    public static string Of(IEnumerable<string> columns, IEnumerable<IEnumerable<object?>> rows)
    {
        var text = new StringBuilder(Line(columns));
        foreach (IEnumerable<object?> row in rows)
            text.Append(Line(row));
        return text.ToString();
    }

    public static string Line(IEnumerable<object?> cells) => string.Join(',', cells.Select(Cell)) + "\n";

    public static string Predictions(EvaluationResult result) => Of(
        ["pipeline", "subject", "label", "predicted", "probability", "fold", "repeat", "undecided", "leaks", .. ClassColumns(result.Classes)],
        result.Pipelines.SelectMany(pipeline => pipeline.Predictions.Select(one => (object?[])
            [
                pipeline.Name, one.Subject, one.Label, one.Predicted, one.Probabilities[0], one.Fold,
                one.Repeat, one.Undecided, pipeline.Leaks, .. ClassCells(one.Probabilities),
            ])));

    /// <summary>With two classes, the positive one's probability says it all.</summary>
    public static IEnumerable<string> ClassColumns(IReadOnlyList<string> classes) =>
        classes.Count > 2 ? classes.Select(name => $"probability {name}") : [];

    public static IEnumerable<object> ClassCells(IReadOnlyList<double> probabilities) => probabilities.Count > 2 ? probabilities.Cast<object>() : [];

    private static string Cell(object? value)
    {
        if (value is not string text)
            return value is bool flag ? (flag ? "true" : "false") : Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";

        // A label such as -1 is a number to a spreadsheet, and harmless.
        bool startsLikeFormula = text.AsSpan().TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r' or '\n', ..];
        if (startsLikeFormula && !decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _))
            text = "'" + text;
        return text.AsSpan().ContainsAny(NeedsQuotes) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }
}
