using EegML.Pipelines;

namespace EegML.Evaluation;

/// <summary>Labels shuffled between people, in ways that leave the folds as fit for them as for the true labels.</summary>
internal static class Permutations
{
    /// <summary>
    /// Stratified folds and sites keep their class counts, as labels move only within a fold. Ids that share a recording move as a
    /// block, and swap with blocks of their size.
    /// </summary>
    public static Labelling[] Of(LabelledCohort cohort, int[] folds, EvaluationSettings settings, int seed)
    {
        if (settings.Permutations == 0)
            return [];
        int[] labels = cohort.Labelling.Labels;
        int[][][] strata =
        [
            .. Enumerable.Range(0, labels.Length).GroupBy(person => cohort.Units[person], (_, unit) => unit.ToArray())
                .GroupBy(unit => (unit.Length, settings.Method == EvaluationMethod.LeaveOneSubjectOut ? 0 : folds[unit[0]]), (_, units) => units.ToArray()),
        ];
        var random = new Random(Seeds.For(seed, int.MinValue));
        return [.. Enumerable.Range(0, settings.Permutations).Select(_ => Labelling.Of(Shuffle(labels, strata, random), cohort.Units))];
    }

    /// <summary>Adds the p-values. The true labels count as one of the permutations, so neither is ever 0 (Phipson and Smyth 2010).</summary>
    public static PipelineResult Test(PipelineResult result, HeldOutScores observed, HeldOutScores[] permuted)
    {
        double PValue(Func<HeldOutScores, double> metric)
        {
            double reached = metric(observed) - 1e-12;
            return (1.0 + permuted.Count(scores => metric(scores) >= reached)) / (1 + permuted.Length);
        }

        return permuted.Length == 0 ? result : result with { PermutationP = PValue(scores => scores.BalancedAccuracy()), PermutationAucP = PValue(scores => scores.Auc()) };
    }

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
