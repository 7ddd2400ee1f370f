using System.Diagnostics;

namespace EegML.Benchmarks;

/// <summary>One whole run of a program: its wall time, and the peak memory of its largest process by GNU time.</summary>
internal sealed record TimedProcess(double Seconds, double Megabytes)
{
    public static TimedProcess Run(params string[] command)
    {
        var start = new ProcessStartInfo("/usr/bin/time", ["-f", "%M", .. command]) { RedirectStandardOutput = true, RedirectStandardError = true };

        // Where these are set, they hold OpenBLAS to an older and slower kernel.
        start.Environment.Remove("OPENBLAS_CORETYPE");
        start.Environment.Remove("OPENBLAS_L2_SIZE");
        var clock = Stopwatch.StartNew();
        using Process process = Process.Start(start)!;
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        string errors = process.StandardError.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? new(clock.Elapsed.TotalSeconds, int.Parse(errors.TrimEnd().Split('\n')[^1], null) / 1024.0)
            : throw new InvalidOperationException($"{string.Join(' ', command)} failed:\n{output.Result}{errors}");
    }

    /// <summary>The median time, with the highest peak.</summary>
    public static TimedProcess Typical(IReadOnlyList<TimedProcess> runs) =>
        new(runs.Select(run => run.Seconds).Order().ElementAt(runs.Count / 2), runs.Max(run => run.Megabytes));
}
