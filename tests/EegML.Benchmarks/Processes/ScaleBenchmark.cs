using EegML.Data;
using EegML.Data.Simulation;

namespace EegML.Benchmarks;

/// <summary>Time and peak memory of whole processes on large simulated cohorts of 19 channels.</summary>
internal static class ScaleBenchmark
{
    public static int Run(string eegml)
    {
        string folder = Directory.CreateTempSubdirectory("eegml-benchmark-").FullName, cohort = Path.Combine(folder, "cohort");
        string table = Path.Combine(folder, "features.csv"), results = Path.Combine(folder, "results");
        string model = Path.Combine(folder, "model.zip"), cache = Path.Combine(folder, "cache");
        void Simulate(CohortSimulator simulator)
        {
            if (Directory.Exists(cohort))
                Directory.Delete(cohort, recursive: true);
            simulator.Write(cohort);
        }

        void Measure(string job, params string[] arguments)
        {
            TimedProcess typical = TimedProcess.Typical([.. Enumerable.Range(0, 3).Select(_ => TimedProcess.Run([eegml, .. arguments]))]);
            Console.WriteLine($"| {job} | {typical.Seconds:0.00} | {typical.Megabytes:0} |");
        }

        Console.WriteLine("| Job | Seconds | Peak MB |\n|---|--:|--:|");
        foreach (int people in (int[])[88, 880])
        {
            Simulate(new() { PeoplePerClass = people / 2, Seconds = 240, Rate = 95 });
            Measure($"`features`, {people} recordings of 4 minutes at 95 Hz", "features", cohort, "--no-cache", "--out", table);
        }

        Measure("`evaluate --folds 5`, those 880", "evaluate", cohort, "--no-cache", "--folds", "5", "--out", results);
        TimedProcess.Run(eegml, "train", cohort, "--cache", cache, "--out", model);
        Measure("The same from the cache", "evaluate", cohort, "--cache", cache, "--folds", "5", "--out", results);
        Measure("`evaluate`, leave-one-out on those 880, from the cache", "evaluate", cohort, "--cache", cache, "--out", results);

        Simulate(new() { PeoplePerClass = 44, Seconds = 13 * 60, Rate = 500 });
        Measure("`evaluate`, 88 recordings of 13 minutes at 500 Hz", "evaluate", cohort, "--no-cache", "--out", results);

        Simulate(new() { PeoplePerClass = 2500, Seconds = 20 });
        Measure(
            "`evaluate --config wide --folds 5`, 5,000 recordings of 20 seconds",
            "evaluate", cohort, "--config", "wide", "--folds", "5", "--no-cache", "--out", results);

        WriteWideTable(table, people: 40, columns: 100_000);
        Measure("`evaluate`, a table of 40 people by 100,000 features", "evaluate", table, "--out", results);

        var day = new CohortSimulator { Seconds = 24 * 3600, Rate = 256 };
        using (FileStream stream = File.Create(Path.Combine(folder, "day.edf")))
            EdfWriter.Write(stream, day.Channels, day.Rate, day.Person(1));
        Measure("`score`, one recording of 24 hours at 256 Hz", "score", model, Path.Combine(folder, "day.edf"));
        Directory.Delete(folder, recursive: true);
        return 0;
    }

    private static void WriteWideTable(string path, int people, int columns)
    {
        var random = new Random(0);
        using FileStream stream = File.Create(path);
        using var csv = new CsvOutput(stream);
        csv.Row(["subject", "label", .. Enumerable.Range(0, columns).Select(column => $"f{column}")]);
        for (int person = 0; person < people; person++)
        {
            string label = person % 2 == 1 ? CohortSimulator.Patient : CohortSimulator.Control;
            IEnumerable<object> values =
                Enumerable.Range(0, columns).Select(_ => (object)(random.Next(-300, 300) / 100.0));
            csv.Row([$"p{person}", label, .. values]);
        }
    }
}
