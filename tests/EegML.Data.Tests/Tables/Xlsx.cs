using System.IO.Compression;
using System.Security;

namespace EegML.Data.Tests.Tables;

/// <summary>Writes the least that makes a workbook. Rows are lines, cells end at commas, and digits are stored as numbers.</summary>
internal static class Xlsx
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    public static byte[] Of(params string[] sheets) => Of(sheets, i => $"Sheet{i}");

    public static byte[] Of(string[] sheets, Func<int, string> name, params string[] merged)
    {
        string merges =
            $"<mergeCells>{string.Concat(merged.Select(range => $"<mergeCell ref='{range}'/>"))}</mergeCells>";
        string Each(Func<int, string> part) => string.Concat(Enumerable.Range(1, sheets.Length).Select(part));
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            Add(zip, "xl/workbook.xml", $"<workbook xmlns='{Main}' xmlns:r='{Relations}'><sheets>"
                + Each(i => $"<sheet name='{name(i)}' sheetId='{i}' r:id='r{i}'/>") + "</sheets></workbook>");
            Add(zip, "xl/_rels/workbook.xml.rels", "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                + Each(i => $"<Relationship Id='r{i}' Type='{Relations}/worksheet' Target='worksheets/sheet{i}.xml'/>") + "</Relationships>");
            for (int i = 0; i < sheets.Length; i++)
                Add(zip, $"xl/worksheets/sheet{i + 1}.xml",
                    $"<worksheet xmlns='{Main}'><sheetData>{Rows(sheets[i])}</sheetData>{merges}</worksheet>");
        }

        return bytes.ToArray();
    }

    private static string Rows(string sheet) =>
        string.Concat(sheet.Split('\n').Select((row, i) => $"<row r='{i + 1}'>{string.Concat(row.Split(',').Select(Cell))}</row>"));

    private static string Cell(string text) => text.Length > 0 && text.All(char.IsAsciiDigit)
        ? $"<c><v>{text}</v></c>"
        : $"<c t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>";

    private static void Add(ZipArchive zip, string name, string xml)
    {
        ZipArchiveEntry entry = zip.CreateEntry(name);
        entry.LastWriteTime = new DateTime(2000, 1, 1);
        using var writer = new StreamWriter(entry.Open());
        writer.Write(xml);
    }
}
