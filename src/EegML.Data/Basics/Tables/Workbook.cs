using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace EegML.Data;

/// <summary>Reads Excel workbooks. Only this type names ExcelDataReader, so text tables never load it.</summary>
internal static class Workbook
{
    private const long MaxUnpackedBytes = 512 << 20;
    private const long MaxCells = 50_000_000;

    /// <summary>The rows of each visible sheet.</summary>
    public static List<List<TableRow>> Read(string path, byte[] bytes)
    {
        // ExcelDataReader asks for Windows-1252 by number, even for a workbook that does not use it.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var stream = new MemoryStream(bytes);
        try
        {
            if (UnpackedBytes(stream) > MaxUnpackedBytes)
                throw new InvalidDataException($"it unpacks to more than {MaxUnpackedBytes >> 20} MB");
            stream.Position = 0;
            using IExcelDataReader reader = ExcelReaderFactory.CreateReader(stream);
            var sheets = new List<List<TableRow>>();
            long cells = 0;
            do
            {
                if (reader.VisibleState is null or "visible")
                    sheets.Add(ReadRows(reader, ref cells));
            }
            while (reader.NextResult());
            return sheets;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // A damaged workbook surfaces as almost any exception of the zip, XML or Excel layer.
            throw new EegInputException(
                $"{path}: cannot be read as a workbook ({error.Message.TrimEnd('.')}). Save it again as .xlsx without a password, or as CSV.",
                error);
        }
    }

    private static double UnpackedBytes(Stream stream)
    {
        if (stream.ReadByte() != 'P')
            return stream.Length;
        using var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        return zip.Entries.Sum(entry => (double)entry.Length);
    }

    private static List<TableRow> ReadRows(IExcelDataReader reader, ref long cellCount)
    {
        var rows = new List<TableRow>();
        var cells = new List<string>();

        // A merged cell's value is stored in its first row, and shown in all.
        ILookup<int, CellRange> merges = (reader.MergeCells ?? []).ToLookup(range => range.FromRow + 1);
        var carried = new (int LastRow, string Text)[reader.FieldCount];
        for (int number = 1; reader.Read(); number++)
        {
            if ((cellCount += reader.FieldCount) > MaxCells)
                throw new InvalidDataException($"it has more than {MaxCells / 1_000_000} million cells");
            cells.Clear();
            for (int column = 0; column < reader.FieldCount; column++)
                cells.Add(number <= carried[column].LastRow ? carried[column].Text : Text(reader, column));
            foreach (CellRange range in merges[number].Where(range => (uint)range.FromColumn < cells.Count))
                carried[range.FromColumn] = (range.ToRow + 1, cells[range.FromColumn]);
            if (TableRow.Of(number, cells, sheet: reader.Name) is { } row)
                rows.Add(row);
        }

        return rows;
    }

    private static string Text(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        // An id that the sheet shows as 007 is stored as 7 with the format 000.
        double number when double.IsInteger(number) && reader.GetNumberFormatString(column) is ['0', '0', ..] format
            && !format.AsSpan().ContainsAnyExcept('0') => number.ToString(format, CultureInfo.InvariantCulture),
        DateTime date => date.ToString(date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture),
        var value => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };
}
