using System.Text.RegularExpressions;
using EegML.Data;
using EegML.Studies;

namespace EegML.Cli.Tests;

/// <summary>Advice names what its reader has: a flag on the command line, a setting in C#.</summary>
public sealed class AudienceTests : IDisposable
{
    private readonly TestCohort _cohort = new(perClass: 3);

    public void Dispose() => _cohort.Dispose();

    [Fact]
    public void One_fault_names_the_setting_in_the_library_and_the_flag_in_the_tool()
    {
        var tooLong = new Preprocessing { Epochs = new() { Seconds = 900 } };
        var error = Assert.Throws<EegInputException>(() => EegModel.Train(_cohort.Load(), preprocessing: tooLong));
        Assert.Contains("EpochSettings.Seconds", error.Message);
        Assert.DoesNotContain("--", error.Message);

        Outcome outcome = Tool.Run("train", _cohort.Path, "--epoch", "900", "--out", _cohort.Folder.File("m.zip"));
        Assert.Contains("--epoch", outcome.Errors);
        Assert.DoesNotContain("EpochSettings", outcome.Errors);
    }

    [Fact]
    public void Saved_results_and_pages_name_what_their_reader_has()
    {
        string folder = _cohort.Folder.File("out");
        string[] files = [Path.Combine(folder, "results.json"), Path.Combine(folder, "report.html")];
        string config = _cohort.Folder.Write("two.yaml", "pipelines:\n  - { name: a, features: [hjorth] }\n"
            + "  - { name: b, features: [line-length] }\n");
        _cohort.Write(1, Array.ConvertAll(_cohort.Simulator.Person(1), channel => channel[..200]));
        Tool.Run("evaluate", _cohort.Path, "--config", config, "--skip-unusable", "--out", folder).Succeeded();
        Assert.All(files, file => Assert.Contains("--nested-choice", File.ReadAllText(file)));
        Assert.All(files, file => Assert.DoesNotContain("Settings.", File.ReadAllText(file)));
        Assert.Contains("--epoch", Tool.Results(folder).GetProperty("skipped")[0].GetProperty("reason").GetString());

        var cohort = new CohortSettings { Path = _cohort.Path, SkipUnusable = true };
        (Experiment.Load(config) with { Cohort = cohort }).Evaluate().Save(folder);
        Assert.All(files, file => Assert.Contains("EvaluationSettings.NestedChoice", File.ReadAllText(file)));
    }

    [Fact]
    public void The_score_and_quality_pages_take_the_front_ends_words()
    {
        var run = new RunOptions { Wording = message => $"worded {message}" };
        EegModel model = EegModel.Train(_cohort.Load()).WithMarks(new() { Keep = ["eyes closed"] });
        var batch = ScoreBatch.OfPaths(model, [_cohort.Write(101), _cohort.FileOf(102)], run: run);
        Assert.Contains("marks-missing: worded ", batch.ToCsv());
        Assert.Contains("marks-missing</a>:</b> worded ", batch.ToHtml());
        Assert.Contains("not-scored</a>:</b> worded ", batch.ToHtml());

        string page = _cohort.Folder.File("quality.html");
        CleaningRun.Of(new() { Cohort = new() { Path = _cohort.FileOf(1) }, Rate = 50 }, report: page, run: run);
        Assert.Contains("whole-recording</a>:</b> worded ", File.ReadAllText(page));
    }

    [Fact]
    public void The_released_audience_still_words_messages_until_it_is_disposed()
    {
        static string[] Said() =>
        [
            new EegWarning("confound", "Use CohortOptions.Task.").Message,
            new EegInputException("Use CohortOptions.Task.").Message,
            Audience.Pick("Use CohortOptions.Task.", "Use --task."),
        ];
        using (Audience.CommandLine())
            Assert.All(Said(), message => Assert.Equal("Use --task.", message));
        Assert.All(Said(), message => Assert.Equal("Use CohortOptions.Task.", message));
    }

    [Fact]
    public void The_libraries_name_no_flag()
    {
        const string Comment = @"^\s*//.*$";
        string[] sources = Directory.GetFiles(TestPaths.InRepository("src"), "*.cs", SearchOption.AllDirectories);

        // A data set's description states the command that evaluates it.
        string[] exempt = ["EegML.Cli", "EegML.App", "obj", "Dataset.cs", "FlagNames.cs"];
        IEnumerable<string> found =
            from path in sources
            where !path.Split(Path.DirectorySeparatorChar).Intersect(exempt).Any()
            let text = Regex.Replace(File.ReadAllText(path), Comment, "", RegexOptions.Multiline)
            from flag in Regex.Matches(text, @"""[^""\n]*(?<![\w\\-])--[a-z]{3,}(?![\w:])")
            select $"{Path.GetFileName(path)}: {flag.Value}";
        Assert.True(sources.Length > 100);
        Assert.Empty(found);
    }
}
