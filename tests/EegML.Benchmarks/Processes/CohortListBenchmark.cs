using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json;
using EegML.Data.Simulation;

namespace EegML.Benchmarks;

/// <summary>Times a newly started app until it has sent the list of 2,000 simulated people.</summary>
internal static class CohortListBenchmark
{
    private const double MostSeconds = 2;

    public static int Run(string eegml)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("eegml-list-");
        try
        {
            new CohortSimulator { PeoplePerClass = 1000, Seconds = 1 }.Write(folder.FullName);
            string study = Path.Combine(folder.FullName, "eegml-study");
            object creation = new { cohort = folder.FullName, folder = study };
            double made = Time(eegml, folder.FullName, "create", creation).Result;
            double opened = Time(eegml, folder.FullName, "open", new { folder = study }).Result;
            return Math.Max(made, opened) <= MostSeconds ? 0 : 1;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static async Task<double> Time(string eegml, string folder, string how, object body)
    {
        using Process app = Process.Start(
            new ProcessStartInfo(eegml, ["app", folder, "--no-browser"]) { RedirectStandardOutput = true })!;
        try
        {
            using var client = new HttpClient { BaseAddress = new((await app.StandardOutput.ReadLineAsync())!) };
            await client.GetFromJsonAsync<JsonElement>("api/cohort/welcome");
            var watch = Stopwatch.StartNew();
            using HttpResponseMessage started = await client.PostAsJsonAsync($"api/cohort/{how}", body);
            started.EnsureSuccessStatusCode();
            int rows = (await client.GetFromJsonAsync<JsonElement>("api/cohort")).GetProperty("rows").GetArrayLength();
            double seconds = watch.Elapsed.TotalSeconds;
            Console.WriteLine($"{how} a study: {rows} rows in {seconds:0.00} s (at most {MostSeconds})");
            return seconds;
        }
        finally
        {
            app.Kill(entireProcessTree: true);
        }
    }
}
