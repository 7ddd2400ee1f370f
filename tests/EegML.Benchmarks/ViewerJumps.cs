using System.Diagnostics;
using System.Globalization;
using System.Text;
using EegML.Data;
using EegML.Data.Simulation;
using EegML.Studies;

namespace EegML.Benchmarks;

/// <summary>Times jumps in a simulated recording of 24 hours, with all that the app's viewer asks for.</summary>
internal static class ViewerJumps
{
    private const int Jumps = 5;
    private const int Pixels = 1000;
    private const int Minutes = 24 * 60;

    public static int Run()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("eegml-viewer-");
        try
        {
            var source = new RecordingSource(WriteDay(folder.FullName), new());
            var opening = Stopwatch.StartNew();
            using var view = new RecordingView(source, new() { Clean = true });
            Console.WriteLine($"open: {opening.Elapsed.TotalSeconds:0.000} s");
            var random = new Random(1);
            double Anywhere() => random.NextDouble() * (view.Duration - view.LongestWindow);
            Time("raw, 10 s", () => view.Raw(Anywhere(), 10));
            Time("raw, 10 min", () => view.Raw(Anywhere(), 600));
            Time("cleaned automatically, 10 s", () => view.Cleaned(Anywhere(), 10));
            Console.WriteLine($"peak memory: {Process.GetCurrentProcess().PeakWorkingSet64 >> 20} MB");
            return 0;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static void Time(string name, Func<TraceWindow> jump)
    {
        double[] seconds = new double[Jumps];
        TimeSpan before = Environment.CpuUsage.TotalTime;
        for (int i = 0; i < Jumps; i++)
        {
            var watch = Stopwatch.StartNew();
            TraceWindow window = jump();
            for (int trace = 0; trace < window.Names.Count; trace++)
                window.Extremes(trace, Pixels);
            window.Spectrum();
            seconds[i] = watch.Elapsed.TotalSeconds;
        }

        double processor = (Environment.CpuUsage.TotalTime - before).TotalSeconds / Jumps;
        Console.WriteLine($"{name}: first {seconds[0]:0.000} s, median {seconds.Order().ElementAt(Jumps / 2):0.000} s, "
            + $"mean processor time {processor:0.000} s");
    }

    // One simulated minute, over and over. The offsets are those of EDF's header size and its number of records.
    private static string WriteDay(string folder)
    {
        new CohortSimulator { PeoplePerClass = 1, Rate = 256, IsRaw = true }.Write(folder);
        byte[] minute = File.ReadAllBytes(Path.Combine(folder, "sim-001.edf"));
        int Field(int offset) => int.Parse(Encoding.ASCII.GetString(minute, offset, 8), CultureInfo.InvariantCulture);
        int header = Field(184);
        Encoding.ASCII.GetBytes($"{Field(236) * Minutes,-8}").CopyTo(minute, 236);
        string path = Path.Combine(folder, "day.edf");
        using FileStream day = File.Create(path);
        day.Write(minute, 0, header);
        for (int i = 0; i < Minutes; i++)
            day.Write(minute.AsSpan(header));
        return path;
    }
}
