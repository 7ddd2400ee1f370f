namespace EegML.Data;

/// <summary>Lists where a cohort leads. It is lazy, so that a caller can refuse a path before it is followed.</summary>
internal static class CohortPaths
{
    private const int MostDepth = 16;

    public static IEnumerable<string> Of(string cohort)
    {
        yield return cohort;
        foreach (string path in Directory.Exists(cohort) ? Below(cohort, [], readsTables: true) : OfTable(cohort))
            yield return path;
    }

    public static IEnumerable<string> OfCells(IEnumerable<string> cells, string folder)
    {
        var finder = new ListedFiles(folder);
        List<string> recordings = [];
        foreach (string cell in cells.Distinct().Where(cell => !Table.IsMissing(cell) && !cell.Contains('\0')))
        {
            string written = ListedFiles.AsWritten(cell, folder);
            if (Path.Exists(written))
                yield return written;
            foreach (string link in Directory.Exists(written) ? Below(written, [], readsTables: false) : [])
                yield return link;
            foreach (string found in finder.Find(cell, out _))
            {
                recordings.Add(found);
                if (found != written)
                    yield return found;
            }
        }

        // A header's samples and sidecars lie beside it, under its name.
        foreach (IGrouping<string?, string> near in recordings.GroupBy(Path.GetDirectoryName))
        {
            HashSet<string> stems = new(near.Select(FileNames.Stem), StringComparer.OrdinalIgnoreCase);
            foreach (FileSystemInfo entry in near.Key is null ? [] : FolderWalk.List(near.Key))
            {
                if (IsLink(entry) && stems.Contains(FileNames.Stem(entry.FullName)))
                    yield return entry.FullName;
            }
        }
    }

    private static bool IsLink(FileSystemInfo entry) => entry.Attributes.HasFlag(FileAttributes.ReparsePoint);

    private static IEnumerable<string> OfTable(string path)
    {
        if (DataTableShape.Of(path, new()) is DataTableKind.Features or DataTableKind.Samples || !Cohort.IsCohort(path))
            return [];
        var sheet = CohortSheet.Read(path);
        bool namesFiles = sheet.ColumnOf(ColumnRole.File) >= 0 && Path.GetFileName(path) != "participants.tsv";
        return namesFiles ? sheet.Paths() : Below(Path.GetDirectoryName(path)!, [], readsTables: false);
    }

    private static IEnumerable<string> Below(string folder, HashSet<string> followed, bool readsTables, int depth = 0)
    {
        List<FileSystemInfo> entries = depth > MostDepth ? [] : FolderWalk.List(folder);
        foreach (FileSystemInfo entry in entries)
        {
            if (IsLink(entry))
                yield return entry.FullName;
            IEnumerable<string> inner = [];
            if (entry is DirectoryInfo && (!IsLink(entry) || followed.Add(entry.LinkTarget ?? entry.FullName)))
                inner = Below(entry.FullName, followed, readsTables && entries.Count == 1, depth + 1);
            else if (readsTables && CohortLayouts.IsUsualTable(entry.Name))
                inner = OfTable(entry.FullName);
            foreach (string path in inner)
                yield return path;
        }
    }
}
