using EegML.Data.Formats.Text;

namespace EegML.Data;

/// <summary>
/// Reads the person or the label that text recordings repeat on each row. Some data sets say them nowhere else, as
/// when each file is one trial, called Data1.csv, Data2.csv and so on.
/// </summary>
internal static class ColumnsInFiles
{
    /// <summary>Each file's person, or null unless every file names exactly one.</summary>
    public static string[]? People(List<OwnedFile> files, CohortOptions options) => Values(files, options, layout =>
        new PersonColumn(layout).Index is >= 0 and int index && layout.Columns[index].Key != "id" ? index : -1);

    /// <summary>Each file's label, or null unless every file has exactly one.</summary>
    public static string[]? Labels(List<OwnedFile> files, CohortOptions options) => Values(files, options, layout =>
    {
        var header = new TableRow(0, Array.ConvertAll(layout.Columns, column => column.Header));
        return new CohortColumns(new("", [header], header: 0), options) is { Cut: null } columns ? columns.Label : -1;
    });

    // The first file that states none ends the search, so most cohorts pay only for one file's first rows.
    private static string[]? Values(List<OwnedFile> files, CohortOptions options, Func<TextLayout, int> columnIn)
    {
        string[] values =
            [.. files.Select(file => OnlyValue(file.Path, options, columnIn)).TakeWhile(value => value.Length > 0)];
        return values.Length == files.Count ? values : null;
    }

    private static string OnlyValue(string path, CohortOptions options, Func<TextLayout, int> columnIn)
    {
        if (!Table.IsText(path))
            return "";
        try
        {
            TextLayout layout = SampleTable.LayoutOf(path, options);
            int column = columnIn(layout);
            if (column < 0)
                return "";
            var values = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
            using var rows = new DataRows(path, layout);
            FileErrors.Reading(path, () => rows.ReadAll(row =>
            {
                if (values.Count < 2 && !row[column].IsEmpty)
                    values.GetAlternateLookup<ReadOnlySpan<char>>().Add(row[column]);
            }));
            return values.Count == 1 && !Table.IsMissing(values.First()) ? values.First() : "";
        }
        catch (EegInputException)
        {
            // Opening the recording says what is wrong with it.
            return "";
        }
    }
}
