using EegML.Evaluation;
using EegML.Tests.Evaluation;

namespace EegML.Benchmarks;

/// <summary>How often added value is claimed, and what a limit reaches, on simulated cohorts.</summary>
internal static class ClinicalRates
{
    private const int Cohorts = 200;

    private static readonly (string Name, AgedCohort Cohort)[] Kinds =
    [
        ("mirrors age", new(25, 25)),
        ("mirrors age, small", new(10, 10)),
        ("mirrors age, few controls", new(30, 8)),
        ("mirrors age, few patients", new(12, 36)),
        ("mirrors age, weak", new(20, 20) { AgeGap = 4 }),
        ("mirrors age, wide", new(15, 25) { Features = 300 }),
        ("nothing at all", new(20, 20) { AgeGap = 0, Mirror = 0 }),
        ("nothing at all, small", new(8, 14) { AgeGap = 0, Mirror = 0, Features = 100 }),
        ("own effect", new(30, 30) { Effect = 1 }),
        ("own effect, small", new(12, 18) { Effect = 1 }),
        ("own effect, weak", new(40, 40) { Effect = 0.5 }),
    ];

    public static int Run(string filter)
    {
        Console.WriteLine("| Cohort | People | Facts' AUC | Difference | Interval above 0 | Specificity for 0.9 "
            + "| With the facts |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|");
        string path = Path.Combine(Path.GetTempPath(), $"eegml-clinical-{Guid.NewGuid():N}.csv");
        var questions = new ClinicalQuestions(["age"], new() { IsSensitivity = false, Share = 0.9 });
        var chosen = Kinds.Where(one => one.Name.Contains(filter, StringComparison.Ordinal));
        foreach ((string name, AgedCohort kind) in chosen)
        {
            PipelineResult Evaluate(int seed) => AgedCohort.Evaluate(kind.Table(Seeds.For(2, seed)), path, questions);
            PipelineResult[] results = [.. Enumerable.Range(0, Cohorts).Select(Evaluate)];
            AddedValue[] added = Array.ConvertAll(results, one => one.AddedValue!);
            Console.WriteLine($"| {name} | {kind.Patients} and {kind.Controls} "
                + $"| {added.Average(one => one.FactsAuc):0.000} | {added.Average(one => one.Difference):0.000} "
                + $"| {added.Average(one => one.Interval.Low > 0 ? 1 : 0):0.0%} "
                + $"| {results.Average(one => one.Specificity):0.000} "
                + $"| {added.Average(one => one.Limit!.Specificity):0.000} |");
        }

        File.Delete(path);
        return 0;
    }
}
