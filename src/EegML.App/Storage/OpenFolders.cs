namespace EegML.App.Storage;

/// <summary>A path lies outside every folder that the user has opened.</summary>
internal sealed class NotOpenedException(string path, string folder)
    : Exception($"{path} is outside the folders that you opened. Open {folder} to use it.")
{
    public string Folder { get; } = folder;
}

/// <summary>The folders that the user has opened. The app reads and writes nowhere else.</summary>
internal sealed class OpenFolders
{
    private const int MostLinks = 40;

    private static readonly StringComparison Comparison =
        OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;

    private readonly Lock _lock = new();
    private volatile string[] _roots = [];

    public IReadOnlyList<string> Roots => _roots;

    /// <summary>Opens a folder. Only the user's own act may lead here, never the content of a file.</summary>
    /// <returns>Its real path.</returns>
    public string Open(string folder)
    {
        string real = RealPath(folder);
        if (!Directory.Exists(real))
            throw new EegInputException($"{folder}: there is no such folder. Check the path.");
        lock (_lock)
            _roots = [.. _roots.Union([real])];
        return real;
    }

    public bool Holds(string path)
    {
        string real = RealPath(path);
        return _roots.Any(root => IsWithin(real, root));
    }

    /// <summary>The full path, if it is under an opened folder once all links are followed.</summary>
    /// <exception cref="NotOpenedException">It is not.</exception>
    public string Checked(string path)
    {
        if (Holds(path))
            return Path.GetFullPath(path);
        string real = RealPath(path);
        throw new NotOpenedException(path, Directory.Exists(real) ? real : Path.GetDirectoryName(real) ?? real);
    }

    public static bool IsWithin(string path, string folder)
    {
        string prefix = Path.EndsInDirectorySeparator(folder) ? folder : folder + Path.DirectorySeparatorChar;
        return path.Equals(folder, Comparison) || path.StartsWith(prefix, Comparison);
    }

    /// <summary>The path with every link in it followed. It need not exist.</summary>
    public static string RealPath(string path) => string.IsNullOrWhiteSpace(path) || path.Contains('\0')
        ? throw new EegInputException("The path is empty or not valid. Give the path of a folder.")
        : Followed(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)), MostLinks);

    private static string Followed(string full, int linksLeft)
    {
        if (Path.GetDirectoryName(full) is not string parent)
            return full;
        string realParent = Followed(parent, linksLeft);
        string own = Path.Combine(realParent, Path.GetFileName(full));
        if (new FileInfo(own).LinkTarget is not string target)
            return own;
        if (linksLeft == 0)
            throw new EegInputException($"{full}: its links lead in a circle. Remove one of them.");
        return Followed(Path.TrimEndingDirectorySeparator(Path.GetFullPath(target, realParent)), linksLeft - 1);
    }
}
