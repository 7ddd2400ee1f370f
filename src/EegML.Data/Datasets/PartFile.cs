namespace EegML.Data.Datasets;

/// <summary>An unfinished download, and beside it the server's mark of the version that it is part of.</summary>
internal sealed class PartFile(string path)
{
    public string Path => path;

    public long Length => new FileInfo(path) is { Exists: true } file ? file.Length : 0;

    /// <summary>The ETag or the date of last change, if the server gave one.</summary>
    public string? Version => File.Exists(VersionPath) && File.ReadAllText(VersionPath) is { Length: > 0 } version ? version : null;

    private string VersionPath => path + ".version";

    public void Restart(string? version)
    {
        File.Delete(path);
        File.WriteAllText(VersionPath, version);
    }

    public void Delete()
    {
        File.Delete(path);
        File.Delete(VersionPath);
    }
}
