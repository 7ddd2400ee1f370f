using System.Net;
using System.Text.Json;
using EegML.Data;
using EegML.Data.Simulation;
using EegML.Studies;
using Microsoft.Playwright;

namespace EegML.App.Tests;

public sealed class CohortScreenTests(Chromium chromium) : IDisposable
{
    private readonly TempFolder _folder = new();

    private string Recordings => Path.Combine(_folder.Path, "data");

    private string StudyFolder => Path.Combine(Recordings, "eegml-study");

    private string Table => Path.Combine(StudyFolder, "cohort.csv");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_folder_without_labels_is_labelled_and_its_study_is_offered_again()
    {
        Simulate(Recordings);
        File.Delete(Path.Combine(Recordings, "cohort.csv"));
        await using RunningApp app = await Started();
        Assert.Contains("no subject has a label", Faults(await app.Get("cohort")).Single().Message);

        await Set(app, column: 1, "ill", 0, 2);
        await Set(app, column: 1, "healthy", 1, 3);
        Assert.Empty(Faults(await app.Get("cohort")));
        Assert.Equal(["ill", "healthy", "ill", "healthy"], Cohort.Load(Table).Subjects.Select(one => one.Label));

        File.Copy(Path.Combine(Recordings, "sim-001.edf"), Path.Combine(StudyFolder, "sim-009.edf"));
        Assert.Equal(4, CohortSheet.Propose(Recordings, Table).Rows.Count);
        JsonElement places = await app.Get($"cohort/places?path={Uri.EscapeDataString(Recordings)}");
        Assert.Equal("eegml-study", Path.GetFileName(places.GetProperty("earlier")[0].GetString()));
        Assert.Equal("eegml-study-2", Path.GetFileName(places.GetProperty("free").GetString()));
        object again = new { cohort = Recordings, folder = StudyFolder };
        Assert.Equal(HttpStatusCode.BadRequest, await StatusOf(app, "create", again));
    }

    [Fact]
    public async Task Faults_stand_beside_their_rows_until_they_are_mended()
    {
        Simulate(Recordings);
        _folder.Write("data/cohort.csv", "subject,label,file\n,ill,sim-004.edf\na,ill,sim-001.edf\na,well,sim-002.edf\n"
            + "b,well,sim-003.edf\nb,well,gone.edf\n");
        await using RunningApp app = await Started();
        Assert.Equal(["0", "1 2", "4"], Faults(await app.Get("cohort")).Select(fault => fault.Rows).Order());

        await Set(app, column: 0, "c", 0);
        await Set(app, column: 0, "d", 2);
        await app.Post("cohort/remove", new { rows = (int[])[4] });
        Assert.Equal(["a", "b", "c", "d"], Cohort.Load(Table).Subjects.Select(one => one.Id));
    }

    [Fact]
    public void A_person_in_two_class_folders_keeps_both_labels_and_every_task_is_proposed()
    {
        Simulate(Recordings);
        string recording = Path.Combine(Recordings, "sim-001.edf");
        foreach (string name in (string[])["ill/sub-1", "ill/sub-2", "well/sub-2", "well/sub-3"])
            File.Copy(recording, _folder.File($"classes/{name}.edf"));
        var classes = CohortSheet.Propose(Path.Combine(_folder.Path, "classes"), Table);
        Assert.Equal(["ill", "ill", "well", "well"], classes.Cells(ColumnRole.Label));

        _folder.Write("bids/participants.tsv", "participant_id\tgroup\nsub-1\till\n");
        foreach (string task in (string[])["count", "tap"])
            File.Copy(recording, _folder.File($"bids/sub-1/eeg/sub-1_task-{task}_eeg.edf"));
        var bids = CohortSheet.Propose(Path.Combine(_folder.Path, "bids"), Table);
        Assert.Equal(["count", "tap"], bids.Cells(ColumnRole.Task));
    }

    [Fact]
    public async Task Files_without_a_rate_ask_for_one_and_the_choices_reach_the_experiment()
    {
        var random = new Random(1);
        foreach (string name in (string[])["ill/s1", "ill/s2", "well/s3", "well/s4"])
        {
            IEnumerable<string> lines =
                Enumerable.Range(0, 512).Select(_ => $"{random.Next(-40, 40)},{random.Next(40)}");
            _folder.Write($"data/{name}.csv", $"O1,O2\n{string.Join('\n', lines)}\n");
        }

        await using RunningApp app = await Started();
        await app.Post("cohort/check", new { });
        JsonElement found = await app.ResultOf("cohort");
        Assert.Contains("Rate", found.GetProperty("asked").EnumerateArray().Select(name => name.GetString()));
        Assert.Equal(1, found.GetProperty("faults")[0].GetProperty("rows").GetArrayLength());

        string[] classes = ["well", "ill"];
        await app.Post("cohort/choices", new { classes, marks = (string[])[], read = new { rate = 128, unit = "uV" } });
        await app.Post("cohort/check", new { });
        Assert.Empty((await app.ResultOf("cohort")).GetProperty("faults").EnumerateArray());
        Assert.Equal(classes, Experiment.Load(Path.Combine(StudyFolder, "experiment.yaml")).Cohort.Classes);
    }

    [Fact]
    public async Task Two_folders_become_two_sites_whose_ids_stay_apart()
    {
        Simulate(Recordings);
        string north = Simulate(Path.Combine(_folder.Path, "north"));
        await using RunningApp app = await Started();
        Assert.Equal(HttpStatusCode.Forbidden, await StatusOf(app, "join", new { cohort = north }));
        await app.Post("folders", new { path = north });
        await app.Post("cohort/join", new { cohort = north });
        Assert.Equal(HttpStatusCode.BadRequest, await StatusOf(app, "join", new { cohort = north }));

        var sheet = CohortSheet.Read(Table);
        sheet.LeaveOut("north-sim-001", "asleep");
        sheet.Save();
        Assert.Equal(
            [KeyValuePair.Create("north", 3), KeyValuePair.Create("data", 4)],
            Cohort.Load(Table).Subjects.CountBy(one => one.Columns["site"]));
    }

    [Fact]
    public async Task Nothing_leads_outside_the_opened_folders_and_a_stale_tab_changes_nothing()
    {
        Simulate(Recordings);
        string outside = Path.Combine(Simulate(Path.Combine(_folder.Path, "other")), "sim-001.edf");
        await using RunningApp app = await Started();
        string before = File.ReadAllText(Table);
        object edit = new { rows = (int[])[0], column = 2, value = outside };
        Assert.Equal(HttpStatusCode.Forbidden, await StatusOf(app, "cells", edit));
        using HttpResponseMessage stale = await app.Send("cohort/column", new { name = "site" }, "earlier");
        Assert.Equal(HttpStatusCode.Conflict, stale.StatusCode);
        Assert.Equal(before, File.ReadAllText(Table));

        string list = _folder.Write("data/list.csv", "subject,label,file\na,ill,../other/sim-001.edf\n");
        string second = Path.Combine(Recordings, "second");
        Assert.Equal(HttpStatusCode.Forbidden, await StatusOf(app, "create", new { cohort = list, folder = second }));

        Assert.SkipWhen(OperatingSystem.IsWindows(), "Links need a privilege.");
        File.Delete(Path.Combine(Recordings, "sim-001.edf"));
        File.CreateSymbolicLink(Path.Combine(Recordings, "sim-001.edf"), outside);
        object linked = new { cohort = Recordings, folder = second };
        Assert.Equal(HttpStatusCode.Forbidden, await StatusOf(app, "create", linked));
        using HttpResponseMessage view = await app.Client.GetAsync("api/cohort", TestContext.Current.CancellationToken);
        Assert.Equal(HttpStatusCode.Forbidden, view.StatusCode);
        Assert.False(Path.Exists(second));
    }

    [Fact]
    public async Task A_table_of_features_keeps_them_and_takes_another_label()
    {
        IEnumerable<string> rows = Enumerable.Range(0, 6).Select(i => $"p{i},k{i % 2},w{i / 3},{i}.5,0.{i}1");
        const string Header = "subject,label,ward,alpha_power,theta_power";
        string table = _folder.Write("data/powers.csv", $"{Header}\n{string.Join('\n', rows)}\n");
        await using RunningApp app = await Started(table);
        await app.Post("cohort/role", new { column = 2, role = "label" });
        Assert.Empty(Faults(await app.Get("cohort")));
        var cohort = Cohort.Load(Table);
        Assert.Equal(["w0", "w1"], cohort.Classes.Order());
        Assert.Equal(2, cohort.Columns.Count(column => column.Role == ColumnRole.Feature));
    }

    [Fact]
    public async Task In_a_browser_the_table_is_corrected_and_its_text_stays_text()
    {
        const string Markup = "<img src=x onerror=alert(1)>";
        Simulate(Recordings);
        await using RunningApp app = await RunningApp.Start(Recordings);
        await using Tab tab = await chromium.Open(app.Server.Address);
        await tab.Button("Start the study").ClickAsync();
        await tab.Page.GetByLabel("subject, row 2").FillAsync(Markup);
        await tab.Page.Keyboard.PressAsync("Enter");
        await tab.Page.GetByLabel("Filter").FillAsync("patient");
        await tab.Page.GetByLabel("Value to set").FillAsync(Markup);
        await tab.Button("Set in 2 rows").ClickAsync();
        await tab.Button("Replace").ClickAsync();
        await tab.Page.GetByRole(AriaRole.Checkbox, new() { Name = Markup }).WaitForAsync();

        Assert.Equal(0, await tab.Page.Locator("img").CountAsync());
        Assert.Equal(Markup, Cohort.Load(Table).Subjects.Single(one => one.Id == Markup).Label);
    }

    private static string Simulate(string folder)
    {
        new CohortSimulator { PeoplePerClass = 2, Seconds = 2 }.Write(folder);
        return folder;
    }

    private static Task<JsonElement> Set(RunningApp app, int column, string value, params int[] rows) =>
        app.Post("cohort/cells", new { rows, column, value });

    private static async Task<HttpStatusCode> StatusOf(RunningApp app, string change, object body)
    {
        using HttpResponseMessage response = await app.Send($"cohort/{change}", body, await app.Revision());
        return response.StatusCode;
    }

    private static IEnumerable<(string? Message, string Rows)> Faults(JsonElement view) =>
        view.GetProperty("findings").GetProperty("faults").EnumerateArray().Select(fault => (
            fault.GetProperty("message").GetString()?.ToLowerInvariant(),
            string.Join(' ', fault.GetProperty("rows").EnumerateArray())));

    private async Task<RunningApp> Started(string? cohort = null)
    {
        RunningApp app = await RunningApp.Start(Recordings);
        await app.Post("cohort/create", new { cohort = cohort ?? Recordings, folder = StudyFolder });
        return app;
    }
}
