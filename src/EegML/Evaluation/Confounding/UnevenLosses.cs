using EegML.Data;
using EegML.Preparation;

namespace EegML.Evaluation;

/// <summary>Warns when the people who were left out, as unusable or by the table, come mostly from one class.</summary>
internal static class UnevenLosses
{
    // Few losses can never be significant, so a plain imbalance counts too: twice the share, and this much more.
    private const double LeastGap = 0.05;

    public static IEnumerable<EegWarning> Warnings(Cohort cohort)
    {
        Omission[] stated = [.. cohort.LeftOut.Where(one => one is { Kind: OmissionKind.Stated, Label: not null })];
        if (stated.Length == 0 && !cohort.Skipped.Any(one => one.SubjectLost))
            return [];
        (int Lost, int All) Losses(string label)
        {
            (int unusable, int all) = UnusableRecordings.Losses(cohort, label);
            int byTable = stated.Count(one => one.Label == label);
            return (unusable + byTable, all + byTable);
        }

        (int Lost, int All)[] losses = [.. cohort.Classes.Select(Losses)];
        int[] labels = [.. losses.SelectMany((loss, label) => Enumerable.Repeat(label, loss.All))];
        double[] isLost =
            [.. losses.SelectMany(loss => Enumerable.Range(0, loss.All).Select(i => i < loss.Lost ? 1.0 : 0))];
        var table = new CrossTable(isLost, labels, isOrdered: false);
        double p = table.IsTestable ? table.P() : 1;

        static double Share((int Lost, int All) loss) => (double)loss.Lost / loss.All;
        (int Lost, int All) worst = losses.MaxBy(Share);
        double least = losses.Min(Share);
        bool isPlain = worst.Lost > 1 && Share(worst) > 2 * least && Share(worst) >= least + LeastGap;
        string counts = string.Join(", ", losses.Select((loss, i) => $"{loss.Lost} of {loss.All} {cohort.Classes[i]}"));
        IEnumerable<string> reasons = stated
            .CountBy(one => $"{one.Label}: {one.Reason}", StringComparer.OrdinalIgnoreCase)
            .Select(same => $"{same.Key} ({same.Value})");
        return !isPlain && p >= 0.05 ? [] :
        [
            new("uneven-losses",
                $"The losses differ between the classes: {counts} were left out (p = {Prose.PValue(p)}). "
                + (stated.Length > 0 ? $"The table's reasons are {Prose.List(reasons)}. " : "")
                + "Those who remain may be the easier cases, so report the losses with the result."),
        ];
    }
}
