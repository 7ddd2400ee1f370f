namespace EegML.Data;

/// <summary>Spells and orders the classes of a cohort.</summary>
internal static class ClassLabels
{
    /// <summary>A label without stray spaces, and without the decimals that pandas adds to a whole number.</summary>
    public static string Tidy(string label)
    {
        string tidy = string.Join(' ', label.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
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

    /// <summary>The default order, in which the patients come before the controls and so are the positive class.</summary>
    public static int Compare(string a, string b) =>
        ControlLikeness(a) - ControlLikeness(b) is not 0 and int order ? order : FileNames.Compare(a, b);

    private static int ControlLikeness(string label)
    {
        string key = Table.Key(label);
        string[] words = label.ToLowerInvariant().Split(' ', '_', '-');
        bool isControl = key is "ctrl" or "ctrls" or "ctl" or "ctr" or "cntrl" or "hc" or "nc" or "cn" or "normal" or "normals" or "norm"
            or "cognitivelynormal" or "unaffected" or "neurotypical" or "td" or "sham" or "placebo" or "0" or "no" or "false" or "negative"
            or "neg" or "none" or "kontrolle" or "gesund";
        if (isControl || Begins(key, "healthy") || Begins(key, "control") || (words[0] != "non" && words[^1] is "control" or "controls" or "hc"))
            return 2;
        return key is "c" or "h" or "n" or "con" or "cont" or "cu" or "hv" or "hs" || Begins(key, "non") || words[0] is "no" or "not" or "without"
            || label == "-1" ? 1 : 0;
    }

    private static bool Begins(string text, string start) => text.StartsWith(start, StringComparison.Ordinal);
}
