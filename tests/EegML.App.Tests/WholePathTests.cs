using System.Globalization;
using System.Text.RegularExpressions;
using EegML.Cli.Tests;
using EegML.Studies;
using Microsoft.Playwright;

namespace EegML.App.Tests;

/// <summary>
/// The tutorial's path, click by click. With EEGML_WRITE_DOCS=1 it also redraws the tutorial's pictures.
/// </summary>
public sealed class WholePathTests(Chromium chromium) : IDisposable
{
    private readonly TempFolder _folder = new();

    [Fact]
    public async Task From_a_raw_folder_to_a_persons_page_the_app_gives_what_the_command_line_gives()
    {
        (Experiment demo, string newPeople) = Demonstration.Prepare(_folder.Path);
        string raw = demo.Cohort.Path!, study = Path.Combine(raw, "eegml-study");
        Dictionary<string, byte[]> before = Directory.GetFiles(raw).ToDictionary(file => file, File.ReadAllBytes);
        await using RunningApp app = await RunningApp.Start(_folder.Path);
        await using Tab tab = await chromium.Open(app.Server.Address);
        IPage page = tab.Page;
        page.SetDefaultTimeout(300_000);

        await tab.Button("Pick a folder or table").ClickAsync();
        await tab.Button(_folder.Path).ClickAsync();
        await tab.Button("\u25B8 simulated-raw").ClickAsync();
        await page.Locator(".entries").GetByText("cohort.csv").WaitForAsync();
        await tab.Button("Use this folder").ClickAsync();
        await tab.Button("Start the study").ClickAsync();
        await page.GetByText("No faults in the table or the files.").WaitForAsync();
        await Picture(page, "cohort");

        await tab.Link("Next: look at the recordings").ClickAsync();
        await page.Locator("canvas[data-cleaned]").FocusAsync();
        string[] keys = ["ArrowRight", "Shift+ArrowRight", "Shift+ArrowRight", "Shift+ArrowRight", "b"];
        foreach (string key in keys)
            await page.Keyboard.PressAsync(key);
        await page.Locator(".marks").GetByText("0:00.5 to 0:02.0").WaitForAsync();
        await page.Locator("option", new() { HasText = "\u2026" }).First.WaitForAsync(
            new() { State = WaitForSelectorState.Detached });
        await Picture(page, "recordings");

        await tab.Link("Next: Evaluate").ClickAsync();
        await page.GetByLabel("Mixed caps or clinics").CheckAsync();
        await tab.Button("Evaluate").ClickAsync();
        IFrameLocator frame = page.FrameLocator("iframe");
        await frame.GetByText("On 40 held-out people").WaitForAsync();
        await Picture(page, "evaluate");

        string[] flags = [raw, "--config", "portable", "--clean", "--marks-file", Path.Combine(study, "marks.csv")];
        Tool.Run(["evaluate", .. flags, "--out", _folder.File("typed/results")]).Succeeded();
        string predictions = File.ReadAllText(Path.Combine(study, "runs", "1", "predictions.csv"));
        Assert.Equal(File.ReadAllText(_folder.File("typed/results/predictions.csv")), predictions);

        await tab.Link("Next: a model").ClickAsync();
        await tab.Button("Train on this study").ClickAsync();
        await page.GetByRole(AriaRole.Heading, new() { Name = "Model 1" }).WaitForAsync();
        await page.GetByLabel("Recordings to score", new() { Exact = true }).FillAsync(newPeople);
        await tab.Button("Score").ClickAsync();
        await tab.Link("sim-103").ClickAsync();
        string shown = await frame.Locator(".answer").InnerTextAsync();
        await Picture(page, "model");

        Tool.Run(["train", .. flags, "--out", _folder.File("typed/model.zip")]).Succeeded();
        Outcome scored = Tool.Run("score", _folder.File("typed/model.zip"), newPeople).Succeeded();
        Assert.Equal(scored.Probabilities,
            new Outcome(0, File.ReadAllText(Path.Combine(study, "scores", "1", "scores.csv")), "").Probabilities);
        double onPage = double.Parse(Regex.Match(shown, @"[01]\.\d+").Value, CultureInfo.InvariantCulture);
        Assert.Equal(scored.Probabilities[2], onPage, tolerance: 0.0051);
        Assert.All(before, file => Assert.Equal(file.Value, File.ReadAllBytes(file.Key)));
    }

    public void Dispose() => _folder.Dispose();

    private static async Task Picture(IPage page, string name)
    {
        if (Environment.GetEnvironmentVariable("EEGML_WRITE_DOCS") is null)
            return;
        string path = TestPaths.InRepository($"docs/images/tutorial-{name}.png");
        await page.EvaluateAsync("document.querySelector('#study').textContent = ''");
        await page.ScreenshotAsync(new() { Path = path });
    }
}
