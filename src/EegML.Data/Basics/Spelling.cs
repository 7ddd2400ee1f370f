namespace EegML.Data;

/// <summary>Finds what the user probably meant.</summary>
internal static class Spelling
{
    /// <summary>The candidate with the fewest edits from the word, ignoring case, or null when there are none.</summary>
    public static string? Nearest(string word, IEnumerable<string> candidates) =>
        candidates.MinBy(candidate => Distance(word.ToUpperInvariant(), candidate.ToUpperInvariant()));

    // Twice the edit distance, with a swap of neighbours as one edit. Initials, or a word that begins the other, count as nearer still.
    private static int Distance(string a, string b)
    {
        if (b.Contains('-') && a == string.Concat(b.Split('-', StringSplitOptions.RemoveEmptyEntries).Select(word => word[0])))
            return 0;
        if (a.Length >= 3 && b.Length >= 3 && (a.StartsWith(b, StringComparison.Ordinal) || b.StartsWith(a, StringComparison.Ordinal)))
            return Math.Min(Math.Abs(a.Length - b.Length), 3);
        a = a[..Math.Min(a.Length, 100)];
        var edits = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                edits[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1, edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
            }
        }

        return 2 * edits[a.Length, b.Length];
    }
}
