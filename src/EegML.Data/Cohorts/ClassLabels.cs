namespace EegML.Data;

/// <summary>Spells and orders the classes of a cohort.</summary>
internal static class ClassLabels
{
    /// <summary>A label without stray spaces, and without the decimals that pandas adds to a whole number.</summary>
    public static string Tidy(string label)
    {
        string tidy = string.Join(' ', TextDecoding.Composed(label).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        return tidy.AsSpan().IndexOfAny('.', ',') is > 0 and int point && FileNames.IsNumber(tidy[..point].TrimStart('-'))
            && tidy[(point + 1)..] is "0" or "00" ? tidy[..point] : tidy;
    }

    /// <summary>Maps each label, ignoring case, to its commonest spelling.</summary>
    public static Dictionary<string, string> Spellings(List<string> labels)
    {
        var counts = new Dictionary<string, int>();
        foreach (string label in labels)
            counts[label] = counts.TryGetValue(label, out int count) ? count + 1 : 1;
        var spellings = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (string label in counts.Keys)
        {
            if (!spellings.TryGetValue(label, out string? other) || counts[label] > counts[other]
                || (counts[label] == counts[other] && string.CompareOrdinal(label, other) < 0))
            {
                spellings[label] = label;
            }
        }

        return spellings;
    }

    /// <summary>Names the classes of one person beside two or more real ones, which are usually slips of the pen. Null when there are none.</summary>
    public static string? DescribeStray(List<string> labels, List<string> classes)
    {
        if (classes.Count < 3)
            return null;
        HashSet<string> seen = new(StringComparer.OrdinalIgnoreCase), repeated = new(StringComparer.OrdinalIgnoreCase);
        repeated.UnionWith(labels.FindAll(label => !seen.Add(label)));
        List<string> strays = classes.FindAll(label => !repeated.Contains(label));
        return strays.Count == 0 || repeated.Count < 2 ? null
            : $"only one person has the label {Wording.List(strays.ConvertAll(label => $"'{label}'"))}. "
                + $"{Wording.Nearest(strays[0], classes.FindAll(repeated.Contains))} Correct it if it is misspelt.";
    }

    /// <summary>The default order, in which the patients come before the controls and so are the positive class.</summary>
    public static int Compare(string a, string b) =>
        ControlLikeness(a) - ControlLikeness(b) is not 0 and int order ? order : FileNames.Compare(a, b);

    /// <summary>2 for a label that names controls, 1 for one that may, and 0 for any other.</summary>
    public static int ControlLikeness(string label)
    {
        string key = Table.Key(label);
        string[] words = label.ToLowerInvariant().Split(' ', '_', '-');
        bool isControl = key is "ctrl" or "ctrls" or "ctl" or "ctr" or "cntrl" or "hc" or "nc" or "cn" or "normal" or "normals" or "norm"
            or "cognitivelynormal" or "unaffected" or "neurotypical" or "td" or "sham" or "placebo" or "0" or "no" or "false" or "negative"
            or "neg" or "none" or "kontrolle" or "gesund" or "well";
        if (isControl || Begins(key, "healthy") || Begins(key, "control") || (words[0] != "non" && words[^1] is "control" or "controls" or "hc"))
            return 2;
        return key is "c" or "h" or "n" or "con" or "cont" or "cu" or "hv" or "hs" || Begins(key, "non") || words[0] is "no" or "not" or "without"
            || label == "-1" ? 1 : 0;
    }

    private static bool Begins(string text, string start) => text.StartsWith(start, StringComparison.Ordinal);
}
