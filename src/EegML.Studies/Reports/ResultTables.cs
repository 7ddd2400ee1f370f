using EegML.Evaluation;
using static EegML.Studies.Reports.Answer;

namespace EegML.Studies.Reports;

internal static class ResultTables
{
    public static TextTable Pipelines(EvaluationResult result)
    {
        bool isPermuted = result.Pipelines.Any(pipeline => pipeline.PermutationP is not null);
        string[] permutationColumn = isPermuted ? ["Permutation p"] : [];
        return new(
            ["Pipeline", "Balanced accuracy", "AUC", "Accuracy", "Sensitivity", "Specificity", "Brier", "Undecided", .. permutationColumn],
            [
                .. result.Pipelines.Select(one => (string[])
                [
                    one.Name,
                    WithInterval(one.BalancedAccuracy, one.Intervals.BalancedAccuracy),
                    WithInterval(one.Auc, one.Intervals.Auc),
                    Share(one.Accuracy),
                    Share(one.Sensitivity), Share(one.Specificity), Share(one.Brier), Prose.Percent(one.Verdicts.Undecided),
                    .. isPermuted ? [one.PermutationP is double p ? Prose.PValue(p) : ""] : (string[])[],
                ]),
            ]);
    }

    public static TextTable Confusion(EvaluationResult result, PipelineResult pipeline) => new(
        ["True class", .. result.Classes.Select(name => $"Called {name}")],
        [.. pipeline.Confusion.Select((row, label) => (string[])[result.Classes[label], .. row.Select(count => Prose.Number(count))])]);

    /// <summary>The best pipeline against each other one.</summary>
    public static TextTable Differences(EvaluationResult result)
    {
        string best = result.Pipelines.Where(one => result.Comparisons.Any(pair => pair.First == one.Name || pair.Second == one.Name))
            .OrderByDescending(one => one.BalancedAccuracy).ThenByDescending(one => one.Auc).First().Name;
        static string[] Cells(PairedDifference difference, int sign) =>
        [
            $"{Signed(sign * difference.Difference)} ({Signed(sign > 0 ? difference.Interval.Low : -difference.Interval.High)} to "
                + $"{Signed(sign > 0 ? difference.Interval.High : -difference.Interval.Low)})",
            Prose.PValue(difference.CorrectedP),
        ];
        return new(
            [$"{best} minus", "Balanced accuracy", "Corrected p", "AUC", "Corrected p"],
            [
                .. result.Comparisons.Where(pair => pair.First == best || pair.Second == best).Select(pair => (string[])
                    [
                        pair.First == best ? pair.Second : pair.First,
                        .. Cells(pair.BalancedAccuracy, pair.First == best ? 1 : -1),
                        .. Cells(pair.Auc, pair.First == best ? 1 : -1),
                    ]),
            ]);
    }

    public static TextTable Baselines(EvaluationResult result) => new(
        ["Baseline", "People", "Balanced accuracy", "Accuracy", "p", "Confound", "Corrected p"],
        [
            .. result.Baselines.Select(one => (string[])
                [
                    one.ShownName,
                    Prose.Number(one.Subjects),
                    Share(one.BalancedAccuracy),
                    Share(one.Accuracy),
                    Prose.PValue(one.P),
                    !one.IsConfound ? "no" : one.FollowsCondition ? "follows from the condition" : "yes",
                    Prose.PValue(one.CorrectedP),
                ]),
        ]);

    public static TextTable Of(Tables.StudyTable table)
    {
        // The CSV file keeps the keys of cleaning's figures, and people get them as words.
        string Shown(object? value, string column) =>
            column == "figure" && value is string key ? RecordingFacts.FigureWords(key) : Cell(value);
        return new(table.Columns, [.. table.Rows.Select(row => row.Zip(table.Columns, Shown).ToArray())]);
    }

    private static string Cell(object? value) => value switch
    {
        double number => Prose.Number(number, Math.Abs(number) is (> 0 and < 0.001) or >= 1e6 ? "0.00e0" : Math.Abs(number) >= 100 ? "0.0" : "0.000"),
        bool flag => flag ? "yes" : "no",
        _ => value?.ToString() ?? "",
    };

    private static string Signed(double value) => Prose.Number(value, "+0.00;-0.00;0.00");

    public static string WithInterval(double value, Interval interval) =>
        $"{Share(value)} ({Prose.Number(interval.Low, "0.00")}-{Prose.Number(interval.High, "0.00")})";
}
