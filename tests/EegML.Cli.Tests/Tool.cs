using System.Diagnostics;
using System.Globalization;
using System.Text.Json;

namespace EegML.Cli.Tests;

internal sealed record Outcome(int Status, string Output, string Errors)
{
    public Outcome Succeeded()
    {
        Assert.True(Status == 0, Errors);
        return this;
    }

    /// <summary>The third column of the CSV that score prints.</summary>
    internal double[] Probabilities =>
    [
        .. Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(1)
            .Select(line => double.Parse(line.Split(',')[2], CultureInfo.InvariantCulture)),
    ];
}

internal static class Tool
{
    public static string Assembly => Path.Combine(AppContext.BaseDirectory, "EegML.Cli.dll");

    public static Outcome Run(params string[] arguments) => Run(CancellationToken.None, arguments);

    /// <summary>Runs in this process. No test may touch the user's own cache.</summary>
    public static Outcome Run(CancellationToken cancellation, params string[] arguments)
    {
        using StringWriter output = new() { NewLine = "\n" }, errors = new() { NewLine = "\n" };
        string[] cache = arguments is ["evaluate" or "train" or "features", ..] && !arguments.Contains("--cache") ? ["--no-cache"] : [];
        int status = CommandLine.Run([.. arguments, .. cache], new(output, errors, isInteractive: false, cancellation));
        return new(status, output.ToString(), errors.ToString());
    }

    public static Process Start(string program, IEnumerable<string> arguments, params (string Name, string Value)[] variables)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        foreach ((string name, string value) in variables)
            start.Environment[name] = value;
        return Process.Start(start)!;
    }

    public static Outcome Finish(this Process process)
    {
        using (process)
        {
            Task<string> errors = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return new(process.ExitCode, output, errors.Result);
        }
    }

    public static Outcome InNewProcess(string[] arguments, params (string Name, string Value)[] variables) =>
        Start("dotnet", [Assembly, .. arguments], variables).Finish();

    public static JsonElement Results(string folder) => JsonDocument.Parse(File.ReadAllText(Path.Combine(folder, "results.json"))).RootElement;
}
