using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;

namespace EegML.Benchmarks;

internal sealed record TwinTime(string Library, double Microseconds);

/// <summary>Runs python/time_twins.py on the same samples. EEGML_PYTHON names the interpreter (default /usr/bin/python3).</summary>
internal static class PythonTwins
{
    public static string Interpreter => Environment.GetEnvironmentVariable("EEGML_PYTHON") ?? "/usr/bin/python3";

    public static Dictionary<string, TwinTime> Time(IEnumerable<string> names)
    {
        string script = Path.Combine(AppContext.BaseDirectory, "Kernels", "python", "time_twins.py");
        string samples = Path.GetTempFileName();
        var start = new ProcessStartInfo(Interpreter, ["-B", script, samples, .. names]) { RedirectStandardOutput = true };
        foreach (string library in (string[])["OMP", "OPENBLAS", "MKL", "NUMBA"])
            start.Environment[$"{library}_NUM_THREADS"] = "1";

        try
        {
            File.WriteAllBytes(samples, MemoryMarshal.AsBytes(KernelData.Epochs.AsSpan()));
            using Process process = Process.Start(start)!;
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            if (process.ExitCode != 0)
                Console.Error.WriteLine("Skipped some or all Python twins: the script stopped with the message above.");
            return output.Split('\n', StringSplitOptions.TrimEntries).Select(line => line.Split('\t')).Where(cells => cells.Length == 3)
                .ToDictionary(cells => cells[0], cells => new TwinTime(cells[1], double.Parse(cells[2], CultureInfo.InvariantCulture)));
        }
        catch (Win32Exception)
        {
            Console.Error.WriteLine($"Skipped the Python twins: {Interpreter} did not start. Set EEGML_PYTHON to a Python with SciPy.");
            return [];
        }
        finally
        {
            File.Delete(samples);
        }
    }
}
