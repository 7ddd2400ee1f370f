using System.CommandLine;
using System.Diagnostics;
using System.Runtime.InteropServices;
using EegML.Data;

namespace EegML.Cli.Commands;

/// <summary>Starts the app, which is a program of its own so that no other command loads a web server.</summary>
internal sealed class AppCommand : EegCommand
{
    private const string Program = "EegML.App";

    public AppCommand(Terminal terminal)
        : base("app", "Do a whole study in your browser, with no command to type.", "eegml app",
            "eegml app our-clinic/")
    {
        var folder = new Argument<string>("FOLDER")
        {
            Description = "A cohort or an earlier study. You can also pick one in the app.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        Add(folder);
        Option<bool> noBrowser = Flag("--no-browser", "Only print the address.");
        SetAction(parsed =>
        {
            ProcessStartInfo start = Launcher();
            if (parsed.GetValue(folder) is string given)
                start.ArgumentList.Add(Path.GetFullPath(given));
            if (parsed.GetValue(noBrowser))
                start.ArgumentList.Add("--no-browser");
            return Run(start, terminal.Cancellation);
        });
    }

    // An archive has a launcher above its libraries. Elsewhere the runtime's own host lies above the runtime.
    private static ProcessStartInfo Launcher()
    {
        string extension = OperatingSystem.IsWindows() ? ".exe" : "";
        string bundled = Path.Combine(AppContext.BaseDirectory, "..", $"eegml-app{extension}");
        if (File.Exists(bundled))
            return new(Path.GetFullPath(bundled));
        string root = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", ".."));
        string host = Path.Combine(root, $"dotnet{extension}");
        string library = Path.Combine(AppContext.BaseDirectory, $"{Program}.dll");
        if (!File.Exists(host) || !File.Exists(library))
            throw new EegInputException("The app is missing from this copy of EegML. Unpack or install it again.");
        RequireWebRuntime(root);

        // The tool's list of libraries names libtorch, and the app's own does not.
        string libraries = Path.Combine(AppContext.BaseDirectory, "EegML.Cli.deps.json");
        return new(host, ["exec", "--depsfile", libraries, library]);
    }

    /// <param name="root">The folder in which .NET is installed.</param>
    internal static void RequireWebRuntime(string root)
    {
        int version = Environment.Version.Major;
        string runtimes = Path.Combine(root, "shared", "Microsoft.AspNetCore.App");
        if (Directory.Exists(runtimes) && Directory.EnumerateDirectories(runtimes, $"{version}.*").Any())
            return;
        throw new EegInputException($"The app needs the ASP.NET Core Runtime {version}, which is not in {root}. "
            + "Install it from https://dotnet.microsoft.com/download, or use EegML's download, which holds it.");
    }

    // The app stops when its input closes, so it cannot outlive this process, even if that is killed.
    private static int Run(ProcessStartInfo start, CancellationToken stop)
    {
        start.RedirectStandardInput = true;
        start.ArgumentList.Add("--until-input-ends");
        using Process app = Process.Start(start)!;
        using CancellationTokenRegistration stopping = stop.Register(app.StandardInput.Close);
        app.WaitForExit();
        return app.ExitCode;
    }
}
