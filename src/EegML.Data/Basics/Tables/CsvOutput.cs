using System.Globalization;
using System.Text;
using CsvHelper;

namespace EegML.Data;

/// <summary>Writes rows as UTF-8 CSV in which text stays text: a spreadsheet runs no cell as a formula.</summary>
/// <param name="stream">Receives the rows, all of them once this is disposed. It stays open.</param>
internal sealed class CsvOutput(Stream stream) : IDisposable
{
    private static readonly CsvWriterOptions Options = new() { NewLine = "\n", ValidateFieldCount = false };

    private readonly CsvWriter _writer = CsvWriter.Create(stream, Options, leaveOpen: true);

    /// <summary>A whole table as text.</summary>
    public static string Text(IEnumerable<string> columns, IEnumerable<IEnumerable<object?>> rows)
    {
        using var stream = new MemoryStream();
        using (var csv = new CsvOutput(stream))
        {
            csv.Row(columns);
            foreach (IEnumerable<object?> row in rows)
                csv.Row(row);
        }

        return Encoding.UTF8.GetString(stream.GetBuffer(), 0, (int)stream.Length);
    }

    /// <summary>Writes a row of text, numbers, truth values and nulls.</summary>
    public void Row(IEnumerable<object?> cells)
    {
        foreach (object? cell in cells)
            Cell(cell);
        EndRow();
    }

    public void Cell(object? value)
    {
        string text = value switch
        {
            string words => Guarded(words),
            bool flag => flag ? "true" : "false",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

        // Spreadsheets in many countries split at semicolons or tabs as well.
        _writer.WriteField(text, text.AsSpan().ContainsAny(';', '\t') ? CsvQuoting.Always : CsvQuoting.WhenNeeded);
    }

    /// <summary>Writes a number without making a string of it, for tables of millions.</summary>
    public void Number(float value) => _writer.WriteField(value);

    public void EndRow() => _writer.EndRecord();

    public void Dispose() => _writer.Dispose();

    // CsvHelper's own guard would mark a label such as -1, which is a harmless number, and miss a formula after spaces.
    private static string Guarded(string text)
    {
        bool startsLikeFormula = text.AsSpan().TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r' or '\n', ..];
        return startsLikeFormula && !decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _)
            ? "'" + text
            : text;
    }
}
