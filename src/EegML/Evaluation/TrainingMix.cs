using EegML.Pipelines;

namespace EegML.Evaluation;

/// <summary>
/// Gives every training fold the same number of cases of each class, so that a fold's model says nothing of which class
/// was held out (Parker et al. 2007).
/// </summary>
internal sealed class TrainingMix
{
    // A grid needs this many people of each class.
    private const int FewestGroups = 2;

    private readonly Labelling _labelling;
    private readonly int[] _fewest;

    public TrainingMix(SplitPlan split, int classes)
    {
        _labelling = split.Labelling;
        int[] CountClasses(int[] training) =>
            [.. Enumerable.Range(0, classes).Select(label => training.Count(i => _labelling.Labels[i] == label))];
        int[][] counts =
        [
            .. split.Repeats.SelectMany((folds, repeat) =>
                Enumerable.Range(0, folds.Max() + 1).Select(fold => CountClasses(split.Split(repeat, fold).Training))),
        ];
        _fewest = [.. Enumerable.Range(0, classes).Select(label => counts.Min(fold => fold[label]))];
        Varies = counts.Any(fold => !fold.SequenceEqual(_fewest));
    }

    /// <summary>Whether the folds differ in their mix as they are.</summary>
    public bool Varies { get; }

    /// <summary>Drops people at random, until each class has as few cases as it has in any fold.</summary>
    public int[] Level(int[] training, int seed)
    {
        var random = new Random(seed);
        var kept = new List<int>();
        for (int label = 0; label < _fewest.Length; label++)
        {
            IEnumerable<int> members = training.Where(i => _labelling.Labels[i] == label);
            int[][] groups = [.. members.GroupBy(i => _labelling.Groups[i], (_, group) => group.ToArray())];
            random.Shuffle(groups);
            IEnumerable<int> keptFirst = groups.Take(FewestGroups).Select(group => group[0]);
            kept.AddRange(keptFirst.Union(groups.SelectMany(group => group)).Take(_fewest[label]));
        }

        return [.. kept.Order()];
    }
}
