using System.Text;

namespace EegML.Data;

/// <summary>Splits delimited text into rows. This is not CsvHelper, because loading that takes longer than loading a whole cohort.</summary>
internal static class DelimitedText
{
    /// <summary>The delimiter that Excel's <c>sep=</c> line states, or else those that the text could have.</summary>
    public static string Delimiters(string text) => StatedDelimiter(text) is { } stated
        ? stated.ToString()
        : string.Concat("\t,;| ".Where(delimiter => delimiter == ',' || text.Contains(delimiter)));

    /// <summary>The rows that are not empty. A space as the delimiter stands for any run of spaces and tabs.</summary>
    public static List<TableRow> Split(string text, char delimiter, int maxRows)
    {
        var rows = new List<TableRow>();
        var cells = new List<string>();
        for (int at = 0, number = 1; at < text.Length && rows.Count < maxRows; number++)
        {
            cells.Clear();
            bool isOpen = false;
            do
            {
                string cell = ReadCell(text, ref at, delimiter, ref isOpen);
                if (delimiter != ' ' || cell.Length > 0)
                    cells.Add(cell);
            }
            while (at < text.Length && text[at++] is not ('\r' or '\n'));

            if (at < text.Length && text[at - 1] == '\r' && text[at] == '\n')
                at++;
            if ((number > 1 || StatedDelimiter(text) is null) && TableRow.Of(number, cells, isOpen) is { } row)
                rows.Add(row);
        }

        return rows;
    }

    private static char? StatedDelimiter(string text) =>
        text.AsSpan().TrimStart('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', not ('\r' or '\n') and char stated, ..] ? stated : null;

    // Leaves the position on the delimiter or line end that follows the cell.
    private static string ReadCell(string text, ref int at, char delimiter, ref bool isOpen)
    {
        while (at < text.Length && text[at] == ' ')
            at++;
        string quoted = at < text.Length && text[at] == '"' ? ReadQuoted(text, ref at, ref isOpen) : "";
        int start = at;
        while (at < text.Length && text[at] != delimiter && text[at] is not ('\r' or '\n') && (delimiter != ' ' || text[at] != '\t'))
            at++;

        // Text after the closing quote of several lines shows two stray quotes, which would swallow the rows between them.
        isOpen |= quoted.AsSpan().ContainsAny('\r', '\n') && !text.AsSpan(start, at - start).IsWhiteSpace();
        return quoted + text[start..at];
    }

    private static string ReadQuoted(string text, ref int at, ref bool isOpen)
    {
        var cell = new StringBuilder();
        for (at++; at < text.Length; at++)
        {
            if (text[at] == '"' && (++at == text.Length || text[at] != '"'))
                return cell.ToString();
            cell.Append(text[at]);
        }

        isOpen = true;
        return cell.Append('"').ToString();
    }
}
