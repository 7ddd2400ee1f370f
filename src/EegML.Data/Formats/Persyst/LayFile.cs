namespace EegML.Data.Formats.Persyst;

/// <summary>The lines of a Persyst layout, by section. Names may repeat, and comments are no keys and values.</summary>
internal sealed class LayFile
{
    private readonly Dictionary<string, List<string>> _sections = new(StringComparer.OrdinalIgnoreCase);

    public LayFile(string path)
    {
        Limits.Check(path, "bytes", DataFile.LengthOf(path), Limits.HeaderBytes);
        List<string> lines = [];
        string text = TextDecoding.Decode(DataFile.Head(path, Limits.HeaderBytes));

        // What looks like another kind of space may be half of a letter in the marks' code page.
        foreach (string line in text.Split('\r', '\n').Select(raw => raw.Trim(' ', '\t')))
        {
            if (line is ['[', .. string name, ']'])
                lines = _sections[name] = Lines(name);
            else if (line.Length > 0)
                lines.Add(line);
        }
    }

    /// <summary>Whether the layout only annotates a recording in another format, such as EDF.</summary>
    public bool IsOfOtherFormat => Value("FileInfo", "FileType") is { } type
        && !type.Contains("Interleaved", StringComparison.OrdinalIgnoreCase);

    public List<string> Lines(string section) => _sections.GetValueOrDefault(section) ?? [];

    public IEnumerable<(string Key, string Value)> Entries(string section)
    {
        foreach (string line in Lines(section))
        {
            if (line.IndexOf('=', StringComparison.Ordinal) is >= 0 and int equals)
                yield return (line[..equals].TrimEnd(), line[(equals + 1)..].TrimStart());
        }
    }

    public string? Value(string section, string key) => Entries(section)
        .Where(entry => entry.Key.Equals(key, StringComparison.OrdinalIgnoreCase) && entry.Value.Length > 0)
        .Select(entry => entry.Value)
        .FirstOrDefault();
}
