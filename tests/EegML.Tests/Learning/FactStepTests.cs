using System.Globalization;
using System.Text.Json;
using EegML.Data;
using EegML.Evaluation;
using EegML.Learning;
using EegML.Pipelines;
using EegML.Settings;
using EegML.Tests.Evaluation;
using Microsoft.ML;
using Microsoft.ML.Data;
using static EegML.Tests.Learning.ClassifierContract;

namespace EegML.Tests.Learning;

public sealed class FactStepTests : IDisposable
{
    private static readonly Pipeline Harmonised = Pipeline.Spectral.Correcting("site");
    private static readonly EvaluationSettings FiveFolds = new() { Method = EvaluationMethod.KFold, Folds = 5 };

    private readonly TempFolder _folder = new();
    private readonly MLContext _ml = new(0);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void ComBat_equals_neuroCombat_as_an_estimator_and_after_either_way_of_loading()
    {
        (SiteRow[] rows, double[] expected) = NeuroCombat();
        IDataView data = _ml.Data.LoadFromEnumerable(rows);
        EegTransformer fitted = _ml.Transforms.Eeg()
            .Harmonise("Features", "Site", ["Age"], labelColumnName: null, subjectColumnName: null).Fit(data);
        string path = _folder.File("combat.zip");
        _ml.Model.Save(fitted, data.Schema, path);
        foreach (ITransformer model in new[] { fitted, _ml.Model.Load(path, out _), _ml.Model.LoadEeg(path, out _) })
            Assert.All(Output(model, data).Zip(expected), pair => Assert.Equal(pair.Second, pair.First, 2e-4));

        rows[0].Site = "new";
        var error = Assert.Throws<EegInputException>(() => Output(fitted, _ml.Data.LoadFromEnumerable(rows)));
        Assert.Contains("'new' cannot be harmonised", error.Message);
    }

    [Fact]
    public void Regressing_out_leaves_just_the_mean_of_features_that_the_facts_explain()
    {
        SiteRow[] rows = NeuroCombat().Rows;
        foreach (SiteRow row in rows)
            row.Features = [.. Enumerable.Range(0, 8).Select(i => i * row.Age + (row.Site == "b" ? 7 : 0))];
        IDataView data = _ml.Data.LoadFromEnumerable(rows);
        string path = _folder.File("regress.zip");
        EegEstimator estimator = _ml.Transforms.Eeg().RegressOut("Features", ["Age", "Site"], subjectColumnName: null);
        _ml.Model.Save(estimator.Fit(data), data.Schema, path);
        double[] means = [.. Enumerable.Range(0, 8).Select(i => rows.Average(row => (double)row.Features[i]))];
        Close.Equal([.. rows.SelectMany(_ => means)], Output(_ml.Model.Load(path, out _), data), 1e-5);
    }

    [Theory]
    [InlineData(1, 30)]
    [InlineData(0, 100)]
    public void With_no_effect_sites_of_90_and_10_percent_patients_give_chance(double siteEffect, int features)
    {
        var sites = new SimulatedSites(50, 0.9, 0.1) { SiteEffect = siteEffect, Features = features };
        Assert.InRange(MeanAuc(sites, Harmonised), 0.43, 0.57);
    }

    [Theory]
    [InlineData(0.5, 0.5)]
    [InlineData(0.75, 0.25)]
    public void A_real_effect_is_recovered_from_sites_that_shift_and_scale(double first, double second)
    {
        var sites = new SimulatedSites(60, first, second) { Effect = 0.8 };
        double undisturbed = MeanAuc(sites with { SiteEffect = 0 }, Pipeline.Spectral);
        Assert.InRange(MeanAuc(sites, Harmonised) - undisturbed, -0.03, 0.03);
    }

    [Fact]
    public void A_site_that_training_never_saw_is_named()
    {
        string table = new SimulatedSites(10, 0.5, 0.5, 0.5).Table(1);
        Assert.DoesNotContain(Evaluate(table, Harmonised).Warnings, one => one.Code == "site-not-harmonised");
        EvaluationResult leftOut = Evaluate(table, Harmonised, new() { Method = EvaluationMethod.LeaveOneSiteOut });
        Assert.Contains("s0, s1", leftOut.Warnings.Single(one => one.Code == "site-not-harmonised").Message);
        EvaluationResult lone = Evaluate(table.Replace("s2p0,patient,s2", "s2p0,patient,alone"), Harmonised);
        Assert.Contains("alone", lone.Warnings.Single(one => one.Code == "site-not-harmonised").Message);
    }

    [Fact]
    public void Harmonising_by_the_label_leaves_chance_and_is_flagged()
    {
        string table = new SimulatedSites(40, 0.5) { Effect = 3 }.Table(1);
        EvaluationResult result = Evaluate(table, Pipeline.Spectral.Correcting("label"));
        Assert.InRange(result.Pipelines[0].Auc, 0.25, 0.75);
        Assert.Contains(result.Warnings, warning => warning.Code == "harmonised-by-label");
    }

    [Theory]
    [InlineData("age", "", "missing for x")]
    [InlineData("age", "999", "subject x is '999'")]
    [InlineData("sex", "60", "no such fact")]
    [InlineData("label", "60", "is the label")]
    public void A_fact_that_cannot_be_used_is_refused(string fact, string age, string expected)
    {
        string table = new SimulatedSites(10, 0.5) { Features = 2 }.Table(1) + $"x,control,s0,{age},1,2\n";
        var error = Assert.Throws<EegInputException>(() => Evaluate(table, Pipeline.Spectral.Correcting(null, fact)));
        Assert.Contains(expected, error.Message);
    }

    [Fact]
    public void The_steps_survive_odd_features_and_are_saved_exactly()
    {
        // A constant feature, one that is constant within each site, and one that is 0 for all but one person.
        TrainingSet set = AtSites(Tables.Blobs(2, 12, 5, rowsEach: 3), person => person % 5 == 0 ? "a" : "b");
        for (int row = 0; row < set.RowCount; row++)
        {
            int person = set.Groups[row];
            ((double[])[3, person % 5 == 0 ? 1 : 2, person == 1 ? 1 : 0]).CopyTo(set.Features[row]);
        }

        foreach (FeatureStep step in (FeatureStep[])[new CombatStep(), new RegressOutStep { Facts = ["site"] }])
        {
            FittedStep fitted = step.Fit(set), reloaded = Read<FittedStep>(SettingsWriter.Fingerprint(fitted));
            TrainingSet output = reloaded.Apply(set);
            Assert.Equal(fitted.Apply(set).Features.Values, output.Features.Values);
            Assert.All(output.Features.Values, value => Assert.InRange(value, -20, 20));
            Assert.All(output.Features.Moments().Deviations[..2], deviation => Assert.InRange(deviation, 0, 1e-9));
            Assert.Equal([true, false], [reloaded.Takes(5), reloaded.Takes(4)]);
            Assert.Contains("site", Assert.Throws<EegInputException>(() => fitted.Apply(new double[5], [])).Message);
            IsTheSameOnAnyThread(step.Fit, set);
        }
    }

    [Fact]
    public void A_feature_that_is_often_zero_keeps_its_zeros_and_gets_one_mean_at_every_site()
    {
        double[][] rows = [[0], [0], [1], [3], [0], [0], [2], [6]];
        var set = new TrainingSet(FeatureMatrix.Of(rows), ["f"], new int[8], [.. Enumerable.Range(0, 8)], 1, 0);
        set = AtSites(set, person => $"s{person / 4}");
        Close.Equal([0, 0, 1.5, 4.5, 0, 0, 1.5, 4.5], new CombatStep().Fit(set).Apply(set).Features.Values, 1e-12);
    }

    [Fact]
    public void A_new_site_is_estimated_from_its_healthy_people()
    {
        TrainingSet set = AtSites(Tables.Blobs(2, 60, 6, gap: 5), person => $"s{person / 2 % 2}");
        var chain = new FittedChain { Steps = [new CombatStep().Fit(set)], Classifier = new LdaClassifier().Fit(set) };
        PersonFacts nobody = PersonFacts.None("a stranger");
        Assert.Contains("a stranger", Assert.Throws<EegInputException>(() => chain.For(nobody)).Message);

        static double[] Moved(double[] row) => [.. row.Select((value, i) => 2 * value + 10 * i)];
        FittedChain local = chain.WithSite(
            [.. set.Select(set.RowsOf(1)).Rows().Select(row => (FeatureMatrix.Of([Moved(row)]), nobody))]);
        TrainingSet patients = set.Select(set.RowsOf(0));
        double[] restored = patients.Map(row => [.. local.For(nobody).Transform(Moved(row))]).Features.Moments().Means;
        Assert.All(restored.Zip(patients.Features.Moments().Means), pair => Assert.Equal(pair.Second, pair.First, 0.4));
    }

    [Fact]
    public void Added_controls_share_half_of_their_class_and_every_classifier_heeds_it()
    {
        string[] sites = ["home", "home", "home", "x", "y", "y", "y"];
        double[][] rows = [[0], [1], [4], [5], [6], [7], [9]];
        var plain = new TrainingSet(FeatureMatrix.Of(rows), ["f"], [0, 0, 1, 1, 1, 1, 1], [0, 1, 2, 3, 4, 5, 6], 2, 0);
        TrainingSet set = AtSites(plain, person => sites[person]) with { BalancedSites = "site" };
        double[] shares = [1, 1, 1, 0.5, 0.5 / 3, 0.5 / 3, 0.5 / 3];
        Close.Equal([.. shares.Select(share => share * 7 / 4)], set.Weights(balanced: true), 1e-12);
        Close.Equal(4 / 2.0 + 5 / 4.0 + 22 / 12.0, ClassRows.Of(set)[1].Mean[0], 1e-12);
    }

    private static TrainingSet AtSites(TrainingSet set, Func<int, string> siteOf)
    {
        Dictionary<int, PersonFacts> people = set.Groups.Distinct().ToDictionary(
            person => person,
            person => new PersonFacts(person.ToString(CultureInfo.InvariantCulture), _ => [siteOf(person)]));
        return set with { Facts = Array.ConvertAll(set.Groups, person => people[person]) };
    }

    private static (SiteRow[] Rows, double[] Harmonised) NeuroCombat()
    {
        using var file = JsonDocument.Parse(File.ReadAllText(TestPaths.InRepository("tests/reference/combat.json")));
        T Get<T>(string key) => file.RootElement.GetProperty(key).Deserialize<T>()!;
        IEnumerable<SiteRow> rows = Get<string[]>("site").Zip(Get<float[]>("age"), Get<float[][]>("features"))
            .Select(row => new SiteRow { Site = row.First, Age = row.Second, Features = row.Third });
        return ([.. rows], [.. Get<double[][]>("harmonised").SelectMany(row => row)]);
    }

    private static double[] Output(ITransformer model, IDataView data) =>
        [.. model.Transform(data).GetColumn<float[]>("Features").SelectMany(row => row, (_, value) => (double)value)];

    private double MeanAuc(SimulatedSites sites, Pipeline pipeline) =>
        Enumerable.Range(0, 4).Average(seed => Evaluate(sites.Table(seed), pipeline).Pipelines[0].Auc);

    private EvaluationResult Evaluate(string table, Pipeline pipeline, EvaluationSettings? settings = null) =>
        NullCohorts.Evaluate(table, _folder.File("sites.csv"), pipeline, settings ?? FiveFolds);

    private sealed class SiteRow
    {
        public string Site { get; set; } = "";

        public float Age { get; set; }

        [VectorType(8)]
        public float[] Features { get; set; } = [];
    }
}
