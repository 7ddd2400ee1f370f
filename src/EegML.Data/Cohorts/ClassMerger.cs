using System.IO.Enumeration;

namespace EegML.Data;

/// <summary>Gives labels the names that <see cref="CohortOptions.MergeClasses"/> asks for.</summary>
internal sealed class ClassMerger(IReadOnlyDictionary<string, IReadOnlyList<string>>? merges)
{
    public const string Option = "CohortOptions.MergeClasses";

    private readonly Dictionary<string, string[]> _newNames = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether the label is one of those to be merged.</summary>
    public bool Names(string label) => merges is not null && NewNamesOf(label).Length > 0;

    public string NameOf(string label)
    {
        if (merges is null)
            return label;
        if (!_newNames.TryGetValue(label, out string[]? names))
            _newNames[label] = names = NewNamesOf(label);
        return names is [string name, ..] ? name : label;
    }

    /// <summary>What is wrong with the request, once every label has been seen.</summary>
    public List<string> Faults()
    {
        var faults = new List<string>();
        if (merges is null || _newNames.Count == 0)
            return faults;
        foreach ((string name, IReadOnlyList<string> members) in merges)
        {
            if (string.IsNullOrWhiteSpace(name) || members.Count == 0)
                faults.Add($"each entry of {Option} needs a name and at least one class.");
            foreach (string absent in members.Where(member => !_newNames.Keys.Any(label => Matches(member, label))))
            {
                faults.Add($"there is no class '{absent}' to merge. {Wording.Nearest(absent, _newNames.Keys)} "
                    + $"Its classes are {Wording.List(_newNames.Keys)}. Choose among them in {Option}.");
            }
        }

        foreach ((string label, string[] names) in _newNames.Where(entry => entry.Value.Length > 1))
            faults.Add(
                $"the class '{label}' would become both {string.Join(" and ", names)}. Name it once in {Option}.");
        return faults;
    }

    /// <summary>Advice for classes that look like numbered pieces of fewer ones, or null.</summary>
    public static string? DescribePieces(List<string> classes)
    {
        static string Stem(string label) => label.TrimEnd("0123456789 _-.()".ToCharArray());
        List<IGrouping<string, string>> stems = [.. classes.GroupBy(Stem, StringComparer.OrdinalIgnoreCase)];
        if (stems.Count < 2 || !stems.TrueForAll(stem => stem.Key.Length > 0 && stem.Count() > 1))
            return null;
        string flag = string.Join(',', stems.Select(stem => $"{stem.Key}={stem.Key}*"));
        return $"its {classes.Count} classes look like parts of {Wording.List(stems.ConvertAll(stem => stem.Key))}. "
            + $"If they are, merge them with {Option} \"{flag}\".";
    }

    private static bool Matches(string member, string label) =>
        FileSystemName.MatchesSimpleExpression(ClassLabels.Tidy(member), label, ignoreCase: true);

    private string[] NewNamesOf(string label) =>
    [
        .. merges!.Where(merge => merge.Value.Any(member => Matches(member, label)))
            .Select(merge => ClassLabels.Tidy(merge.Key)),
    ];
}
