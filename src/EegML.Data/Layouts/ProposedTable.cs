using System.Globalization;

namespace EegML.Data;

/// <summary>Writes a cohort of any layout as the one table that it is, and that reads as the same cohort.</summary>
internal static class ProposedTable
{
    private static readonly (string Header, Func<RecordingSource, object?> Of)[] OfRecordings =
    [
        ("task", source => source.ValueOf(NamePart.Task)),
        ("session", source => source.ValueOf(NamePart.Session)),
        ("rate", source => source.Options.Rate?.ToString("0.0000######", CultureInfo.InvariantCulture)),
        ("unit", source => source.Options.Unit),
        ("channelNames", source => source.Options.ChannelNames is { } names ? string.Join(';', names) + ";" : null),
        ("variable", source => source.Part?.Name ?? source.Options.Variable),
    ];

    /// <summary>The header and the rows.</summary>
    /// <param name="cohort">The cohort.</param>
    /// <param name="folder">The folder from which the table's paths start.</param>
    public static (string[] Header, IEnumerable<(CohortEntry Entry, object?[] Cells)> Rows) Of(
        Cohort cohort, string folder)
    {
        CohortColumn[] features = [.. cohort.Columns.Where(column => column.Role == ColumnRole.Feature)];
        bool listsFiles = !FeatureRows.AreOf(cohort);
        bool IsTheLabel(string header) => NamePart.Named(cohort.Options.Label)?.Word == header;
        var own = Array.FindAll(OfRecordings, column => listsFiles && !IsTheLabel(column.Header)
            && cohort.Entries.Any(entry => entry.Source is { } source && column.Of(source) is not null));
        string[] first = listsFiles
            ? ["subject", "label", "file", .. own.Select(column => column.Header)]
            : ["subject", "label"];
        bool IsWritten(CohortColumn column) => column.Role switch
        {
            ColumnRole.Fact or ColumnRole.Site or ColumnRole.Group or ColumnRole.LeftOut => true,
            ColumnRole.Task or ColumnRole.Session => !first.Contains(StatedRole.WordFor(column)),
            _ => false,
        };
        CohortColumn[] others = [.. cohort.Columns.Where(IsWritten)];

        // Among features, only its header tells that a column of numbers is none.
        string HeaderOf(CohortColumn column)
        {
            bool clashes = first.Select(Table.Key).Contains(Table.Key(column.Name));
            string name = clashes ? $"{column.Name} (other)" : column.Name;
            return column.IsStated || !listsFiles ? $"{name} [{StatedRole.WordFor(column)}]" : name;
        }

        IEnumerable<string> FilesOf(CohortEntry entry) => Files(entry, cohort)
            .Select(file => file.Length == 0 ? "" : Path.GetRelativePath(folder, file).Replace('\\', '/'));
        object?[] Cells(CohortEntry entry, string file) =>
        [
            entry.Person,
            entry.Label,
            .. listsFiles ? [file] : (object?[])[],
            .. own.Select(column => entry.Source is null ? null : column.Of(entry.Source)),
            .. others.Select(column => entry.Values.GetValueOrDefault(column.Name)),
            .. entry.Values.Features?.Invoke().Select(value => float.IsNaN(value) ? "" : (object)value) ?? [],
        ];
        return (
            [.. first, .. others.Concat(features).Select(HeaderOf)],
            cohort.Entries.SelectMany(FilesOf, (entry, file) => (entry, Cells(entry, file))));
    }

    public static void Save(Cohort cohort, string path)
    {
        (string[] header, var rows) = Of(cohort, Path.GetDirectoryName(Path.GetFullPath(path))!);
        AtomicFile.WriteText(path, CsvOutput.Text(header, rows.Select(row => row.Cells)));
    }

    // A recording that is stored as a file a channel has a row for each, and is joined again when they are read.
    private static IEnumerable<string> Files(CohortEntry entry, Cohort cohort)
    {
        if (entry.Source is { } source)
            return source.Pieces ?? [source.Path];
        string cell = entry.Values.File ?? "";
        bool namesNone = Table.IsMissing(cell) || cell.Contains('\0') || cohort.Table is null;
        return [namesNone ? "" : ListedFiles.AsWritten(cell, Path.GetDirectoryName(Path.GetFullPath(cohort.Table!))!)];
    }
}
