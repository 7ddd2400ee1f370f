using EegML.Data;
using EegML.Data.Simulation;

namespace EegML.Testing;

/// <summary>A small simulated cohort on disk. People are numbered from 1, and the odd ones are patients.</summary>
internal sealed class TestCohort : IDisposable
{
    public static readonly string[] Sites = ["F3", "Fz", "F4", "C3", "Cz", "C4", "P3", "P4", "O1", "O2"];

    public TestCohort(int perClass = 6, double effect = 5, double seconds = 20, int seed = 0)
    {
        Simulator = new() { PeoplePerClass = perClass, Effect = effect, Seconds = seconds, Seed = seed, Rate = 100, Channels = Sites };
        Simulator.Write(Path);
    }

    public TempFolder Folder { get; } = new();

    public CohortSimulator Simulator { get; }

    public string Path => System.IO.Path.Combine(Folder.Path, "cohort");

    public static string Id(int number) => $"sim-{number:000}";

    public static string Label(int number) => number % 2 == 1 ? "patient" : "control";

    public string FileOf(int number) => System.IO.Path.Combine(Path, $"{Id(number)}.edf");

    /// <summary>Writes a person's file, which for a number past the cohort's is a new person to score.</summary>
    public string Write(int number, float[][]? channels = null, IReadOnlyList<string>? labels = null, double rate = 100)
    {
        using FileStream stream = File.Create(FileOf(number));
        EdfWriter.Write(stream, labels ?? Sites, rate, channels ?? Simulator.Person(number));
        return FileOf(number);
    }

    /// <summary>Rewrites cohort.csv with other labels, or with one more column.</summary>
    public void Table(Func<int, string>? label = null, string column = "note", Func<int, object>? value = null) => File.WriteAllLines(
        System.IO.Path.Combine(Path, "cohort.csv"),
        [
            $"subject,label,file,{column}",
            .. Enumerable.Range(1, 2 * Simulator.PeoplePerClass).Select(n => $"{Id(n)},{(label ?? Label)(n)},{Id(n)}.edf,{value?.Invoke(n)}"),
        ]);

    public Cohort Load() => Cohort.Load(Path);

    public void Dispose() => Folder.Dispose();
}

internal static class Samples
{
    public static float[][] Map(this float[][] channels, Func<int, int, float, double> change) =>
        [.. channels.Select((channel, c) => channel.Select((value, i) => (float)change(c, i, value)).ToArray())];

    public static float[][] Resampled(this float[][] channels, double from, double to)
    {
        var resampler = new Signals.Resampler(from, to);
        return Array.ConvertAll(channels, channel =>
        {
            var output = new float[resampler.OutputLength(channel.Length)];
            resampler.Apply(channel, output, extendEdges: true);
            return output;
        });
    }
}
