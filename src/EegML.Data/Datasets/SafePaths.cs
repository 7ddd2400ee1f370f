namespace EegML.Data.Datasets;

/// <summary>Judges paths that come from an archive or a description, by the same rules on every system.</summary>
internal static class SafePaths
{
    public const int MaxDepth = 32;

    /// <summary>The names along a relative path, or null when it could lead outside its folder or to a device.</summary>
    public static string[]? Parts(string path)
    {
        if (path is ['/' or '\\', ..])
            return null;
        string[] parts = Array.FindAll(path.Split('/', '\\'), part => part is not ("" or "."));
        return parts.Length <= MaxDepth && Array.TrueForAll(parts, IsPlainName) ? parts : null;
    }

    // Windows drops a final dot or space, which makes ".. " the parent, and reads a colon as a drive or a stream.
    private static bool IsPlainName(string name) => name.Length <= 255 && name[^1] is not ('.' or ' ') && !name.Contains(':')
        && !name.AsSpan().ContainsAnyInRange('\0', '\u001F')
        && name.Split('.')[0].ToUpperInvariant() is not ("CON" or "PRN" or "AUX" or "NUL"
            or ['C', 'O', 'M', > '0' and <= '9'] or ['L', 'P', 'T', > '0' and <= '9']);
}
