using System.Text.Json;
using EegML.Data;

namespace EegML.App.Tests;

/// <summary>A study that a released app stored must open, whole.</summary>
public class StoredStudyTests
{
    [Fact]
    public async Task A_study_of_format_3_opens_with_its_table_marks_runs_models_and_scores()
    {
        using var folder = new TempFolder();
        string stored = TestPaths.InRepository("tests/fixtures/format-3/study");
        string study = folder.File("clinic/eegml-study");
        foreach (string file in Directory.GetFiles(stored, "*", SearchOption.AllDirectories))
            File.Copy(file, folder.File($"clinic/eegml-study/{Path.GetRelativePath(stored, file)}"));
        await using RunningApp app = await RunningApp.Start(folder.Path);
        await app.Post("cohort/open", new { folder = study });

        JsonElement cohort = await app.Get("cohort");
        Assert.Equal(File.ReadLines(Path.Combine(stored, "cohort.csv")).Count() - 1,
            cohort.GetProperty("rows").GetArrayLength());
        Assert.Equal("left-out", cohort.GetProperty("columns")[6].GetProperty("stated").GetString());
        Assert.Equal(2, MarksFile.Read(Path.Combine(study, "marks.csv")).Count);
        Assert.Contains(study, (await app.Get("evaluate/runs"))[0].GetProperty("command").GetString());
        Assert.Equal("1", (await app.Get("model")).GetProperty("models")[0].GetProperty("id").GetString());
        Assert.Equal(
            6, (await app.Get("model/scores/1")).GetProperty("content").GetProperty("people").GetArrayLength());
    }
}
