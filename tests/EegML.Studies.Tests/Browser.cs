using System.Diagnostics;

namespace EegML.Studies.Tests;

/// <summary>Headless Chromium, from EEGML_CHROMIUM or the PATH. A test that needs it is skipped without it.</summary>
internal static class Browser
{
    public static string Run(string page, params string[] arguments)
    {
        string? chromium = Environment.GetEnvironmentVariable("EEGML_CHROMIUM")
            ?? (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
                .SelectMany(folder => ((string[])["chromium", "chromium-browser", "google-chrome"]).Select(name => Path.Combine(folder, name)))
                .FirstOrDefault(File.Exists);
        Assert.SkipWhen(chromium is null, "Needs Chromium on the PATH, or in EEGML_CHROMIUM.");
        using var profile = new TempFolder();
        string[] all =
        [
            "--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
            "--disable-background-networking", "--disable-component-update", "--disable-sync",
            $"--user-data-dir={profile.Path}",
            .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : (string[])[], .. arguments, new Uri(page).AbsoluteUri,
        ];
        using var process = Process.Start(new ProcessStartInfo(chromium, all) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        Task<string> errors = process.StandardError.ReadToEndAsync(), output = process.StandardOutput.ReadToEndAsync();
        if (!process.WaitForExit(TimeSpan.FromMinutes(2)))
            process.Kill(entireProcessTree: true);
        Assert.True(process.ExitCode == 0, errors.Result);
        return output.Result;
    }
}
