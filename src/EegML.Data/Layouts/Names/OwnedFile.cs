namespace EegML.Data;

/// <summary>A recording whose owner has to be found from its path.</summary>
/// <param name="path">The recording.</param>
/// <param name="levels">Its folders from the cohort's own, and then its name without the extension.</param>
internal sealed class OwnedFile(string path, string[] levels)
{
    public string Path => path;

    public string[] Levels { get; } = levels;

    /// <summary>The levels that may name the person: those below the class and any wrapping folders.</summary>
    public string[] OwnLevels { get; set; } = levels;

    public string? Label { get; set; }

    /// <summary>The person: at first the file or folder by itself, and then the one that was found.</summary>
    public string Id { get; set; } = "";

    /// <summary>
    /// The files below a folder. The files of one recording's channels all go by that recording's name.
    /// </summary>
    public static List<OwnedFile> Below(string root, List<string> files, CohortBuilder builder)
    {
        Dictionary<string, ChannelFile> channels =
            builder.ChannelFiles.Find(files.Select(file => new RecordingSource(file, builder.Options.Read)));
        return files.ConvertAll(file =>
        {
            string named = channels.GetValueOrDefault(file)?.Whole ?? file;
            string relative = System.IO.Path.GetRelativePath(root, named).Replace('\\', '/');
            string[] folders = Array.FindAll(relative.Split('/')[..^1], folder => folder != "..");
            return new OwnedFile(file, Array.ConvertAll([.. folders, FileNames.Stem(named)], TextDecoding.Composed));
        });
    }
}
