namespace EegML.Data;

/// <summary>Recognises what DataLad and Git LFS leave in place of a file whose content was not fetched.</summary>
internal static class Placeholders
{
    private const int MaxPointerBytes = 1024;

    public static bool Is(string path) => Advice(path) is not null;

    /// <summary>Why the file has no content and how to get it, or null when it is a real file.</summary>
    public static string? Advice(string path)
    {
        try
        {
            var file = new FileInfo(path);
            return file.LinkTarget is { } target ? AdviceForLink(file, target) : AdviceForPointer(file);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return null;
        }
    }

    /// <summary>
    /// As <see cref="Advice"/>, for a recording or for a file of the same name that holds its samples.
    /// </summary>
    public static string? AdviceForRecording(string path) => Advice(path)
        ?? Advice(Path.ChangeExtension(path, ".eeg")) ?? Advice(Path.ChangeExtension(path, ".fdt"));

    /// <exception cref="EegInputException">The file has no content.</exception>
    public static void Refuse(string path)
    {
        if (Advice(path) is { } advice)
            throw new EegInputException(advice);
    }

    private static string? AdviceForLink(FileInfo link, string target)
    {
        if (Path.Exists(link.ResolveLinkTarget(returnFinalTarget: true)?.FullName))
            return null;
        return target.Replace('\\', '/').Contains("annex/", StringComparison.Ordinal)
            ? FromDataLad(link.ToString())
            : $"{link}: is a link to {target}, which does not exist. In a DataLad clone, run 'datalad get' on it.";
    }

    // Where there are no links, as on Windows, a small text file stands in.
    private static string? AdviceForPointer(FileInfo file)
    {
        if (file is not { Exists: true, Length: > 0 and < MaxPointerBytes })
            return null;
        string text = File.ReadAllText(file.FullName).TrimStart('.', '/');
        bool Begins(string start) => text.StartsWith(start, StringComparison.Ordinal);
        if (Begins("version https://git-lfs"))
            return $"{file}: its content has not been fetched from Git LFS. Run 'git lfs pull' in the data set.";
        return Begins("annex/objects/") || Begins("git/annex/objects/") ? FromDataLad(file.ToString()) : null;
    }

    private static string FromDataLad(string path) =>
        $"{path}: its content has not been fetched into this DataLad clone. Run 'datalad get .' in the data set.";
}
