using System.Globalization;
using EegML.Data.Simulation;

namespace EegML.Benchmarks;

/// <summary>Whole runs whose time goes on fitting: many folds, many columns, and many permutations.</summary>
internal static class FitBenchmark
{
    public static int Run(string eegml, string ahepa)
    {
        string folder = Directory.CreateTempSubdirectory("eegml-benchmark-").FullName;
        string cohort = Path.Combine(folder, "cohort"), table = Path.Combine(folder, "wide.csv");
        void Measure(string job, params string[] arguments)
        {
            string results = Path.Combine(folder, "results");
            TimedProcess run = TimedProcess.Run([eegml, "evaluate", .. arguments, "--no-cache", "--out", results]);
            Console.WriteLine($"| {job} | {run.Seconds:0.00} | {run.Megabytes:0} |");
        }

        new CohortSimulator { PeoplePerClass = 500, Seconds = 20 }.Write(cohort);
        File.WriteAllLines(table, NoiseTable(people: 40, columns: 100_000));
        Console.WriteLine("| Job | Seconds | Peak MB |\n|---|--:|--:|");
        Measure("`wide`, 1,000 simulated people of 20 s, 5 folds", cohort, "--config", "wide", "--folds", "5");
        Measure("The same, leave-one-out", cohort, "--config", "wide");
        Measure("A simulated table of 40 people by 100,000 columns", table);
        Measure("`wide`, 1,000 permutations", ahepa, "--classes", "A,C", "--config", "wide", "--permutations", "1000");
        Directory.Delete(folder, recursive: true);
        return 0;
    }

    private static IEnumerable<string> NoiseTable(int people, int columns)
    {
        var random = new Random(1);
        string Cells(Func<int, string> cell) => string.Join(',', Enumerable.Range(0, columns).Select(cell));
        string Noise(int column) => (4 * random.NextDouble() - 2).ToString("0.00", CultureInfo.InvariantCulture);
        yield return $"subject,label,{Cells(column => $"f{column}")}";
        for (int person = 0; person < people; person++)
            yield return $"p{person},{(person % 2 == 0 ? "control" : "patient")},{Cells(Noise)}";
    }
}
