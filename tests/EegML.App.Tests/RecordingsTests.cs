using System.Net;
using System.Text.Json;
using EegML.Data;
using EegML.Data.Simulation;
using EegML.Studies;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace EegML.App.Tests;

public sealed class RecordingsTests : IDisposable
{
    private const string Markup = "<img src=x onerror=alert(1)>";

    private readonly TempFolder _folder = new();
    private readonly Chromium _chromium;

    public RecordingsTests(Chromium chromium)
    {
        _chromium = chromium;
        new CohortSimulator { PeoplePerClass = 2, Seconds = 20 }.Write(_folder.File("study/raw"));
        _folder.Write("study/experiment.yaml", "cohort: cohort.csv\n");
        _folder.Write("study/cohort.csv", $"subject,label,file\n{Markup},patient,raw/sim-001.edf\n"
            + "sim-2,control,raw/sim-002.edf\nsim-3,patient,raw/sim-003.edf\nsim-4,control,raw/sim-004.edf\n");
    }

    private string Study => _folder.File("study");

    private string Marks => _folder.File("study/marks.csv");

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Fact]
    public async Task The_ranking_is_kept_and_tells_no_label_id_or_file_unless_asked()
    {
        _folder.Write("study/raw/sim-003.edf", "damaged");
        await using (RunningApp first = await RunningApp.Start(Study))
        {
            await first.Post("recordings/rank", new { });
            await first.ResultOf("rank");
        }

        await using RunningApp app = await RunningApp.Start(Study);
        JsonElement blind = await app.Get("recordings"), shown = await app.Get("recordings?labels=true");
        Assert.DoesNotMatch("patient|control|sim-|raw/", blind.ToString());
        Assert.Equal("sim-3", shown.GetProperty("people")[0].GetProperty("name").GetString());
        Assert.InRange(blind.GetProperty("people")[3].GetProperty("untouched").GetDouble(), 0.8, 1);
        using HttpResponseMessage damaged =
            await app.Client.GetAsync($"api/recordings/about?recording={KeyIn(blind)}", Stop);
        Assert.Equal(HttpStatusCode.BadRequest, damaged.StatusCode);
        Assert.DoesNotContain("sim-", await damaged.Content.ReadAsStringAsync(Stop));
    }

    [Fact]
    public async Task A_mark_is_saved_beside_the_recording_unless_it_is_stale_or_does_not_fit()
    {
        byte[][] Recordings() => [.. Directory.GetFiles(Path.Combine(Study, "raw")).Order().Select(File.ReadAllBytes)];
        byte[][] before = Recordings();
        await using RunningApp app = await RunningApp.Start(Study);
        string? recording = KeyIn(await app.Get("recordings")), revision = await app.Revision();
        object Bad(double start) => new { recording, mark = new { start, seconds = 2 }, isBad = true };
        Assert.Equal(HttpStatusCode.BadRequest, (await app.Send("recordings/mark", Bad(25), revision)).StatusCode);
        await app.Post("recordings/mark", Bad(3));
        Assert.Equal(HttpStatusCode.Conflict, (await app.Send("recordings/mark", Bad(8), revision)).StatusCode);
        Assert.Equal(new Segment(3, 2), Assert.Single(MarksFile.Read(Marks)).Stretch);
        Assert.Equal(Marks, Experiment.Load(Path.Combine(Study, "experiment.yaml")).Cohort.MarksFile);
        Assert.Equal(before, Recordings());
    }

    [Fact]
    public async Task A_recording_outside_the_opened_folders_is_not_read()
    {
        File.Copy(_folder.File("study/raw/sim-001.edf"), _folder.File("outside.edf"));
        File.AppendAllText(_folder.File("study/cohort.csv"), "sim-5,control,../outside.edf\n");
        await using RunningApp app = await RunningApp.Start(Study);
        Assert.Equal(HttpStatusCode.Forbidden, (await app.Client.GetAsync("api/recordings", Stop)).StatusCode);
    }

    [Fact]
    public async Task A_person_is_opened_marked_by_keys_and_left_out_and_text_stays_text()
    {
        await using RunningApp app = await RunningApp.Start(Study);
        await using Tab tab =
            await _chromium.Open(new(app.Server.Address, $"#recordings?person={Uri.EscapeDataString(Markup)}"));
        await tab.Page.GetByLabel("Show labels and names").CheckAsync();
        await tab.Page.GetByRole(AriaRole.Heading, new() { Name = $"{Markup} (patient)" }).WaitForAsync();
        ILocator traces = tab.Page.Locator("canvas[data-cleaned]");
        foreach (string key in (string[])["ArrowRight", "Shift+ArrowRight", "Shift+ArrowRight", "b"])
            await traces.PressAsync(key);
        await tab.Button("Remove 0:00.5 to 0:01.5").WaitForAsync();
        await tab.Button("Mark electrode as bad").ClickAsync();
        await tab.Button("Remove Electrode Fp1").WaitForAsync();
        await tab.Button("Undo").ClickAsync();
        await tab.Button("Remove Electrode Fp1").WaitForAsync(new() { State = WaitForSelectorState.Detached });
        Assert.Equal([new(_folder.File("study/raw/sim-001.edf"), new(0.5, 1))], MarksFile.Read(Marks));

        await tab.Button("Leave this person out").ClickAsync();
        await tab.Page.GetByLabel("Reason").FillAsync(Markup);
        await tab.Button("Leave out").ClickAsync();
        await tab.Page.GetByText("Left out: 1").ClickAsync();
        await Expect(tab.Page.Locator("details")).ToContainTextAsync($"{Markup}: {Markup}");
        Assert.Equal(0, await tab.Page.Locator("img").CountAsync());
        Cohort rest = Cohort.Load(_folder.File("study/cohort.csv"), new() { MarksFile = Marks });
        Assert.Equal(3, rest.Subjects.Count);
        Assert.DoesNotContain(rest.Warnings, warning => warning.Code == "marks-unused");
    }

    public void Dispose() => _folder.Dispose();

    private static string? KeyIn(JsonElement listing) =>
        listing.GetProperty("people")[0].GetProperty("recordings")[0].GetProperty("key").GetString();
}
