namespace EegML.Data;

/// <summary>Looks paths up by name as Windows and macOS do, in constant time.</summary>
internal sealed class FolderIndex
{
    private readonly Dictionary<string, List<string>> _byName = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, List<string>> _byStem = new(StringComparer.OrdinalIgnoreCase);

    public FolderIndex(List<string> paths)
    {
        foreach (string path in paths)
        {
            Add(_byName, Path.GetFileName(path), path);
            Add(_byStem, FileNames.Stem(path), path);
        }
    }

    /// <summary>The path with exactly this name, or else those that have it in another letter case.</summary>
    public List<string> Named(string name)
    {
        List<string> paths = _byName.GetValueOrDefault(TextDecoding.Composed(name)) ?? [];
        List<string> exact = paths.FindAll(path => Path.GetFileName(path) == name);
        return exact.Count > 0 && paths.TrueForAll(path => IsBeside(path, paths[0])) ? exact : paths;
    }

    /// <summary>As <see cref="Named"/>, but a recording's name may lack its extension.</summary>
    public List<string> NamedLoosely(string name) => Named(name) is { Count: > 0 } paths ? paths
        : _byStem.TryGetValue(TextDecoding.Composed(name), out List<string>? stems) ? stems.FindAll(Recording.IsRecording)
        : [];

    private static bool IsBeside(string a, string b) => Path.GetDirectoryName(a.AsSpan()).SequenceEqual(Path.GetDirectoryName(b.AsSpan()));

    private static void Add(Dictionary<string, List<string>> index, string name, string path)
    {
        if (!index.TryAdd(TextDecoding.Composed(name), [path]))
            index[TextDecoding.Composed(name)].Add(path);
    }
}
