namespace EegML.Data.Formats;

/// <summary>Finds the files that belong with a header. No message quotes the name in the header, which may be a patient's.</summary>
internal static class Companions
{
    /// <summary>
    /// The file beside the header that has the header's own name or, failing that, the stated one. The own name comes first because
    /// after renaming, the stated one may be another subject's file.
    /// </summary>
    public static string? Find(RecordingBuilder builder, string? stated, string role, params ReadOnlySpan<string> extensions)
    {
        string stem = Path.GetFileNameWithoutExtension(builder.Path);
        string name = (stated ?? "").Trim().Trim('"').Replace("$b", stem, StringComparison.Ordinal);
        name = name[(name.AsSpan().LastIndexOfAny('/', '\\') + 1)..];
        string? found = Path.HasExtension(name) ? Beside(builder.Path, stem + Path.GetExtension(name)) : null;
        found ??= Beside(builder.Path, name);
        foreach (string extension in extensions)
            found ??= Beside(builder.Path, stem + extension);
        if (found is null)
            return null;

        builder.Files.Add(found);
        if (name.Length > 0 && !name.Equals(Path.GetFileName(found), StringComparison.OrdinalIgnoreCase))
            builder.Warn("renamed-file", $"gives another name for its {role}, as happens after renaming. {Path.GetFileName(found)} was read.");
        return found;
    }

    /// <summary>The file of this name, in any letter case, in the same folder as the path.</summary>
    public static string? Beside(string path, string name)
    {
        string folder = Path.GetDirectoryName(path) ?? "";
        if (name.Length == 0 || name.Equals(Path.GetFileName(path), StringComparison.OrdinalIgnoreCase))
            return null;
        if (File.Exists(Path.Combine(folder, name)))
            return Path.Combine(folder, name);
        foreach (string other in Directory.EnumerateFiles(folder.Length > 0 ? folder : ".", "*", new EnumerationOptions()))
        {
            if (name.Equals(Path.GetFileName(other), StringComparison.OrdinalIgnoreCase))
                return Path.Combine(folder, Path.GetFileName(other));
        }

        return null;
    }

    /// <summary>The file beside the path that has its name and this extension, in any letter case.</summary>
    public static string? WithExtension(string path, string extension) =>
        Beside(path, Path.GetFileNameWithoutExtension(path) + extension);

    public static EegInputException Missing(string path, string extension) =>
        Faults.In(path, $"its samples are in a separate file, which is missing. Put it at {Path.ChangeExtension(path, extension)}.");
}
