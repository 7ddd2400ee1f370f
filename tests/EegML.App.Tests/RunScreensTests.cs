using System.Net;
using System.Text.Json;
using EegML.App.Runs;
using EegML.Cli.Tests;
using EegML.Evaluation;
using EegML.Studies;

namespace EegML.App.Tests;

/// <summary>The Evaluate and Model screens, on a simulated cohort of two sites.</summary>
public sealed class RunScreensTests : IDisposable
{
    private const string Markup = "<img src=x onerror=alert(1)>";

    private readonly TestCohort _cohort = new(seconds: 10);
    private readonly Chromium _chromium;

    public RunScreensTests(Chromium chromium)
    {
        _chromium = chromium;
        static string Row(int n) => $"{(n == 1 ? Markup : TestCohort.Id(n))},{TestCohort.Label(n)},"
            + $"../cohort/{TestCohort.Id(n)}.edf,{(n <= 6 ? "north" : "south")},{60 + n * 7 % 11},f{n % 6}";
        Directory.CreateDirectory(In(""));
        string[] table = ["subject,label,file,site,age,kin", .. Enumerable.Range(1, 12).Select(Row)];
        File.WriteAllLines(In("cohort.csv"), table);
        File.WriteAllText(In("experiment.yaml"), "cohort: {path: cohort.csv, classes: [patient, control]}\nseed: 7");
    }

    [Fact]
    public async Task Choices_come_back_and_leave_the_other_settings_alone()
    {
        await using RunningApp app = await Start();
        JsonElement first = await app.Get("evaluate/choices");
        Assert.Equal("default", first.GetProperty("choices").GetProperty("recipe").GetString());
        Assert.Equal("""["kin"]""", first.GetProperty("offer").GetProperty("families").ToString());
        object chosen = new
        {
            recipe = "wide",
            clean = false,
            method = "leaveOneSiteOut",
            harmonise = true,
            balance = true,
            keepTogether = "kin",
            addedTo = (string[])["age"],
            sensitivity = (double?)null,
            specificity = 0.9,
            prevalence = 0.05,
            learningCurve = true,
            checklist = true,
            permutations = 200,
        };
        await app.Post("evaluate/choices", chosen);
        JsonElement reopened = await app.Get("evaluate/choices");
        Assert.Equal(JsonSerializer.Serialize(chosen), reopened.GetProperty("choices").ToString());
        var saved = Experiment.Load(In("experiment.yaml"));
        Assert.Equal((7, "patient"), (saved.Seed, saved.Cohort.Classes![0]));
        Assert.Equal(EvaluationMethod.LeaveOneSiteOut, saved.Evaluation.Method);
        Assert.Equal(HttpStatusCode.Conflict, (await app.Send("evaluate/choices", chosen, "old")).StatusCode);

        File.WriteAllText(In("cohort.csv"), File.ReadAllText(In("cohort.csv")).Replace("south", "north"));
        JsonElement ofOneSite = (await app.Get("evaluate/choices")).GetProperty("choices");
        Assert.Equal("leaveOneSubjectOut", ofOneSite.GetProperty("method").GetString());
        Assert.False(ofOneSite.GetProperty("harmonise").GetBoolean());
    }

    [Fact]
    public async Task A_runs_command_gives_its_predictions_after_later_corrections()
    {
        const string Header = "file,start,seconds,electrode,mark\n";
        File.WriteAllText(In("marks.csv"), Header + "../cohort/sim-002.edf,1,2,,bad\n");
        File.WriteAllText(In("experiment.yaml"), "cohort: {path: cohort.csv, marksFile: marks.csv}");
        await using RunningApp app = await Start();
        await app.Post("evaluate/choices", new { recipe = "spectral" });
        await Do(app, "evaluate/runs", "evaluate");
        File.WriteAllLines(In("cohort.csv"), File.ReadAllLines(In("cohort.csv"))[..^1]);
        File.WriteAllText(In("marks.csv"), Header);
        await app.Post("evaluate/choices", new { recipe = "portable" });
        await Do(app, "evaluate/runs", "evaluate");

        Repeat((await app.Get("evaluate/runs"))[0]);
        string predictions = File.ReadAllText(In("runs/1/predictions.csv"));
        Assert.Equal(predictions, File.ReadAllText(In("runs/1/repeated/predictions.csv")));
        Assert.NotEqual(predictions, File.ReadAllText(In("runs/2/predictions.csv")));
        Assert.Contains("../../../cohort/sim-002.edf", File.ReadAllText(In("runs/1/marks.csv")));
        Assert.DoesNotContain("marks-unused", File.ReadAllText(In("runs/1/report.html")));
        Assert.Contains("held 2 analyses", File.ReadAllText(In("runs/2/report.html")));
    }

    [Fact]
    public async Task A_table_of_features_is_offered_no_cleaning_and_is_evaluated()
    {
        static string Row(int n) => $"s{n},{TestCohort.Label(n)},{n % 2 * 9 + n % 5}.5,{n * 7 % 11}.25";
        string[] table = ["subject,label,a [feature],b [feature]", .. Enumerable.Range(1, 12).Select(Row)];
        File.WriteAllLines(In("cohort.csv"), table);
        await using RunningApp app = await Start();
        JsonElement form = await app.Post("evaluate/choices", new { recipe = "default", clean = true });
        Assert.False(form.GetProperty("choices").GetProperty("clean").GetBoolean());
        await Do(app, "evaluate/runs", "evaluate");
        Assert.Equal(13, File.ReadAllLines(In("runs/1/predictions.csv")).Length);
    }

    [Fact]
    public async Task Neither_a_cancel_nor_a_kill_leaves_half_a_run()
    {
        Directory.CreateDirectory(In("runs/1"));
        File.WriteAllText(In("runs/1/unfinished"), "");
        await using RunningApp app = await Start();
        await app.Post("evaluate/choices", new { recipe = "spectral", permutations = 10_000 });
        await app.Post("evaluate/runs", new { });
        Assert.Equal(0, (await app.Get("evaluate/runs")).GetArrayLength());
        Assert.True(File.Exists(In("runs/1/cohort.csv")));
        await app.Client.DeleteAsync("api/jobs/evaluate", TestContext.Current.CancellationToken);
        Assert.Equal("cancelled", (await app.Get("jobs/evaluate")).GetProperty("state").GetString());
        Assert.Empty(Directory.GetFileSystemEntries(In("runs")));
    }

    [Fact]
    public async Task Training_adapting_and_scoring_are_repeated_by_their_commands()
    {
        await using RunningApp app = await Start();
        await app.Post("evaluate/choices", new { recipe = "spectral", harmonise = true, addedTo = (string[])["age"] });
        await Do(app, "model/train", "model");
        await Do(app, "model/adapt", "model", new { model = "ad-any-clinic", @class = "control", falseAlarms = 0.2 });
        Assert.Equal("""["age","site"]""", (await app.Get("model/about?id=1")).GetProperty("facts").ToString());
        object facts = new { age = "70", site = "north" };
        await Do(app, "model/scores", "score", new { model = "1", path = _cohort.FileOf(2), facts });

        JsonElement models = (await app.Get("model")).GetProperty("models");
        foreach (int number in (int[])[1, 2])
        {
            Repeat(models[2 - number].GetProperty("kept"));
            string folder = In($"models/{number}");
            Assert.Equal(File.ReadAllBytes($"{folder}/model.zip"), File.ReadAllBytes($"{folder}/repeated.zip"));
        }

        Repeat(await app.Get("model/scores/1"));
        Assert.Equal(File.ReadAllText(In("scores/1/scores.csv")), File.ReadAllText(In("scores/1/repeated.csv")));
    }

    [Fact]
    public async Task Scoring_needs_no_study_and_reads_only_opened_folders()
    {
        _cohort.Folder.Write("results/new.csv", $"subject,file\na,{_cohort.FileOf(1)}\nb,missing.edf\n");
        string results = Path.Combine(_cohort.Folder.Path, "results");
        await using RunningApp app = await RunningApp.Start(results);
        await app.Post("model/folder", new { path = results });
        object request = new { model = "ad-any-clinic", path = Path.Combine(results, "new.csv") };
        Assert.Equal(HttpStatusCode.Forbidden, (await app.Send("model/scores", request)).StatusCode);
        foreach (string endpoint in (string[])["model/folder", "model/add"])
            Assert.Equal(HttpStatusCode.Forbidden, (await app.Send(endpoint, new { path = _cohort.Path })).StatusCode);

        await app.Post("folders", new { path = _cohort.Path });
        await Do(app, "model/scores", "score", request);
        JsonElement scores = (await app.Get("model/scores/1")).GetProperty("content");
        Assert.Equal("a", scores.GetProperty("people")[0].GetProperty("id").GetString());
        Assert.Contains("missing.edf", scores.GetProperty("faults")[0].GetString());
        Assert.Contains("Set to this clinic", scores.GetProperty("caution").GetString());
    }

    [Theory]
    [InlineData(@"C:\study\a.yaml", @"C:\study\a.yaml")]
    [InlineData(@"C:\Ann's study", "\"C:\\Ann's study\"")]
    [InlineData("a,b", "\"a,b\"")]
    [InlineData(@"C:\Ann's $5", @"'C:\Ann''s $5'")]
    public void A_command_is_quoted_for_Windows(string argument, string quoted) =>
        Assert.Equal($"eegml {quoted}", ShellCommand.Of([argument], forWindows: true));

    [Fact]
    public async Task In_a_browser_a_person_leads_to_their_traces_and_their_page_and_stays_text()
    {
        await using RunningApp app = await Start();
        await using Tab tab = await _chromium.Open(new(app.Server.Address, "#evaluate"));
        await tab.Page.GetByLabel("Easiest to explain").CheckAsync();
        await tab.Button("Evaluate").ClickAsync();
        await tab.Page.FrameLocator("iframe").Locator("tr a", new() { HasText = Markup }).First.ClickAsync();
        await tab.Page.WaitForURLAsync(url => url.Contains("#recordings?person=%3Cimg"));

        await tab.Link("4 Model").ClickAsync();
        await tab.Page.GetByLabel("Recordings to score", new() { Exact = true }).FillAsync(In("cohort.csv"));
        await tab.Button("Score").ClickAsync();
        await tab.Link(Markup).ClickAsync();
        Assert.Equal(Markup, await tab.Page.FrameLocator("iframe").Locator("h1").TextContentAsync());
    }

    public void Dispose() => _cohort.Dispose();

    private static async Task Do(RunningApp app, string endpoint, string job, object? body = null)
    {
        await app.Post(endpoint, body ?? new { });
        await app.ResultOf(job);
    }

    // The system's own shell splits the command, so that its quotes are tested too.
    private static void Repeat(JsonElement kept)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "There is no sh.");
        string script = $$"""eegml() { printf '%s\n' "$@"; }; {{kept.GetProperty("command").GetString()}}""";
        Tool.Run(Tool.Start("sh", ["-c", script]).Finish().Output.TrimEnd('\n').Split('\n')).Succeeded();
    }

    private string In(string name) => Path.Combine(_cohort.Folder.Path, "Ann's $study", name);

    private async Task<RunningApp> Start()
    {
        RunningApp app = await RunningApp.Start(In(""));
        await app.Post("folders", new { path = _cohort.Path });
        return app;
    }
}
