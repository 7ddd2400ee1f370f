using EegML.Data;
using EegML.Features;

namespace EegML.Studies.Tests;

/// <summary>A saved model is tested on other recordings under the ids that trained it.</summary>
public sealed class TrainingPeopleTests : IDisposable
{
    private const string Code = "ids-in-training";

    private readonly TestCohort _training = new(seconds: 8);
    private readonly TestCohort _again = new(seconds: 8, seed: 1);

    public void Dispose()
    {
        _training.Dispose();
        _again.Dispose();
    }

    [Theory]
    [InlineData("cohort", 12, WarningLevel.Serious)]
    [InlineData("cohort", 4, WarningLevel.Serious)]
    [InlineData("elsewhere", 12, WarningLevel.Check)]
    public void Shared_ids_are_judged_by_the_evidence(string name, int people, WarningLevel level)
    {
        string table = Path.Combine(_again.Path, "cohort.csv");
        File.WriteAllLines(table, File.ReadAllLines(table).Take(1 + people));
        string folder = _again.Folder.File(name);
        if (folder != _again.Path)
            Directory.Move(_again.Path, folder);

        ExperimentResults results = Test(Model(fingerprints: true), folder);
        EegWarning warning = Assert.Single(results.Evaluation.Warnings, warning => warning.Code == Code);
        Assert.Equal(level, warning.Level);
        Assert.StartsWith($"{people} of the {people} people", warning.Message);
        Assert.Equal(level == WarningLevel.Serious, results.Summary.Contains("too high", StringComparison.Ordinal));
    }

    [Fact]
    public void The_very_recordings_get_one_warning_and_new_ids_none()
    {
        EegModel model = Model(fingerprints: true);
        string[] codes = [.. Test(model, _training.Path).Evaluation.Warnings.Select(warning => warning.Code)];
        Assert.Contains("seen-in-training", codes);
        Assert.DoesNotContain(Code, codes);

        string strangers = _again.Folder.File("strangers");
        (_again.Simulator with { FirstNumber = 101 }).Write(strangers);
        Assert.DoesNotContain(Test(model, strangers).Evaluation.Warnings, warning => warning.Code == Code);
    }

    [Fact]
    public void A_model_that_cannot_tell_calls_nobody_held_out()
    {
        EegModel model = Model(fingerprints: false);
        Assert.Empty(model.Definition.Training.People);
        ExperimentResults results = Test(model, _again.Path);
        Assert.DoesNotContain(results.Evaluation.Warnings, warning => warning.Code == Code);

        string folder = _again.Folder.File("out");
        results.Save(folder);
        string[] files = Directory.GetFiles(folder, "*", SearchOption.AllDirectories);
        Assert.DoesNotMatch("(?i)held.out", results.ToText() + string.Concat(files.Select(File.ReadAllText)));
    }

    private static ExperimentResults Test(EegModel model, string cohort) =>
        new Experiment { Cohort = new() { Path = cohort } }.Test(model);

    private EegModel Model(bool fingerprints)
    {
        string path = _training.Folder.File("m.zip");
        var experiment = new Experiment
        {
            Cohort = new() { Path = _training.Path },
            Pipelines = [new() { Name = "hjorth", Features = [new HjorthExtractor()] }],
            Fingerprints = fingerprints,
        };
        experiment.Train().Save(path);
        return EegModel.Load(path);
    }
}
