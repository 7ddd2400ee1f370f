namespace EegML.Data;

/// <summary>Finds a table's ids in the names of files and folders.</summary>
internal sealed class SubjectMatcher
{
    private readonly Dictionary<string, string> _exact = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, List<string>> _loose = new(StringComparer.OrdinalIgnoreCase);

    public SubjectMatcher(IEnumerable<string> ids)
    {
        foreach (string id in ids)
        {
            _exact[id] = id;
            if (!_loose.TryAdd(Loosen(id), [id]))
                _loose[Loosen(id)].Add(id);
        }
    }

    /// <summary>The ids that are this very name. A spreadsheet's 7 is <c>sub-007</c>.</summary>
    public List<string> MatchWhole(string name) => _exact.TryGetValue(TextDecoding.Composed(name), out string? id) ? [id]
        : _loose.TryGetValue(Loosen(name), out List<string>? ids) ? ids
        : [];

    /// <summary>The ids that the folders and the file name of a path hold. More than one means that the path is ambiguous.</summary>
    public List<string> Match(string[] parts)
    {
        var ids = new List<string>();
        for (int i = 0; i < parts.Length; i++)
            ids.AddRange(MatchWithin(i == parts.Length - 1 ? FileNames.Stem(parts[i]) : parts[i]).FindAll(id => !ids.Contains(id)));
        return ids;
    }

    // An id is a run of whole words, so s1 is not in s10. The longest run wins, so s1_2.edf is of s1_2 rather than s1.
    private List<string> MatchWithin(string name)
    {
        var ids = new List<string>();
        for (int start = 0; start < name.Length; start++)
        {
            if (start > 0 && char.IsLetterOrDigit(name[start - 1]))
                continue;
            for (int end = name.Length; end > start; end--)
            {
                // A number after the first word is more likely a run or a date than a person.
                bool isCandidate = (end == name.Length || !char.IsLetterOrDigit(name[end])) && (start == 0 || !FileNames.IsNumber(name[start..end]));
                if (isCandidate && MatchWhole(name[start..end]) is { Count: > 0 } found)
                {
                    ids.AddRange(found.FindAll(id => !ids.Contains(id)));
                    start = end;
                }
            }
        }

        return ids;
    }

    private static string Loosen(string id)
    {
        int prefix = id.StartsWith("subject", StringComparison.OrdinalIgnoreCase) ? 7
            : id.StartsWith("sub", StringComparison.OrdinalIgnoreCase) ? 3
            : 0;
        string bare = prefix > 0 && id.Length > prefix && !char.IsLetter(id[prefix]) ? id[prefix..].TrimStart('-', '_', ' ') : id;
        return FileNames.IsNumber(bare) ? "0" + bare.TrimStart('0') : bare;
    }
}
