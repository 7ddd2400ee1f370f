using System.Buffers;
using System.Text;

namespace EegML.Data;

/// <summary>A header and the rows below it, from delimited text or a workbook.</summary>
internal sealed class Table
{
    public const long MaxBytes = 64 << 20;

    private const int HeadRows = 40;
    private const int HeadCharacters = 64 * 1024;
    private const int WideHeadCharacters = 2 << 20;

    private static readonly SearchValues<char> KeyCharacters =
        SearchValues.Create("abcdefghijklmnopqrstuvwxyz0123456789");

    /// <summary>A table of the rows from the header on.</summary>
    public Table(string path, List<TableRow> rows, int header)
    {
        Path = path;
        Header = rows[header];
        Rows = rows[(header + 1)..];
    }

    public string Path { get; }

    public TableRow Header { get; }

    public List<TableRow> Rows { get; }

    /// <summary>What parts the cells of a text table.</summary>
    public char Delimiter { get; private init; }

    /// <summary>The workbook's later sheets that would do as well.</summary>
    public List<Table> OtherSheets { get; init; } = [];

    /// <summary>The names of the sheets, if it was put together from several.</summary>
    public string? JoinedSheets { get; init; }

    public static bool IsWorkbook(string path) => System.IO.Path.GetExtension(path).ToUpperInvariant() is ".XLSX" or ".XLSM" or ".XLS";

    public static bool IsText(string path) => System.IO.Path.GetExtension(path).ToUpperInvariant() is ".CSV" or ".TSV" or ".TXT" or ".TAB";

    /// <summary>Whether a cell says that there is no value.</summary>
    public static bool IsMissing(string cell) => cell.Length <= 5
        && cell.ToUpperInvariant() is "" or "N/A" or "NA" or "N.A." or "#N/A" or "<NA>" or "NAN" or "NULL" or "-" or "\u2013" or "?" or ".";

    /// <summary>A header in the form in which it is compared: <c>Participant ID</c> and <c>participant_id</c> are the same.</summary>
    public static string Key(string header)
    {
        if (!header.AsSpan().ContainsAnyExcept(KeyCharacters))
            return header;
        var key = new StringBuilder(header.Length);
        foreach (char c in header)
        {
            if (char.IsLetterOrDigit(c))
                key.Append(char.ToLowerInvariant(c));
        }

        return key.ToString();
    }

    /// <summary>Reads a table. The delimiter, sheet and header row are those whose header has the most recognised columns.</summary>
    public static Table Read(string path, Func<TableRow, int> countRecognised)
    {
        Table? table = FileErrors.Reading(path, () =>
        {
            // Sharing lets us read a table that a spreadsheet program holds open.
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
            if (stream.Length > MaxBytes)
                throw new EegInputException($"{path}: a table may have at most {MaxBytes >> 20} MB. Check that this is the right file.");
            byte[] bytes = new byte[stream.Length];
            stream.ReadExactly(bytes);

            // The content decides, since programs export text as .xls and people rename workbooks to .csv.
            if (bytes is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
                return FromWorkbook(path, bytes, countRecognised);
            string text = TextDecoding.Decode(bytes).TrimEnd('\0');
            return text.Contains('\0')
                ? throw new EegInputException($"{path}: holds NUL bytes, so it is damaged or is not text. Save it again as CSV, TSV or xlsx.")
                : FromText(path, text, int.MaxValue, countRecognised);
        });
        if (table is null)
            throw new EegInputException($"{path}: the table is empty. It needs a header row, and a row for each entry.");
        if ((table.Header.HasOpenQuote ? table.Header : table.Rows.Find(row => row.HasOpenQuote)) is { } open)
            throw new EegInputException($"{table.Where(open)}: a quotation mark opens a value and none closes it. Close or remove it.");
        return table;
    }

    /// <summary>The first rows of a text file of any size, or null when it has none.</summary>
    public static Table? ReadHead(string path, Func<TableRow, int> countRecognised) => FileErrors.Reading(path, () =>
    {
        using StreamReader reader = TextDecoding.Open(path);
        char[] head = new char[HeadCharacters];
        return FromText(path, new string(head, 0, reader.ReadBlock(head)), 5 * HeadRows, countRecognised);
    });

    /// <summary>As <see cref="ReadHead"/>, but in whole lines, however many thousands of columns they have.</summary>
    public static Table? ReadWideHead(string path, Func<TableRow, int> countRecognised) =>
        FileErrors.Reading(path, () =>
        {
            var head = new StringBuilder();
            using var lines = new Formats.LineReader(path);
            bool HasRoom() => lines.Number < 5 * HeadRows && head.Length < WideHeadCharacters;
            while (HasRoom() && lines.Next(out ReadOnlySpan<char> line))
                head.Append(line).Append('\n');
            return FromText(path, head.ToString(), 5 * HeadRows, countRecognised);
        });

    /// <summary>The first column whose header has this key, or -1.</summary>
    public int Column(string key) => Array.FindIndex(Header.Cells, header => Key(header) == key);

    public string Where(TableRow row) =>
        JoinedSheets is null ? $"{Path}, row {row.Number}" : $"{Path}, sheet '{row.Sheet}', row {row.Number}";

    /// <summary>A table of other rows from the same place. The first is the header.</summary>
    public Table With(List<TableRow> rows) =>
        new(Path, rows, header: 0) { OtherSheets = OtherSheets, JoinedSheets = JoinedSheets };

    private static Table? FromText(string path, string text, int maxRows, Func<TableRow, int> countRecognised)
    {
        (char delimiter, int header, int score) = (default, -1, -1);
        List<TableRow> head = [];
        foreach (char candidate in DelimitedText.Delimiters(text))
        {
            List<TableRow> rows = DelimitedText.Split(text, candidate, HeadRows);
            int row = FindHeader(rows, countRecognised, out int rowScore);

            // Spaces also split titles and names, so they must reveal more columns than the others, not just more cells.
            if (rowScore > score && (candidate != ' ' || rowScore >> 16 > Math.Max(score >> 16, 1) || (score & 0xFFFF) == 1 && IsGrid(text)))
                (delimiter, header, score, head) = (candidate, row, rowScore, rows);
        }

        if (header < 0)
            return null;
        bool isWhole = head.Count < HeadRows;
        List<TableRow> all = isWhole ? head : DelimitedText.Split(text, delimiter, maxRows);
        return new(path, all, header) { Delimiter = delimiter };
    }

    private static bool IsGrid(string text) =>
        DelimitedText.Split(text, ' ', HeadRows) is [var first, ..] rows && rows.TrueForAll(row => row.Cells.Length == first.Cells.Length)
        && !text.AsSpan().ContainsAny("\t,;|");

    private static Table? FromWorkbook(string path, byte[] bytes, Func<TableRow, int> countRecognised)
    {
        (Table? best, int score) = (null, -1);
        foreach (List<TableRow> sheet in Workbook.Read(path, bytes))
        {
            int header = FindHeader(sheet, countRecognised, out int sheetScore);
            if (header >= 0 && sheetScore >> 16 == score)
                best!.OtherSheets.Add(new(path, sheet, header));
            else if (header >= 0 && sheetScore >> 16 > score)
                (best, score) = (new(path, sheet, header), sheetScore >> 16);
        }

        return best;
    }

    // The score's high half counts the recognised columns. Its low half counts the cells, which sets a header above a title.
    private static int FindHeader(List<TableRow> rows, Func<TableRow, int> countRecognised, out int score)
    {
        (int header, score) = (-1, -1);
        for (int i = 0; i < Math.Min(rows.Count, HeadRows); i++)
        {
            int rowScore = (countRecognised(rows[i]) << 16) + Math.Min(rows[i].Cells.Length, 0xFFFF);
            if (rowScore > score)
                (header, score) = (i, rowScore);
        }

        return header;
    }
}
