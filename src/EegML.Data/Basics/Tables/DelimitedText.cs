using CsvHelper;

namespace EegML.Data;

/// <summary>Splits delimited text into rows, with CsvHelper.</summary>
internal static class DelimitedText
{
    /// <summary>The delimiter that Excel's <c>sep=</c> line states, or else those that the text could have.</summary>
    public static string Delimiters(string text) => StatedDelimiter(text) is { } stated
        ? stated.ToString()
        : string.Concat("\t,;| ".Where(delimiter => delimiter == ',' || text.Contains(delimiter)));

    /// <summary>The rows that are not empty. A space as the delimiter stands for any run of spaces and tabs.</summary>
    public static List<TableRow> Split(string text, char delimiter, int maxRows)
    {
        int firstRow = StatedDelimiter(text) is null ? 1 : 2;

        // CsvHelper takes one separator, which must be ASCII and no quotation mark.
        const char UnitSeparator = '\u001F';
        if (delimiter == ' ')
            text = text.Replace('\t', ' ');
        else if (!char.IsAscii(delimiter) || delimiter == '"')
            (text, delimiter) = (text.Replace(delimiter, UnitSeparator), UnitSeparator);

        var rows = new List<TableRow>();
        using CsvReader reader = CsvReader.FromText(text, Options(delimiter));
        for (int number = 1; rows.Count < maxRows && reader.Read(); number++)
        {
            Watch.Check();
            if (number >= firstRow && RowOf(reader, number, delimiter) is { } row)
                rows.Add(row);
        }

        return rows;
    }

    /// <summary>The rows of a file of any size, one at a time.</summary>
    /// <param name="path">The file.</param>
    /// <param name="delimiter">An ASCII character, and no space.</param>
    /// <param name="columns">The only columns to read, or null for all. With some, empty rows are kept.</param>
    public static IEnumerable<TableRow> Stream(string path, char delimiter, int[]? columns = null)
    {
        const int CellsBetweenReports = 50_000;
        int cells = 0;
        using StreamReader text = TextDecoding.Open(path);
        using CsvReader reader = CsvReader.Create(text, Options(delimiter));
        for (int number = 1; reader.Read(); number++)
        {
            if ((cells += reader.FieldCount) > CellsBetweenReports)
            {
                Watch.Reading(text.BaseStream);
                cells = 0;
            }

            if ((columns is null ? RowOf(reader, number, delimiter) : PartOf(reader, number, columns)) is { } row)
                yield return row;
        }
    }

    // Empty lines are kept, so that a row has the number that a spreadsheet shows.
    private static CsvReaderOptions Options(char delimiter) => new()
    {
        Separator = delimiter,
        HasHeader = false,
        DetectSeparatorHint = false,
        SkipEmptyLines = false,
        TrimWhitespace = delimiter != ' ',
    };

    private static TableRow? RowOf(CsvReader reader, int number, char delimiter)
    {
        var cells = new List<string>(reader.FieldCount);
        bool hasOpenQuote = false;
        for (int i = 0; i < reader.FieldCount; i++)
        {
            string cell = reader.GetString(i);
            hasOpenQuote |= IsLeftOpen(reader.GetRawSpan(i));
            if (delimiter != ' ' || cell.Length > 0)
                cells.Add(cell);
        }

        return TableRow.Of(number, cells, hasOpenQuote);
    }

    private static TableRow PartOf(CsvReader reader, int number, int[] columns)
    {
        List<string> cells = [.. Enumerable.Repeat("", columns.Append(0).Max() + 1)];
        foreach (int column in columns)
            cells[column] = column < reader.FieldCount ? reader.GetString(column) : "";
        return TableRow.Of(number, cells) ?? new(number, []);
    }

    private static char? StatedDelimiter(string text) => text.AsSpan().TrimStart('"') switch
    {
        ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', not ('\r' or '\n') and char stated, ..] => stated,
        _ => null,
    };

    // CsvHelper reads on after a stray quotation mark. That is harmless within a line, but over several it swallows
    // rows.
    private static bool IsLeftOpen(ReadOnlySpan<byte> written)
    {
        ReadOnlySpan<byte> cell = written.Trim(" \t"u8);
        if (cell is not [(byte)'"', ..])
            return false;
        int marks = cell.Count((byte)'"');
        bool closesAtItsEnd = marks % 2 == 0 && cell[^1] == '"';
        return !closesAtItsEnd && (marks == 1 || cell.ContainsAny((byte)'\r', (byte)'\n'));
    }
}
