namespace EegML.Data;

/// <summary>The recordings below a folder, in an order that does not depend on the file system.</summary>
internal sealed class FolderWalk
{
    private const int MaxDepth = 16;
    private const int MaxEntries = 1_000_000;

    private readonly string _root;
    private readonly List<string> _ancestors = [];
    private int _entries;

    public FolderWalk(string root)
    {
        _root = root;
        Visit(root, Path.GetFullPath(root));
    }

    public List<string> Recordings { get; } = [];

    /// <summary>The files that are not recordings.</summary>
    public List<string> Others { get; } = [];

    /// <summary>The folders, one or two levels down, with no recording anywhere below them.</summary>
    public List<string> Barren { get; } = [];

    /// <summary>
    /// The walk of a folder in which, if nothing else is a recording, text of numbers is under any extension.
    /// </summary>
    public static FolderWalk OfAnyExtension(string root)
    {
        var walk = new FolderWalk(root);
        if (walk.Recordings.Count > 0)
            return walk;

        // Of several such extensions, the largest files are the signals, and the others their events or settings.
        List<string>? signals = walk.Others.Where(TextContent.IsNumbers).GroupBy(Path.GetExtension)
            .MaxBy(same => same.Sum(Formats.DataFile.LengthOf))?.ToList();
        walk.Recordings.AddRange(signals ?? []);
        walk.Others.RemoveAll(walk.Recordings.ToHashSet().Contains);
        walk.Barren.RemoveAll(folder =>
            walk.Recordings.Exists(file =>
                file.StartsWith(folder + Path.DirectorySeparatorChar, StringComparison.Ordinal)));
        return walk;
    }

    /// <summary>What a folder holds, in order, without hidden files, earlier results and the litter of archivers and spreadsheets.</summary>
    public static List<FileSystemInfo> List(string folder)
    {
        Watch.Check();
        try
        {
            var entries = new List<FileSystemInfo>(new DirectoryInfo(folder).EnumerateFileSystemInfos());
            entries.RemoveAll(entry => entry.Name is ['.', ..] or ['~', '$', ..] or "__MACOSX" or "Thumbs.db" or "desktop.ini" or "lost+found");
            entries.RemoveAll(entry =>
                entry is DirectoryInfo && (IsResults(entry.FullName) || IsStudy(entry.FullName)));
            entries.Sort((a, b) => FileNames.Compare(a.Name, b.Name));
            return entries;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new EegInputException($"{folder}: cannot be listed ({error.Message.TrimEnd('.')}). Check the path and its permissions.", error);
        }
    }

    /// <summary>The folders and the file name that lead from the root to a path below it.</summary>
    public static string[] Parts(string root, string path) =>
        path[root.Length..].Split([Path.DirectorySeparatorChar, '/'], StringSplitOptions.RemoveEmptyEntries);

    // The app keeps its tables, cache and runs in such a folder.
    private static bool IsStudy(string folder) => File.Exists(Path.Combine(folder, "eegml-study.json"));

    // Our own tables of numbers would pass for recordings. A cohort that was given as its own output folder is still a cohort.
    private static bool IsResults(string folder) =>
        File.Exists(Path.Combine(folder, "predictions.csv")) && File.Exists(Path.Combine(folder, "results.json"))
        && Directory.EnumerateFileSystemEntries(folder).All(path => Path.GetFileName(path) is "figures" or "work" or "results.json" or "report.html"
            or "tripod.html"
            || (path.EndsWith(".csv", StringComparison.Ordinal) && Path.GetFileName(path) != "cohort.csv"));

    private static bool IsRecordingFile(string path) =>
        !FileNames.IsSidecar(path) && Recording.IsRecording(path) && (!Table.IsText(path) || TextContent.Of(path) == TextKind.Signal);

    private void Visit(string folder, string realPath)
    {
        List<FileSystemInfo> entries = List(folder);
        if (_ancestors.Count > MaxDepth || (_entries += entries.Count) > MaxEntries)
        {
            throw new EegInputException(
                $"{_root}: holds more than a million files, or folders more than {MaxDepth} deep. Give the folder of the cohort itself.");
        }

        _ancestors.Add(realPath);
        foreach (FileSystemInfo entry in entries)
        {
            string path = Path.Combine(folder, entry.Name);
            if (entry is FileInfo && Formats.Edf.EdfEventFiles.IsCompanion(path))
                continue;
            if (entry is FileInfo)
                (IsRecordingFile(path) ? Recordings : Others).Add(path);
            else if (entry.Extension.Equals(".mff", StringComparison.OrdinalIgnoreCase))
                Others.Add(path);
            else if (FileNames.UciId(path) is not null && Recording.IsRecording(path))
                Recordings.Add(path);
            else
                VisitUnlessLoop(path, entry.LinkTarget is { } target ? Path.GetFullPath(target, realPath) : Path.Combine(realPath, entry.Name));
        }

        _ancestors.RemoveAt(_ancestors.Count - 1);
    }

    private void VisitUnlessLoop(string folder, string realPath)
    {
        if (_ancestors.Contains(realPath = Path.TrimEndingDirectorySeparator(realPath)))
            return;
        (int recordings, int barren) = (Recordings.Count, Barren.Count);
        Visit(folder, realPath);
        if (Recordings.Count == recordings && _ancestors.Count <= 2)
        {
            Barren.RemoveRange(barren, Barren.Count - barren);
            Barren.Add(folder);
        }
    }
}
