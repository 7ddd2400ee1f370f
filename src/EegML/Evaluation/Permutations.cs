using EegML.Data;
using EegML.Pipelines;

namespace EegML.Evaluation;

/// <summary>
/// Labels shuffled between or within people, in ways that leave the folds as fit for them as for the true labels.
/// </summary>
internal static class Permutations
{
    /// <summary>With fewer, no p-value can reach 0.05.</summary>
    public const int FewestUseful = 19;

    private const int FewestInFold = 4;

    /// <summary>
    /// Sites and stratified folds keep their class counts, as labels move only within them, unless the folds are too small for that.
    /// A unit of one class moves as a block, and swaps with blocks of its size. In a unit of several classes, the
    /// labels move among its own people, or among the subjects of a person who has several.
    /// </summary>
    /// <param name="cohort">The people and their true labels.</param>
    /// <param name="folds">Each subject's fold, or null if nothing is trained.</param>
    /// <param name="settings">How many permutations, and how the folds were made.</param>
    /// <param name="seed">The source of the shuffles.</param>
    public static Labelling[] Of(LabelledCohort cohort, int[]? folds, EvaluationSettings settings, int seed)
    {
        if (settings.Permutations == 0)
            return [];
        Labelling truth = cohort.Labelling;
        int[] labels = truth.Labels;
        int[][] units = Sets(Enumerable.Range(0, labels.Length), truth.Groups);
        Dictionary<int, int[]>? sitesOfUnits = folds is not null && settings.Method == EvaluationMethod.LeaveOneSiteOut
            ? new SiteFolds(cohort, settings.SiteColumn).FoldsOfUnits()
            : null;
        bool staysInFold = folds is not null && units.Length >= FewestInFold * (folds.Max() + 1);
        string Place(int[] unit) => sitesOfUnits is not null
            ? string.Join(' ', sitesOfUnits[truth.Groups[unit[0]]])
            : $"{(staysInFold ? folds![unit[0]] : 0)}";
        bool IsMixed(int[] set) => Array.Exists(set, subject => labels[subject] != labels[set[0]]);
        IEnumerable<int[][]> Swappable(int[][] sets, Func<int[], string> place) =>
            sets.Where(set => !IsMixed(set)).GroupBy(set => (set.Length, place(set)), (_, alike) => alike.ToArray());
        IEnumerable<int[][]> Within(int[][] people) => Swappable(people, _ => "")
            .Concat(people.Where(IsMixed).Select(person => Array.ConvertAll(person, subject => new[] { subject })));
        int[][][] strata =
            [.. Swappable(units, Place), .. units.Where(IsMixed).SelectMany(unit => Within(Sets(unit, truth.People)))];

        // Swaps among units of the same sites leave every training set its classes.
        bool LeavesEveryClassToTrainOn(int[] shuffled) =>
            folds is null
            || sitesOfUnits is not null
            || Enumerable.Range(0, cohort.Classes.Count)
                .All(label => folds.Where((_, person) => shuffled[person] == label).Distinct().Skip(1).Any());
        var random = new Random(Seeds.For(seed, int.MinValue));
        return
        [
            .. Enumerable.Range(0, int.MaxValue).Select(_ => Shuffle(labels, strata, random)).Where(LeavesEveryClassToTrainOn)
                .Take(settings.Permutations).Select(shuffled => truth with { Labels = shuffled }),
        ];
    }

    public static IEnumerable<EegWarning> Warnings(Labelling truth, Labelling[] permutations)
    {
        const string Code = "few-permutations";
        if (permutations.Length == 0)
            return [];
        if (permutations.Length < FewestUseful)
            return [new(Code, $"With {Prose.Count(permutations.Length, "permutation")}, no p-value can reach 0.05. Use 1000.")];
        int same = permutations.Count(labelling => labelling.Labels.SequenceEqual(truth.Labels));
        return same > 1 && same > 0.05 * permutations.Length
            ? [new(Code, $"{same} of the {permutations.Length} permutations left the labels as they were, so no p-value can be small. "
                + "The cohort is too small, or its sites hold one class each.")]
            : [];
    }

    /// <summary>Adds the p-values. The true labels count as one of the permutations, so neither is ever 0 (Phipson and Smyth 2010).</summary>
    public static PipelineResult Test(PipelineResult result, HeldOutScores observed, HeldOutScores[] permuted)
    {
        double PValue(Func<HeldOutScores, double> metric)
        {
            double reached = metric(observed) - 1e-12;
            return (1.0 + permuted.Count(scores => metric(scores) >= reached)) / (1 + permuted.Length);
        }

        return permuted.Length == 0
            ? result
            : result with { PermutationP = PValue(scores => scores.BalancedAccuracy()), PermutationAucP = PValue(scores => scores.Auc()) };
    }

    private static int[][] Sets(IEnumerable<int> subjects, int[] owners) =>
        [.. subjects.GroupBy(subject => owners[subject], (_, set) => set.ToArray())];

    private static int[] Shuffle(int[] labels, int[][][] strata, Random random)
    {
        var shuffled = new int[labels.Length];
        foreach (int[][] units in strata)
        {
            int[][] donors = [.. units];
            random.Shuffle(donors);
            for (int unit = 0; unit < units.Length; unit++)
            {
                for (int member = 0; member < units[unit].Length; member++)
                    shuffled[units[unit][member]] = labels[donors[unit][member]];
            }
        }

        return shuffled;
    }
}
