namespace EegML.Evaluation;

/// <summary>
/// Draws whole people, or whole families, with replacement. Each is drawn among those who have the same classes, so
/// that no class is ever empty.
/// </summary>
internal sealed class PersonResampler
{
    private readonly int[] _groups;
    private readonly List<List<int>> _strata = [];
    private readonly int[] _timesDrawn;
    private readonly int[] _counts;
    private readonly Random _random;

    /// <param name="labels">Each row's class.</param>
    /// <param name="groups">Each row's person or family.</param>
    /// <param name="seed">The source of the draws.</param>
    public PersonResampler(int[] labels, int[] groups, int seed)
    {
        List<int>[] classesOf = Folds.ClassesOfEach(labels, groups);
        (_groups, _random) = (groups, new(seed));
        (_timesDrawn, _counts) = (new int[classesOf.Length], new int[groups.Length]);
        var placed = new bool[classesOf.Length];
        for (int label = 0, last = labels.Max(); label <= last; label++)
        {
            foreach (int group in groups)
            {
                if (placed[group] || classesOf[group][0] != label)
                    continue;
                placed[group] = true;
                List<int>? alike = _strata.Find(stratum => classesOf[stratum[0]].SequenceEqual(classesOf[group]));
                if (alike is null)
                    _strata.Add([group]);
                else
                    alike.Add(group);
            }
        }
    }

    /// <summary>How many times each row counts in the next resample. The array is reused.</summary>
    public int[] Next()
    {
        Array.Clear(_timesDrawn);
        foreach (List<int> stratum in _strata)
        {
            for (int i = 0; i < stratum.Count; i++)
                _timesDrawn[stratum[_random.Next(stratum.Count)]]++;
        }

        for (int row = 0; row < _counts.Length; row++)
            _counts[row] = _timesDrawn[_groups[row]];
        return _counts;
    }
}
