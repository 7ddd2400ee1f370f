namespace EegML.Data;

/// <summary>
/// Finds where words that run together part, as in annarest, annatask, borest and botask, or in a script without
/// spaces. A few endings recur over many beginnings, or the other way round.
/// </summary>
internal static class RunTogetherWords
{
    private const int ShortestPart = 2;

    // An ending is that of a condition if at least one word in this many has it.
    private const int MostConditions = 8;

    /// <summary>For each word that is two, the length of the first. Empty unless most of the words are so.</summary>
    public static Dictionary<string, int> Seams(IEnumerable<string> chunks)
    {
        string[] words =
            [.. chunks.Where(chunk => chunk.All(char.IsLetter)).Distinct(StringComparer.OrdinalIgnoreCase)];
        Dictionary<string, int> ending = Find(words, atEnd: true), beginning = Find(words, atEnd: false);
        Dictionary<string, int> seams = ending.Count >= beginning.Count ? ending : beginning;
        return 3 * seams.Count >= 2 * words.Length ? seams : [];
    }

    private static Dictionary<string, int> Find(string[] words, bool atEnd)
    {
        List<Reading> readings = [.. words.SelectMany(word => Readings(word, atEnd))];
        int fewest = Math.Max(FieldContest.Many, words.Length / MostConditions);
        Dictionary<string, int> uses = readings.CountBy(reading => reading.Affix).ToDictionary();
        readings.RemoveAll(reading => uses[reading.Affix] < fewest);

        // Of the affixes that leave a stem which comes again, "rest" is commoner than "arest" and longer than "est".
        ILookup<string, string> affixesOf = readings.ToLookup(reading => reading.Stem, reading => reading.Affix);
        return readings
            .Where(reading => affixesOf[reading.Stem].Any(other => AreUnlike(other, reading.Affix)))
            .OrderByDescending(reading => uses[reading.Affix])
            .ThenByDescending(reading => reading.Affix.Length)
            .DistinctBy(reading => reading.Word)
            .ToDictionary(reading => reading.Word, reading => reading.Seam, StringComparer.OrdinalIgnoreCase);
    }

    private static IEnumerable<Reading> Readings(string word, bool atEnd)
    {
        string lower = word.ToLowerInvariant();
        for (int seam = ShortestPart; seam <= word.Length - ShortestPart; seam++)
        {
            (string head, string tail) = (lower[..seam], lower[seam..]);
            yield return atEnd ? new(word, seam, head, tail) : new(word, seam, tail, head);
        }
    }

    // Codes that count in letters, as aaaaaabx and aaaaaacx do, differ in a letter or two.
    private static bool AreUnlike(string one, string other)
    {
        int differences = one.Zip(other).Count(pair => pair.First != pair.Second) + Math.Abs(one.Length - other.Length);
        bool areSurelyWords = !char.IsAscii(one[0]) || (NameWords.IsCondition(one) && NameWords.IsCondition(other));
        return differences > (areSurelyWords ? 0 : 2);
    }

    private sealed record Reading(string Word, int Seam, string Stem, string Affix);
}
