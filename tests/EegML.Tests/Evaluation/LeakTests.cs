using System.Collections.Concurrent;
using EegML.Evaluation;
using EegML.Features;
using EegML.Learning;
using EegML.Settings;

namespace EegML.Tests.Evaluation;

public class LeakTests
{
    private static readonly Pipeline Spectral = Pipeline.Spectral;

    // Between them, these scale, select, project, tune, calibrate, vote and choose.
    private static readonly Pipeline[] Everything =
    [
        Pipeline.Default,
        Spectral with
        {
            Name = "epochs",
            Level = RowLevel.Epoch,
            Steps = [new PcaStep(), new SelectStep { Count = 5 }],
            Classifier = new LdaClassifier { Calibrate = true },
        },
        Spectral with { Name = "trees", Classifier = new FastTreeClassifier { Trees = 5 } },
        Spectral with
        {
            Name = "grid",
            Grid = new Dictionary<string, IReadOnlyList<string>> { ["classifier.c"] = ["0.001", "10"], ["epochs.seconds"] = ["2", "5"] },
        },
        Spectral with { Name = "projected", Steps = [new LdaProjectionStep()], Classifier = new NearestClassClassifier() },
        new() { Name = "bands", Features = [new BandScanExtractor()], Steps = [new BandSearchStep()], Classifier = new LdaClassifier() },
        new() { Name = "tangent", Features = [new CovarianceExtractor()], Steps = [new TangentSpaceStep()] },
    ];

    [Theory]
    [InlineData(EvaluationMethod.LeaveOneSubjectOut)]
    [InlineData(EvaluationMethod.KFold)]
    public void Personal_signatures_with_meaningless_labels_stay_at_chance_though_a_split_by_epoch_learns_them(EvaluationMethod method)
    {
        using var cohort = new TestCohort(perClass: 15, effect: 0, seconds: 50);
        Pipeline honest = new()
        {
            Name = "honest",
            Level = RowLevel.Epoch,
            Features = [new BandCovarianceExtractor()],
            Classifier = new LogisticClassifier { C = 10 },
        };
        Pipeline same = honest with { Name = "same", Split = PipelineSplit.LeakyEpochs };
        EvaluationResult result = Evaluator.Evaluate(cohort.Load(), [honest, same], settings: new() { Method = method });
        Assert.InRange(result.Pipelines[0].BalancedAccuracy, 0.2, 0.7);
        Assert.InRange(result.Pipelines[1].BalancedAccuracy, 0.95, 1);
        Assert.Equal([("honest", false), ("same (leaky)", true)], result.Pipelines.Select(pipeline => (pipeline.Name, pipeline.Leaks)));
        Assert.Contains(result.Warnings, warning => warning.Code == "leaky-split");
        Assert.Empty(result.Comparisons);
    }

    [Fact]
    public void A_persons_recordings_never_straddle_a_split()
    {
        using var cohort = new TestCohort(perClass: 15, effect: 0, seconds: 30);
        var rows = new List<string> { "subject,label,file" };
        for (int person = 1; person <= 30; person++)
        {
            float[][] signal = cohort.Simulator.Person(person);
            for (int part = 0; part < 3; part++)
            {
                float[][] piece = [.. signal.Select(channel => channel[(1000 * part)..][..1000])];
                rows.Add($"p{person},{TestCohort.Label(person)},{cohort.Write(100 * person + part, piece)}");
            }
        }

        File.WriteAllLines(Path.Combine(cohort.Path, "cohort.csv"), rows);
        EvaluationResult result = Evaluator.Evaluate(cohort.Load(), [new() { Name = "covariance", Features = [new BandCovarianceExtractor()] }]);
        Assert.Equal(30, result.Subjects);
        Assert.InRange(result.Pipelines[0].BalancedAccuracy, 0.2, 0.7);
    }

    [Fact]
    public void Changing_a_held_out_person_leaves_their_folds_model_unchanged_and_changes_the_others()
    {
        using var cohort = new TestCohort(perClass: 5);
        Dictionary<(string Pipeline, int Fold), string> before = FoldModels(cohort);
        cohort.Write(1, cohort.Simulator.Person(50).Map((channel, _, value) => value * (1 + channel)));
        cohort.Table(person => person == 1 ? "control" : TestCohort.Label(person));
        Dictionary<(string Pipeline, int Fold), string> after = FoldModels(cohort);
        Assert.Equal(10 * (Everything.Length + 1), before.Count);
        Assert.All(before, fold => Assert.Equal(fold.Key.Fold == 0, fold.Value == after[fold.Key]));
    }

    [Fact]
    public void A_held_out_persons_signal_label_and_facts_never_reach_harmonising_regressing_or_site_weights()
    {
        using var cohort = new TestCohort(perClass: 6, effect: 4, seconds: 10);
        Pipeline[] pipelines =
        [
            Spectral.Correcting("site") with { Name = "combat" },
            Spectral.Correcting(null, "site") with { Name = "regress-out", Level = RowLevel.Epoch },
            Spectral with { Name = "controls", Steps = [new RegressOutStep { Facts = ["site"], OnControls = true }] },
            Spectral.BalancingSites("site") with { Name = "weights" },
        ];
        static string Site(int person) => person % 3 == 0 || (TestCohort.Label(person) == "control") ? "b" : "a";
        cohort.Table(column: "site", value: Site);
        Dictionary<(string Pipeline, int Fold), string> before = FoldModels(cohort, pipelines);
        cohort.Write(1, cohort.Simulator.Person(50).Map((channel, _, value) => value * (1 + channel)));
        cohort.Table(one => one == 1 ? "control" : TestCohort.Label(one), "site", one => one == 1 ? "b" : Site(one));
        Dictionary<(string Pipeline, int Fold), string> after = FoldModels(cohort, pipelines);
        Assert.Equal(12 * pipelines.Length, before.Count);
        Assert.All(before, fold => Assert.Equal(fold.Key.Fold == 0, fold.Value == after[fold.Key]));
    }

    [Fact]
    public void The_band_search_and_a_large_grid_stay_at_chance_on_noise()
    {
        var grid = new Dictionary<string, IReadOnlyList<string>>
        {
            ["steps.select.count"] = ["1", "2", "4", "8", "16"],
            ["steps.select.criterion"] = ["j", "mann-whitney"],
            ["classifier.c"] = ["0.01", "1", "100"],
        };
        double[][] aucs =
        [
            .. Enumerable.Range(0, 4).Select(seed =>
            {
                using var cohort = new TestCohort(perClass: 15, seconds: 5);
                for (int person = 1; person <= 30; person++)
                    cohort.Write(person, [.. TestCohort.Sites.Select((_, i) =>
                        Noise.White(1000, Seeds.For(seed, 100 * person + i), 10).Select(value => (float)value).ToArray())]);
                Pipeline selecting = Spectral with { Steps = [new SelectStep()], Grid = grid };
                return Evaluator.Evaluate(cohort.Load(), [Everything[5], selecting], settings: new() { Method = EvaluationMethod.KFold })
                    .Pipelines.Select(pipeline => pipeline.Auc).ToArray();
            }),
        ];

        // One cohort's AUC has a deviation of about 0.14. Choosing on everyone would give about 0.8.
        Assert.InRange(aucs.Average(both => both[0]), 0.3, 0.65);
        Assert.InRange(aucs.Average(both => both[1]), 0.3, 0.65);
    }

    [Fact]
    public void One_seed_gives_one_result_on_any_number_of_threads_and_another_seed_gives_other_folds()
    {
        using var cohort = new TestCohort(effect: 2);
        string Result(int seed, int jobs)
        {
            var settings = new EvaluationSettings { Method = EvaluationMethod.KFold, Folds = 3, Repeats = 2, Permutations = 2 };
            EvaluationResult result = Evaluator.Evaluate(cohort.Load(), Everything, settings: settings, seed: seed, run: new() { Jobs = jobs });
            return SettingsWriter.Fingerprint(result) + SettingsWriter.Fingerprint(result.Pipelines.Select(pipeline => pipeline.Predictions));
        }

        string expected = Result(7, 1);
        Assert.Equal(expected, Result(7, 5));
        Assert.NotEqual(expected, Result(8, 5));
    }

    private static Dictionary<(string Pipeline, int Fold), string> FoldModels(
        TestCohort cohort, Pipeline[]? pipelines = null)
    {
        var models = new ConcurrentDictionary<(string, int), string>();
        new CrossValidation(
            cohort.Load(), pipelines ?? Everything, new(), new() { NestedChoice = pipelines is null }, new())
            .Run(0, fit => models[(fit.Run.Name, fit.Fold)] = SettingsWriter.Fingerprint(fit.Fitted.Branches.Select(branch => branch.Chain)));
        return new(models);
    }
}
