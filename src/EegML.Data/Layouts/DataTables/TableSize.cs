using EegML.Data.Formats;

namespace EegML.Data;

/// <summary>Measures a large text table without parsing it, so that one too large is refused before the wait.</summary>
internal static class TableSize
{
    /// <summary>About how many rows lie below the header.</summary>
    /// <param name="path">The table.</param>
    /// <param name="columns">How many cells a row has.</param>
    /// <param name="memoryBytes">The memory that the process may use.</param>
    /// <param name="mostCells">The limit.</param>
    /// <exception cref="EegInputException">It has more cells than the limit, or than memory can hold.</exception>
    public static int CountRows(string path, int columns, long memoryBytes, long mostCells = Limits.SamplesInMemory)
    {
        long cellsInMemory = memoryBytes / sizeof(float);
        long mostRows = Math.Min(mostCells, cellsInMemory) / columns;

        // A row has a delimiter between every two cells. Shorter lines are notes, or empty.
        long rows = CountLines(path, shortest: Math.Max(1, columns - 1), stopAbove: mostRows + 1) - 1;
        if (rows <= mostRows)
            return (int)Math.Max(0, rows);
        string bound = cellsInMemory < mostCells
            ? FormattableString.Invariant($"{memoryBytes >> 20:N0} MB of memory can hold")
            : FormattableString.Invariant($"the limit of {mostCells:N0}");
        string size = FormattableString.Invariant(
            $"{DataFile.LengthOf(path) >> 20:N0} MB, {columns:N0} columns and over {mostRows:N0} rows");
        throw Faults.In(
            path, $"with {size}, it has more cells than {bound}. Export fewer columns or fewer rows.");
    }

    private static long CountLines(string path, int shortest, long stopAbove)
    {
        using FileStream file = DataFile.OpenStream(path);
        byte[] buffer = new byte[DataFile.BlockBytes];
        long lines = 0, length = 0;
        while (lines <= stopAbove && file.Read(buffer) is > 0 and int count)
        {
            Watch.Reading(file);
            ReadOnlySpan<byte> rest = buffer.AsSpan(0, count);
            while (rest.IndexOfAny((byte)'\r', (byte)'\n') is >= 0 and int end)
            {
                lines += length + end >= shortest ? 1 : 0;
                length = 0;
                rest = rest[(end + 1)..];
            }

            length += rest.Length;
        }

        return lines + (length >= shortest ? 1 : 0);
    }
}
