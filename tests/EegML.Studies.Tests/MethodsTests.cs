using EegML.Evaluation;
using EegML.Features;
using EegML.Learning;
using Microsoft.ML;

namespace EegML.Studies.Tests;

/// <summary>The methods paragraph says what was really done.</summary>
public sealed class MethodsTests : IDisposable
{
    private static readonly Pipeline Plain = new() { Name = "plain", Features = [new HjorthExtractor()] };

    private readonly TestCohort _cohort = new(perClass: 4, seconds: 8);

    private Experiment Usual => new() { Cohort = new() { Path = _cohort.Path }, Pipelines = [Plain] };

    public void Dispose() => _cohort.Dispose();

    [Fact]
    public void It_names_the_chosen_task_and_who_was_left_out()
    {
        _cohort.Table(n => n == 2 ? "" : TestCohort.Label(n), column: "task", value: n => n == 1 ? "open" : "closed");
        string methods = (Usual with { Cohort = Usual.Cohort with { Task = "closed" } }).Evaluate().Methods;
        Assert.Contains("task 'closed'", methods);
        Assert.Matches(@"Left out \([^)]*task[^)]*\): sim-001\.", methods);
        Assert.Matches(@"Left out \([^)]*label[^)]*\): sim-002\.", methods);
    }

    [Fact]
    public void It_claims_no_marks_that_no_recording_has()
    {
        string methods = (Usual with { Marks = new() { Keep = ["eyes closed"] } }).Evaluate().Methods;
        Assert.DoesNotContain("Only stretches", methods);
        Assert.Contains("No recording had a mark 'eyes closed'", methods);
    }

    [Fact]
    public void A_stock_trainer_and_step_are_named_there_and_in_the_results()
    {
        Pipeline stock = Plain with
        {
            Steps = [EstimatorStep.Of(ml => ml.Transforms.NormalizeMinMax("Features"), usesLabels: false)],
            Classifier = EstimatorClassifier.Binary(ml => ml.BinaryClassification.Trainers.AveragedPerceptron())
                with
            { Calibrate = false },
        };
        var twoFolds = new EvaluationSettings { Method = EvaluationMethod.KFold, Folds = 2 };
        ExperimentResults results = (Usual with { Pipelines = [stock], Evaluation = twoFolds }).Evaluate();
        results.Save(_cohort.Folder.Path);
        foreach (string text in (string[])[results.Methods, File.ReadAllText(_cohort.Folder.File("results.json"))])
            Assert.Matches("(?s)NormalizingEstimator.*AveragedPerceptronTrainer", text);
    }

    [Fact]
    public void The_parts_of_a_chain_and_of_one_against_all_are_named() => Assert.Equal(
        "OneVersusAllTrainer of LinearSvmTrainer + KeyToValueMappingEstimator",
        EstimatorNames.Of(ml => ml.MulticlassClassification.Trainers
            .OneVersusAll(ml.BinaryClassification.Trainers.LinearSvm())
            .Append(ml.Transforms.Conversion.MapKeyToValue("PredictedLabel"))));

    [Fact]
    public void A_cleaning_figure_is_shown_as_words_that_also_exempt_it()
    {
        var baseline = new Baseline("eyeComponents in cleaning", 20, 0.9, 0.9, 0.001, IsConfound: true);
        string message = ConfoundWarnings.Of([(baseline, "")]).Single().Message;
        Assert.StartsWith("eye components in cleaning alone", message);
        Assert.Equal(Data.Table.Key(baseline.Name), Data.Table.Key(baseline.ShownName));
        Assert.Equal("ageAtOnset", (baseline with { Name = "ageAtOnset" }).ShownName);
    }
}
