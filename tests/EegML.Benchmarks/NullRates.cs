using EegML.Evaluation;
using EegML.Learning;
using EegML.Tests.Evaluation;

namespace EegML.Benchmarks;

/// <summary>Where the AUC centres, and how often its interval misses 0.5, on simulated null cohorts.</summary>
internal static class NullRates
{
    private const int Cohorts = 200;

    private static readonly Kind[] Kinds =
    [
        Noise(10, 10, 10), Noise(20, 20, 10), Noise(15, 45, 10), Noise(20, 20, 100), Noise(8, 22, 300),
        Noise(30, 30, 300), Noise(10, 10, 2000), Noise(6, 14, 2000), Noise(10, 10, 20000),
        Noise(11, 22, 2000, "five folds, ") with { Settings = new() { Method = EvaluationMethod.KFold } },
        Noise(10, 20, 10, "unweighted, ") with
        {
            Pipeline = Pipeline.Spectral with { Classifier = new LogisticClassifier { Balanced = false } },
        },
        new("alike in site, small sites", NullCohorts.SmallSites, "site"),
        new("alike in site, few in overlap", NullCohorts.FewInOverlap, "site"),
        new("alike in age", random => NullCohorts.Age(years: 15, random), "age"),
        new("alike in age, strong", random => NullCohorts.Age(years: 3, random), "age"),
    ];

    public static int Run(string filter)
    {
        Console.WriteLine("| Cohort | Answers | Mean AUC | Its interval misses | Balanced accuracy's misses |");
        Console.WriteLine("|---|--:|--:|--:|--:|");
        string path = Path.Combine(Path.GetTempPath(), $"eegml-null-{Guid.NewGuid():N}.csv");
        foreach (Kind kind in Kinds.Where(kind => kind.Name.Contains(filter, StringComparison.Ordinal)))
        {
            PipelineResult Evaluate(int seed) => NullCohorts
                .Evaluate(kind.Table(new(Seeds.For(1, seed))), path, kind.Pipeline, kind.Settings).Pipelines[0];
            PipelineResult[] results = [.. Enumerable.Range(0, Cohorts).Select(Evaluate)];
            (double Auc, Interval Interval)[] answers = [.. results.SelectMany(kind.Answers)];
            string balanced =
                kind.Confound is null ? Misses(results.Select(one => one.Intervals.BalancedAccuracy)) : "";
            Console.WriteLine($"| {kind.Name} | {answers.Length} | {answers.Average(one => one.Auc):0.000} | "
                + $"{Misses(answers.Select(one => one.Interval))} | {balanced} |");
        }

        File.Delete(path);
        return 0;
    }

    private static string Misses(IEnumerable<Interval> intervals) =>
        $"{intervals.Average(one => one.Low > 0.5 || one.High < 0.5 ? 1 : 0):0.0%}";

    private static Kind Noise(int patients, int controls, int features, string how = "") => new(
        $"{how}{patients} and {controls} people, {features} features",
        random => NullCohorts.Noise(patients, controls, features, random));

    private sealed record Kind(string Name, Func<Random, string> Table, string? Confound = null)
    {
        public Pipeline? Pipeline { get; init; }

        public EvaluationSettings? Settings { get; init; }

        public IEnumerable<(double Auc, Interval Interval)> Answers(PipelineResult result) => Confound is null
            ? [(result.Auc, result.Intervals.Auc)]
            : result.MatchedAucs
                .Where(one => one.Confound == Confound && one.Auc is not null)
                .Select(one => (one.Auc!.Value, one.Interval!));
    }
}
