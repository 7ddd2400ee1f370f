namespace EegML.Data;

/// <summary>Finds the files that a table names, though it may have been written on another machine.</summary>
internal sealed class ListedFiles(string folder)
{
    private readonly Dictionary<string, FolderIndex> _listings = [];
    private FolderIndex? _everywhere;

    /// <summary>The first file that was found somewhere other than its absolute path.</summary>
    public string? FirstMoved { get; private set; }

    /// <summary>The id for a row that has only a file: the person its name states, or else the path without its extension.</summary>
    public static string SubjectOf(string cell)
    {
        string path = cell.Replace('\\', '/');
        return FileNames.StatedSubject(path) ?? (IsAbsolute(path) ? Path.GetFileName(Path.GetDirectoryName(path)) + "/" + FileNames.Stem(path)
            : path[..^Path.GetFileName(path).Length] + FileNames.Stem(path));
    }

    /// <summary>The whole path that a cell names, whether or not anything is there.</summary>
    public static string AsWritten(string cell, string folder) =>
        Path.TrimEndingDirectorySeparator(Path.GetFullPath(cell.Trim('"', '\'').Replace('\\', '/'), folder));

    /// <summary>The recordings that a cell names: one file, or all those in a folder. With none, the problem completes a sentence.</summary>
    public List<string> Find(string cell, out string? problem)
    {
        string written = cell.Trim('"', '\'').Replace('\\', '/');
        List<string> found = written.Contains('\0') ? [] : Locate(written);
        problem = found.Count switch
        {
            0 => $"does not exist. Correct the path{(IsAbsolute(written) ? "" : $", which starts from {folder},")} or remove the row.",
            > 1 => $"could be any of {Wording.List(found)}. Write its whole path.",
            _ => null,
        };
        if (problem is not null)
            return [];
        if (File.Exists(found[0]) || Recording.IsRecording(found[0]))
            return found;
        found = new FolderWalk(found[0]).Recordings;
        problem = found.Count == 0 ? "is a folder with no recording in it. Correct the path or remove the row." : null;
        return found;
    }

    private static bool IsAbsolute(string path) => path is ['/', ..] or [_, ':', '/', ..] or ['~', '/', ..];

    private List<string> Locate(string written)
    {
        string direct = Path.TrimEndingDirectorySeparator(Path.GetFullPath(written, folder));
        if (Path.Exists(direct))
            return [direct];

        string[] parts = written.Split('/', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        if (IsAbsolute(written))
            return Path.IsPathFullyQualified(written) && InOwnFolder(direct) is { Count: > 0 } spelt ? spelt : LocateMoved(parts);
        List<string> found = Follow(parts);
        if (found.Count == 0 && parts.Length > 1 && parts[0].Equals(Path.GetFileName(folder), StringComparison.OrdinalIgnoreCase))
            return Follow(parts[1..]);

        // Only a bare name is looked for everywhere: a missing patients/s1.edf must not become controls/s1.edf.
        return found.Count == 0 && parts is [string name] ? (_everywhere ??= new(new FolderWalk(folder).Recordings)).NamedLoosely(name) : found;
    }

    private List<string> InOwnFolder(string path) =>
        Path.GetDirectoryName(path) is { } parent && Directory.Exists(parent) ? Index(parent).NamedLoosely(Path.GetFileName(path)) : [];

    private FolderIndex Index(string parent)
    {
        if (!_listings.TryGetValue(parent, out FolderIndex? index))
            _listings[parent] = index = new(FolderWalk.List(parent).ConvertAll(entry => entry.FullName));
        return index;
    }

    private List<string> LocateMoved(string[] parts)
    {
        for (int skipped = 1; skipped < parts.Length; skipped++)
        {
            if (Follow(parts[skipped..]) is [string file, ..] found)
            {
                FirstMoved ??= file;
                return found;
            }
        }

        return [];
    }

    // Follows the path ignoring case, as Windows does. The last part may lack its extension.
    private List<string> Follow(string[] parts)
    {
        List<string> found = [folder];
        for (int i = 0; i < parts.Length; i++)
        {
            if (found is not [string parent] || !Directory.Exists(parent))
                return [];
            if (parts[i] is "." or "..")
            {
                found = [Path.GetFullPath(parts[i], parent)];
                continue;
            }

            found = i == parts.Length - 1 ? Index(parent).NamedLoosely(parts[i]) : Index(parent).Named(parts[i]);
        }

        return found;
    }
}
