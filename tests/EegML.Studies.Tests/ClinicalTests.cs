using System.Text.Json;
using EegML.Data;
using EegML.Evaluation;
using EegML.Studies.Tables;
using EegML.Tests.Evaluation;

namespace EegML.Studies.Tests;

public sealed class ClinicalTests : IDisposable
{
    private static readonly AgedCohort WithEffect = new(20, 24) { Effect = 1 };
    private static readonly StudyItem[] Both =
        [new AddedToItem { Facts = ["age"] }, new LimitItem { Specificity = 0.9 }];

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Sex_finds_a_column_called_gender()
    {
        using var cohort = new TestCohort(perClass: 5, seconds: 5);
        cohort.Table(column: "Gender", value: person => person % 3 == 0 ? "F" : "M");
        var experiment = new Experiment { Study = [new AddedToItem { Facts = ["sex"] }] };
        Assert.Equal(0, experiment.On(cohort.Load()).Evaluate().Evaluation.Pipelines[0].AddedValue!.Missing["sex"]);
    }

    [Fact]
    public void TheResultsHoldTheAnswersAndCountTheGaps()
    {
        string table = WithAge(WithAge(WithAge(WithEffect.Table(1), 0, ""), 1, "999"), 30, "n/a");
        ExperimentResults results = On(table, [.. Both, new DecisionCurveItem { Prevalence = 0.1 }]).Evaluate();
        results.Save(_folder.File("out"));

        using var json = JsonDocument.Parse(File.ReadAllText(_folder.File("out/results.json")));
        JsonElement added = json.RootElement.GetProperty("pipelines")[0].GetProperty("addedValue");
        double Number(string name) => added.GetProperty(name).GetDouble();
        Assert.Equal(Number("combinedAuc") - Number("factsAuc"), Number("difference"), 9);
        Assert.True(added.GetProperty("interval").GetProperty("low").GetDouble() > 0);
        Assert.Equal(3, added.GetProperty("missing").GetProperty("age").GetInt32());
        PipelineResult pipeline = results.Evaluation.Pipelines[0];
        Assert.Equal(pipeline.Limit!.Specificity, pipeline.Specificity);
        Assert.DoesNotContain(pipeline.Predictions, one => one.Undecided);
        string report = File.ReadAllText(_folder.File("out/report.html"));
        Assert.Contains("The EEG adds to age", report, StringComparison.Ordinal);
        Assert.Contains("At a prevalence of 10%", results.ToText(), StringComparison.Ordinal);
    }

    [Fact]
    public void PredictiveValuesAndNetBenefitMatchACountOfPeople()
    {
        // Of 1,000 people, 100 are ill. 80 of those are found, and 90 of the others are false alarms.
        var rates = new TestRates(Sensitivity: 0.8, Specificity: 0.9, Prevalence: 0.1);
        Assert.Equal(80.0 / 170, rates.Ppv, 12);
        Assert.Equal(810.0 / 830, rates.Npv, 12);
        Assert.Equal((80 - 90 * 0.25) / 1000, rates.NetBenefit(0.2), 12);
    }

    [Fact]
    public void ASavedModelUsesTheFactsAndItsLimitUntilItIsAdapted()
    {
        string path = _folder.File("model.zip");
        On(new AgedCohort(30, 30) { Effect = 0.4, AgeGap = 12, Mirror = 0 }.Table(2), Both).Train().Save(path);
        var model = EegModel.Load(path);
        string table = new AgedCohort(40, 40) { Effect = 0.4, AgeGap = 12, Mirror = 0 }.Table(3);
        Cohort others = AgedCohort.Load(table, _folder.File("others.csv"));

        SubjectScore[] scores = [.. others.Subjects.Select(model.Score).Where(score => score.Verdict is not null)];
        double limit = model.Definition.Limit!.Probability;
        Assert.All(scores, score => Assert.Equal(score.Probability > limit, score.Verdict == "patient"));
        Assert.Contains(scores, score => score.Verdict != score.Likeliest);
        IEnumerable<SubjectPrediction> tested = Evaluator.Test(model, others).Pipelines[0].Predictions;
        Assert.All(tested, one => Assert.Equal(one.Probabilities[0] > limit, one.Predicted == "patient"));

        SubjectScore Aged(string age) =>
            model.Score(AgedCohort.Load(WithAge(table, 0, age), _folder.File("aged.csv")).Subjects[0]);
        Assert.True(Aged("75").Probability > Aged("58").Probability);
        Assert.Contains(Aged("").Warnings, warning => warning.Code == "fact-imputed");
        string ageless = table.Replace(",age,", ",other,", StringComparison.Ordinal);
        var batch = ScoreBatch.OfSubjects(model, AgedCohort.Load(ageless, _folder.File("ageless.csv")).Subjects);
        Assert.Contains("nobody's age", batch.Faults[0], StringComparison.Ordinal);

        Adaptation adaptation = model.AdaptTo(others.Subjects);
        Assert.Null(adaptation.Model.Definition.Limit);
        Assert.Contains(adaptation.Warnings, warning => warning.Code == "limit-replaced");
    }

    [Theory]
    [InlineData(EvaluationMethod.LeaveOneSubjectOut)]
    [InlineData(EvaluationMethod.LeaveOneSiteOut)]
    public void ChangingAHeldOutPersonChangesNothingFitted(EvaluationMethod method)
    {
        string Fitted(string table, int fold)
        {
            Cohort cohort = AgedCohort.Load(table, _folder.File("leak.csv"));
            IReadOnlyList<Pipeline> pipelines = Pipelines.TablePipelines.For(cohort, [Pipeline.Default]);
            var validation = new CrossValidation(cohort, pipelines, new(), new() { Method = method }, new());
            PipelineRun run = validation.Run(seed: 0).Runs[0];
            (int[] training, int seed) = run.TrainingOf(0, fold);
            var questions = new ClinicalQuestions(["age"], new() { IsSensitivity = true, Share = 0.8 });
            ClinicalFit fit = questions.Fit(run.Learner, run.Split.Inner(training, seed), seed, new());
            return JsonSerializer.Serialize(fit);
        }

        string[] lines = WithAge(WithEffect.Table(4), 3, "").Split('\n');
        string before = string.Join('\n', lines);
        lines[1] = "p000,patient,90,s0,3,1,3,1,3,1,3,1,3,1";
        string after = string.Join('\n', lines);
        Assert.Equal(Fitted(before, fold: 0), Fitted(after, fold: 0));
        Assert.NotEqual(Fitted(before, fold: 1), Fitted(after, fold: 1));
    }

    [Fact]
    public void EegThatMirrorsAgeAddsNothingAndTheLimitHolds()
    {
        AgedCohort[] kinds = [new(8, 14), new(14, 10) { AgeGap = 0 }];
        PipelineResult[] results =
            [.. Enumerable.Range(0, 16).Select(seed => On(kinds[seed % 2].Table(seed), Both).Evaluate().Headline)];
        Assert.InRange(results.Count(one => one.AddedValue!.Interval.Low > 0), 0, 2);
        Assert.InRange(results.Average(one => one.Specificity), 0.85, 0.95);
    }

    [Theory]
    [InlineData(true, 5)]
    [InlineData(false, 5)]
    [InlineData(false, 24)]
    public void ALimitFromFewScoresReachesItsTargetOnAverage(bool isSensitivity, int people)
    {
        var target = new LimitTarget { IsSensitivity = isSensitivity, Share = 0.9 };
        var normal = new MathNet.Numerics.Distributions.Normal(new Random(1));
        int[] labels = [.. Enumerable.Repeat(target.Class, people)];
        double Limit() => target.Choose([.. normal.Samples().Take(people)], labels).LogOdds;
        double below = Enumerable.Range(0, 2000).Average(_ => normal.CumulativeDistribution(Limit()));
        Assert.InRange(isSensitivity ? 1 - below : below, 0.885, 0.915);
    }

    [Theory]
    [InlineData("agee", "Did you mean 'age'")]
    [InlineData("label", "is the label")]
    [InlineData("f1", "is one of the features")]
    public void AFactThatCannotServeIsRefused(string fact, string advice)
    {
        Experiment experiment = On(WithEffect.Table(1), [new AddedToItem { Facts = [fact] }]);
        string message = Assert.Throws<EegInputException>(() => experiment.Evaluate()).Message;
        Assert.Contains(advice, message, StringComparison.Ordinal);
    }

    private static string WithAge(string table, int person, string age)
    {
        string[][] rows = [.. table.Split('\n').Select(line => line.Split(','))];
        rows[person + 1][2] = age;
        return string.Join('\n', rows.Select(row => string.Join(',', row)));
    }

    private Experiment On(string table, StudyItem[] study) =>
        new Experiment { Study = study }.On(AgedCohort.Load(table, _folder.File("cohort.csv")));
}
