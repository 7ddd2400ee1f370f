using MathNet.Numerics;

namespace EegML.Evaluation;

/// <summary>
/// Tests whether ids that differ only in their first or last word, such as patient/1 and control/1 or S01_on and
/// S01_off, are one person's. The names say which pairs to look at, so this works where the signals alone are too short
/// or too changed to tell. The answer is for the whole cohort: every such set is one person, or none is.
/// </summary>
/// <remarks>
/// The people of a small site, such as north_1 and north_2, are each other's nearest too. So a set must also stand out
/// from the others who may share its site, or be too close for strangers.
/// </remarks>
/// <param name="names">Each subject's person, as the cohort names them.</param>
/// <param name="sites">Each subject's site, where the cohort gives it.</param>
/// <param name="nearest">For each subject, the other person's subject whose signal is likest theirs, or -1.</param>
internal sealed class Namesakes(string[] names, string?[] sites, int[] nearest)
{
    /// <summary>The most ids that are tested as one person's, and so the largest site that can pass for one.</summary>
    public const int LargestSet = 6;

    private const int FewestHits = 3;
    private const double Level = 0.005;

    /// <summary>Adds the sets of subjects who are one person, and those who may be.</summary>
    /// <returns>The sets that are alike, but no more than the people of a small site would be.</returns>
    public List<int[]> AddTo(Likenesses found, Func<int, double[]> signatureOf)
    {
        List<int[]> likeSites = [];
        foreach (bool dropsFirst in (bool[])[true, false])
        {
            Parts?[] parts = Array.ConvertAll(names, name => Parts.Of(name, dropsFirst));
            int[][] all =
            [
                .. Enumerable.Range(0, names.Length).Where(subject => parts[subject] is not null)
                    .GroupBy(subject => parts[subject]!.Kept, (_, set) => set.ToArray())
                    .Where(set => Array.Exists(set, subject => names[subject] != names[set[0]])),
            ];
            int[][] sets = Array.FindAll(all, set => set.Length <= LargestSet);
            if (!StandOut(sets, _ => names.Length))
                continue;

            bool namesStates = NamesStates(sets, parts);
            bool standOutInSites = StandOut(sets, set => SiteSize(set, parts, namesStates));
            if (standOutInSites || Closeness.RulesOutStrangers(sets, signatureOf))
            {
                found.Pairs.AddRange(Likenesses.Links(sets));
                return [];
            }

            likeSites.AddRange(sets);

            // Where most ids are in sets too large for a person, the word that differs plainly counts people.
            if (2 * sets.Sum(set => set.Length) >= all.Sum(set => set.Length))
                found.Doubtful.AddRange(Likenesses.Links(sets.Where(set => StatedSite(set) is null)));
        }

        return likeSites;
    }

    // Words such as "on" and "off" recur from set to set. Numbers and initials may as well tell people apart.
    private static bool NamesStates(int[][] sets, Parts?[] parts)
    {
        Parts[] members = [.. sets.SelectMany(set => set).Select(subject => parts[subject]!)];
        return members.DistinctBy(one => one.Dropped).Count() <= LargestSet
            && !Array.Exists(members, one => one.IsCounter);
    }

    // Among strangers, a member's nearest is in their set only by chance, which is greater the fewer they are among.
    private bool StandOut(int[][] sets, Func<int[], int> among)
    {
        int hits = sets.Count(set => Array.Exists(set, subject => set.Contains(nearest[subject])));
        if (hits < FewestHits || 2 * hits < sets.Length)
            return false;
        double chance = sets.Average(set => Math.Min(1, set.Length * (set.Length - 1.0) / (among(set) - 1)));
        return SpecialFunctions.BetaRegularized(hits, sets.Length - hits + 1, chance) < Level;
    }

    // How many subjects the set's site has, or the fewest that the ids allow it.
    private int SiteSize(int[] set, Parts?[] parts, bool namesStates)
    {
        if (StatedSite(set) is string site)
            return sites.Count(other => other == site);
        if (Array.TrueForAll(set, subject => sites[subject] is not null))
            return names.Length;
        return namesStates ? parts.Count(other => other?.Stem == parts[set[0]]!.Stem) : set.Length;
    }

    private string? StatedSite(int[] set) =>
        Array.TrueForAll(set, subject => sites[subject] == sites[set[0]]) ? sites[set[0]] : null;

    // Runs of letters or of digits. A folder before the name is one word, whatever it holds.
    private static List<string> Words(string name)
    {
        int start = name.LastIndexOf('/') + 1;
        List<string> words = start > 0 ? [name[..start]] : [];
        for (int end = start; start < name.Length; start = end)
        {
            Func<char, bool> isAlike = char.IsDigit(name[start]) ? char.IsDigit : char.IsLetter;
            for (end = start; end < name.Length && isAlike(name[end]);)
                end++;
            if (end > start)
                words.Add(name[start..end]);
            else
                end++;
        }

        return words;
    }

    /// <summary>An id without its first or last word.</summary>
    /// <param name="Dropped">That word.</param>
    /// <param name="Kept">The other words.</param>
    /// <param name="Stem">What comes before the last of those, which may name a site.</param>
    /// <param name="IsCounter">Whether the dropped word is a number, or a last letter.</param>
    private sealed record Parts(string Dropped, string Kept, string Stem, bool IsCounter)
    {
        public static Parts? Of(string name, bool dropsFirst)
        {
            List<string> words = Words(name.ToUpperInvariant());
            if (words.Count < 2)
                return null;
            int place = dropsFirst ? 0 : words.Count - 1;
            string dropped = words[place];
            words.RemoveAt(place);
            bool isCounter = dropped.All(char.IsDigit) || (!dropsFirst && dropped.Length == 1);
            return new(dropped, string.Join(' ', words), string.Join(' ', words[..^1]), isCounter);
        }
    }
}
