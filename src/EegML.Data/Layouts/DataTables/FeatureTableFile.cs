using EegML.Data.Formats;

namespace EegML.Data;

/// <summary>The rows of a feature table, with their shape checked. A large file is read row by row each time.</summary>
internal sealed class FeatureTableFile
{
    public const int MostColumns = 200_000;

    private const int HeadRows = 200;

    private readonly IEnumerable<TableRow> _rows;
    private readonly bool _isStreamed;

    public FeatureTableFile(string path, CohortOptions options)
    {
        int Score(TableRow row) => DataTableShape.HeaderScore(row, options);
        bool isLarge = Table.IsText(path) && DataFile.LengthOf(path) > Table.MaxBytes / 8;
        Table? head = isLarge ? Table.ReadWideHead(path, Score) : null;
        bool isStreamed = head?.Delimiter is ',' or ';' or '\t' or '|';
        Table table = isStreamed ? head! : ClassSheets.Joined(Table.Read(path, Score), options);
        _rows = isStreamed
            ? DelimitedText.Stream(path, table.Delimiter).SkipWhile(row => row.Number <= table.Header.Number)
            : table.Rows;
        Delimiter = table.Delimiter;

        // R leaves out the header of its column of row names.
        TableRow header = table.Header;
        if (table.Rows.Count > 0 && table.Rows.TrueForAll(row => row.Cells.Length == header.Width + 1))
            header = new(header.Number, ["", .. header.Cells]);
        Head = table.With([header, .. table.Rows.Take(HeadRows)]);
        Limits.Check(path, "columns", header.Cells.Length, MostColumns);
        _isStreamed = isStreamed;
        ExpectedRows = isStreamed
            ? TableSize.CountRows(path, header.Cells.Length, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes)
            : table.Rows.Count;
        if (TidyFeatures.Widen(Head, Rows(), options) is { } wide)
        {
            Head = table.With([.. wide.Take(1 + HeadRows)]);
            (_rows, _isStreamed, ExpectedRows) = (wide[1..], false, wide.Count - 1);
        }
    }

    public char Delimiter { get; }

    /// <summary>About how many rows there are.</summary>
    public int ExpectedRows { get; }

    /// <summary>The header and the first rows.</summary>
    public Table Head { get; }

    /// <summary>The rows that are notes or totals, and so were passed over.</summary>
    public SortedSet<int> Notes { get; } = [];

    public IEnumerable<TableRow> Rows()
    {
        int width = Head.Header.Cells.Length;
        long count = 0;
        foreach (TableRow row in _rows)
        {
            if (row.HasOpenQuote)
                throw new EegInputException(
                    $"{Head.Where(row)}: a quotation mark opens a value and none closes it. Close or remove it.");
            if (!CohortTable.IsEntry(row, Head.Header))
                continue;
            if (IsSummary(row) || (row.Cells is [string note] && width > 1 && !FeatureColumns.IsNumber(note)))
            {
                Notes.Add(row.Number);
                continue;
            }

            // One cell too few or too many moves every later value into the wrong column.
            if (row.Width < width || row.Cells.Length > width)
            {
                throw new EegInputException(
                    $"{Head.Where(row)}: has {row.Width} cells, but the header names {width} columns. "
                    + "Give each column a name, and each row a cell for it.");
            }

            Limits.Check(Head.Path, "cells", count += width, Limits.SamplesInMemory);
            yield return row;
        }
    }

    /// <summary>The rows that <see cref="Rows"/> gave once more, with at least some columns filled in.</summary>
    /// <param name="numbers">The numbers of those rows.</param>
    /// <param name="columns">The columns.</param>
    public IEnumerable<TableRow> Again(HashSet<int> numbers, int[] columns) => _isStreamed
        ? DelimitedText.Stream(Head.Path, Delimiter, columns).Where(row => numbers.Contains(row.Number))
        : Rows();

    // A person may be called Max or SD, but would have a label or other words beside that.
    private static bool IsSummary(TableRow row) =>
        Table.Key(row[0]) is "total" or "sum" or "mean" or "average" or "median" or "sd" or "std" or "min" or "max"
        && row.Cells.Skip(1).All(cell => Table.IsMissing(cell) || FeatureColumns.IsNumber(cell));
}
