using EegML.Data;
using EegML.Evaluation;
using EegML.Features;
using EegML.Learning;

namespace EegML.Tests.Evaluation;

public class EvaluatorTests
{
    private static readonly Pipeline Useless = new() { Name = "useless", Features = [new SkewnessExtractor()] };

    [Fact]
    public void A_held_out_probability_is_that_of_a_model_trained_on_everyone_else()
    {
        using var cohort = new TestCohort(effect: 8);
        PipelineResult result = Evaluator.Evaluate(cohort.Load(), [Pipeline.Default]).Pipelines[0];
        Assert.False(result.SameMix);
        double heldOut = result.Predictions[^1].Probabilities[0];
        string table = Path.Combine(cohort.Path, "cohort.csv");
        File.WriteAllLines(table, File.ReadAllLines(table)[..^1]);
        Close.Equal(EegModel.Train(cohort.Load()).Score(cohort.FileOf(12)).Probability, heldOut, 1e-12);
    }

    [Fact]
    public void A_vote_is_the_weighted_mean_of_its_members()
    {
        using var cohort = new TestCohort();
        IReadOnlyList<PipelineResult> results = Evaluator.Evaluate(
            cohort.Load(),
            [Pipeline.Spectral, Useless, new() { Name = "vote", Vote = [Pipeline.Spectral with { Weight = 3 }, Useless] }],
            settings: new() { Method = EvaluationMethod.KFold, Folds = 3 }).Pipelines;
        double[] Of(int pipeline) => [.. results[pipeline].Predictions.Select(one => one.Probabilities[0])];
        Close.Equal([.. Of(0).Zip(Of(1), (a, b) => 0.75 * a + 0.25 * b)], Of(2), 1e-12);
    }

    [Fact]
    public void Permutations_give_the_least_p_for_a_real_effect_and_an_even_spread_for_none()
    {
        static double P(double effect, int seed, EvaluationMethod method)
        {
            using var cohort = new TestCohort(perClass: 8, effect, seconds: 5, seed);
            return Evaluator.Evaluate(cohort.Load(), [Pipeline.Spectral], settings: new() { Permutations = 39, Method = method })
                .Pipelines[0].PermutationAucP!.Value;
        }

        Assert.Equal(1 / 40.0, P(8, 0, EvaluationMethod.LeaveOneSubjectOut));
        double[] none = [.. Enumerable.Range(0, 20).Select(seed => P(0, seed, (EvaluationMethod)(seed % 2)))];
        Assert.InRange(none.Average(), 0.33, 0.7);
        Assert.InRange(none.Count(p => p <= 0.05), 0, 3);
    }

    [Fact]
    public void Repeats_are_pooled_and_tiny_folds_are_still_permuted()
    {
        using var cohort = new TestCohort(perClass: 8, effect: 3);
        var settings = new EvaluationSettings { Method = EvaluationMethod.KFold, Folds = 3, Repeats = 4 };
        PipelineResult repeated = Evaluator.Evaluate(cohort.Load(), [Useless], settings: settings).Pipelines[0];
        Close.Equal(repeated.RepeatBalancedAccuracies.Average(), repeated.BalancedAccuracy, 1e-12);
        Assert.Equal(64, repeated.Predictions.DistinctBy(one => (one.Subject, one.Repeat)).Count());
        EvaluationSettings permuted = settings with { Folds = 16, Permutations = 39 };
        Assert.InRange(Evaluator.Evaluate(cohort.Load(), [Pipeline.Spectral], settings: permuted).Pipelines[0].PermutationP!.Value, 0, 0.05);
    }

    [Fact]
    public void Permutations_that_cannot_give_a_small_p_say_so()
    {
        using var cohort = new TestCohort(seconds: 5);
        string Warning(EvaluationSettings settings) => Evaluator.Evaluate(cohort.Load(), [Useless], settings: settings)
            .Warnings.Single(warning => warning.Code == "few-permutations").Message;
        Assert.StartsWith("With 9 permutations", Warning(new() { Permutations = 9 }));
        cohort.Table(column: "site", value: person => person % 4);
        Assert.StartsWith("20 of the 20", Warning(new() { Permutations = 20, Method = EvaluationMethod.LeaveOneSiteOut }));
    }

    [Fact]
    public void The_nested_choice_and_a_grid_find_what_works()
    {
        using var cohort = new TestCohort(perClass: 8, effect: 8);
        var features = new Dictionary<string, IReadOnlyList<string>> { ["features"] = ["skewness", "spectral"] };
        Pipeline grid = Useless with { Name = "grid", Grid = features };
        EvaluationResult result = Evaluator.Evaluate(cohort.Load(), [Useless, Pipeline.Spectral, grid], settings: new() { NestedChoice = true });
        Assert.Equal([new("features", "spectral", 16)], result.Pipelines[2].Choices);
        Assert.Equal("nested-choice", result.Pipelines[3].Name);
        Assert.Equal([new("pipeline", "spectral", 16)], result.Pipelines[3].Choices);
        Assert.Equal(3, result.Comparisons.Count);
    }

    [Fact]
    public void Each_site_is_held_out_whole_and_one_that_holds_a_whole_class_is_refused()
    {
        using var cohort = new TestCohort();
        var settings = new EvaluationSettings { Method = EvaluationMethod.LeaveOneSiteOut, SiteColumn = "clinic", Permutations = 5 };
        EvaluationResult Evaluate() => Evaluator.Evaluate(cohort.Load(), [Pipeline.Spectral], settings: settings);
        cohort.Table(column: "Clinic", value: person => (person - 1) / 4);
        Assert.Equal([1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3], Evaluate().Pipelines[0].Predictions.Select(one => one.Fold));
        cohort.Table(column: "Clinic", value: person => person % 2);
        Assert.Contains("cannot be told apart", Assert.Throws<EegInputException>(Evaluate).Message);
        cohort.Table(column: "Clinik", value: person => person % 3);
        Assert.Contains("Did you mean 'Clinik'", Assert.Throws<EegInputException>(Evaluate).Message);
    }

    [Fact]
    public void Three_classes_work_with_every_classifier()
    {
        using var cohort = new TestCohort(perClass: 9);
        for (int person = 1; person <= 18; person++)
            cohort.Write(person, cohort.Simulator.Person(2 * person)
                .Map((channel, i, value) => value + (channel % 2) * 30 * Math.Sin(Math.Tau * (6 + 9 * (person % 3)) * i / 100)));
        cohort.Table(person => $"group{person % 3}");
        Classifier[] classifiers =
            [new LogisticClassifier(), new LdaClassifier(), new NearestClassClassifier(), new FastTreeClassifier { Trees = 10 }];
        EvaluationResult result = Evaluator.Evaluate(
            cohort.Load(),
            [.. classifiers.Select((classifier, i) => Pipeline.Spectral with { Name = $"{i}", Classifier = classifier })],
            settings: new() { Method = EvaluationMethod.KFold });
        Assert.Equal(1 / 3.0, result.ChanceLevel);
        Assert.All(result.Pipelines, pipeline => Assert.InRange(pipeline.BalancedAccuracy, 0.8, 1));
    }

    [Fact]
    public void An_outside_test_scores_as_the_model_does_and_names_shared_recordings()
    {
        using TestCohort training = new(), outside = new(seed: 1);
        var model = EegModel.Train(training.Load());
        outside.Table(person => person % 2 == 1 ? "AD" : "HC");
        EvaluationResult result = Evaluator.Test(model, outside.Load());
        Assert.Equal(model.Score(outside.FileOf(5)).Probability, result.Pipelines[0].Predictions[4].Probabilities[0]);
        EegWarning mapping = result.Warnings.Single(warning => warning.Code == "class-mapping");
        Assert.Contains("AD as patient, HC as control", mapping.Message);
        Assert.DoesNotContain(result.Warnings, warning => warning.Code == "seen-in-training");

        outside.Write(3, training.Simulator.Person(7).Map((_, _, value) => 2 * value));
        EvaluationResult tested = Evaluator.Test(model, outside.Load());
        Assert.Contains("1 of the 12 people (sim-003)", tested.Warnings.Single(warning => warning.Code == "seen-in-training").Message);
    }

    [Fact]
    public void A_class_of_one_person_is_refused()
    {
        using var cohort = new TestCohort(perClass: 2, seconds: 5);
        cohort.Table(person => person == 1 ? "rare" : "common");
        Assert.Contains("fewer: rare", Assert.Throws<EegInputException>(() => Evaluator.Evaluate(cohort.Load(), [Useless])).Message);
    }
}
