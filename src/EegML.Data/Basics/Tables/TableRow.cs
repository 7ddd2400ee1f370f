using System.Runtime.InteropServices;

namespace EegML.Data;

/// <summary>A row that is not empty, with its number in the file and its cells trimmed.</summary>
internal sealed class TableRow(int number, string[] cells)
{
    public int Number => number;

    /// <summary>The cells up to the last one that holds anything.</summary>
    public string[] Cells => cells;

    /// <summary>Whether a quote opens in this row and never closes.</summary>
    public bool HasOpenQuote { get; init; }

    /// <summary>The name of its sheet, in a workbook.</summary>
    public string? Sheet { get; init; }

    /// <summary>How many cells the row is written with, empty ones at its end included.</summary>
    public int Width { get; init; } = cells.Length;

    /// <summary>The cell, or nothing for a column that is absent (-1) or beyond a short row.</summary>
    public string this[int column] => column >= 0 && column < cells.Length ? cells[column] : "";

    /// <summary>Makes a row, or returns null for an empty one.</summary>
    public static TableRow? Of(int number, List<string> cells, bool hasOpenQuote = false, string? sheet = null)
    {
        Span<string> all = CollectionsMarshal.AsSpan(cells);
        foreach (ref string cell in all)
        {
            // Nearly every cell of a large table is a plain number, with nothing to trim.
            if (cell is not [>= '-' and <= 'z', .., >= '0' and <= 'z'])
                cell = Unguarded(cell.Trim().Trim('\uFEFF', '\u200B', '\u001A', '\0').Trim());
        }

        int count = cells.FindLastIndex(cell => cell.Length > 0) + 1;
        return count == 0
            ? null
            : new(number, all[..count].ToArray()) { HasOpenQuote = hasOpenQuote, Width = cells.Count, Sheet = sheet };
    }

    // The apostrophe with which CsvOutput keeps a spreadsheet from running a cell is no part of it.
    private static string Unguarded(string cell) =>
        cell is ['\'', '=' or '+' or '-' or '@', .., not '\''] or ['\'', '=' or '+' or '-' or '@'] ? cell[1..] : cell;
}
