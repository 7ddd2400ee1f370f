using EegML.Cleaning;
using EegML.Data;
using EegML.Features;
using EegML.Learning;
using EegML.Settings;
using EegML.Studies;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace EegML.Extension.Tests;

/// <summary>Training and scoring without ML.NET is an optimisation, so it must give what the estimator gives.</summary>
public sealed class RouteContractTests : IDisposable
{
    private const string Usual = "features: [hjorth]";

    private static readonly Cohort Training = People.Cohort();

    // What a component needs beyond its name. One that is not listed is tried with its defaults.
    private static readonly Dictionary<string, string> Needs = new()
    {
        ["interpolate"] = Usual + ", cleaning: [{ type: interpolate, channels: Cz }]",
        ["notch"] = Usual + ", cleaning: [{ type: notch, frequency: 30 }]",
        ["bipolar"] = Usual + ", cleaning: [{ type: bipolar, pairs: [F3-C3, C3-P3] }]",
        ["keep"] = Usual + ", steps: [{ type: keep, features: 'O1.*' }]",
        ["tangent-space"] = "features: [covariance], steps: [tangent-space]",
    };

    private readonly TempFolder _folder = new();
    private readonly MLContext _ml = new(0);

    public static TheoryData<string> EveryComponent
    {
        get
        {
            // Experiment files know the components of every package.
            _ = Experiment.BuiltIn;
            static IEnumerable<string> Each<T>(Func<string, Type, string> keys)
                where T : class =>
                Components.Of<T>().Select(known => Needs.GetValueOrDefault(known.Key) ?? keys(known.Key, known.Value));
            return
            [
                .. Each<CleaningStep>((name, _) => $"{Usual}, cleaning: [{name}]"),
                .. Each<Extractor>((name, _) => $"features: [{name}]"),
                .. Each<Segmentation>((name, _) => $"features: [{{ type: hjorth, windows: {name} }}]"),
                .. Each<SpectralEstimator>((name, _) => $"features: [{{ type: band-power, estimator: {name} }}]"),
                .. Each<FeatureStep>((name, _) => $"{Usual}, steps: [{name}]").Where(keys => !ReadsFacts(keys)),
                .. Each<Classifier>((name, type) => type.IsAssignableTo(typeof(NetworkClassifier))
                    ? $"level: epoch, features: [samples], classifier: {{ type: {name}, passes: 1 }}"
                    : $"{Usual}, classifier: {name}"),
            ];
        }
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(EveryComponent))]
    [InlineData("vote: [{ features: [spectral], weight: 3 }, { features: [hjorth], level: epoch, classifier: lda }]")]
    [InlineData(Usual + ", grid: { classifier.c: [0.01, 1], epochs.seconds: [2, 5] }")]
    public void The_estimator_and_the_fast_route_agree(string keys)
    {
        Pipeline pipeline = Parse(keys);
        Subject[] strangers = [People.Person(100), People.Person(101)];
        EegModel model = EegModel.Train(Training, pipeline, seed: 3);
        double[] expected = [.. strangers.Select(person => model.Score(person).Probability)];

        IDataView unseen = Rows(EpochSet.For(Cohort.FromSubjects(strangers), pipeline));
        Close.Equal(expected, [.. Fit(Training, pipeline).Transform(unseen).GetColumn<float>("Probability")], 1e-6);
    }

    [Fact]
    public void A_member_of_a_vote_sits_out_on_both_routes()
    {
        Pipeline vote = Parse(
            "vote: [{ features: [spectral], channels: [C4, P3, P4, O1, O2] },"
            + " { features: [hjorth], channels: [F3, Fz, F4, C3] }]");
        Cohort mixed =
            Cohort.FromSubjects(Enumerable.Range(0, 10).Select(n => People.Person(n, channels: n < 8 ? 11 : 5)));
        EegModel model = EegModel.Train(mixed, vote, seed: 3);
        double[] expected = [.. mixed.Subjects.Select(person => model.Score(person).Probability)];

        IDataView rows = Rows(EpochSet.For(mixed, vote));
        Close.Equal(expected, [.. Fit(mixed, vote).Transform(rows).GetColumn<float>("Probability")], 1e-6);
        model.Save(_folder.File("model.zip"));
        ITransformer saved = _ml.Model.Load(_folder.File("model.zip"), out _);
        Close.Equal(expected, [.. saved.Transform(rows).GetColumn<float>("Probability")], 1e-6);
    }

    [Fact]
    public void Rows_of_one_epoch_each_train_the_same_model()
    {
        var epochs = new EpochSet(Training);
        EegEstimator estimator = _ml.BinaryClassification.Trainers.EegPipeline(Pipeline.Default, epochs.Layout);
        EegTransformer Model(RowLevel level) => estimator.Fit(_ml.Data.LoadFromEnumerable(epochs.Rows(level)));
        float[] Scores(RowLevel level) => [.. Model(level).Transform(Rows(epochs)).GetColumn<float>("Score")];
        Assert.Equal(Scores(RowLevel.Subject), Scores(RowLevel.Epoch));
    }

    [Fact]
    public void Rows_that_were_read_another_way_are_refused()
    {
        Pipeline clipping = Pipeline.Spectral with { Cleaning = [new Clip()] };
        var error = Assert.Throws<EegInputException>(
            () => _ml.BinaryClassification.Trainers.EegPipeline(clipping, new EpochSet(Training)));
        Assert.Contains("EpochSet.For", error.Message);
    }

    [Theory]
    [InlineData("combat")]
    [InlineData("{ type: regress-out, facts: [age] }")]
    public void A_step_that_reads_facts_is_refused_on_rows_that_have_none(string step)
    {
        Pipeline pipeline = Parse($"{Usual}, steps: [{step}]");
        var error = Assert.Throws<EegInputException>(
            () => _ml.BinaryClassification.Trainers.EegPipeline(pipeline, new EpochSet(Training)));
        Assert.Contains("Harmonise and RegressOut", error.Message);
    }

    private static bool ReadsFacts(string keys) => keys.Contains("[combat]") || keys.Contains("[regress-out]");

    private Pipeline Parse(string keys) =>
        Experiment.Load(_folder.Write("one.yaml", $"pipelines: [{{ name: one, {keys} }}]")).Pipelines[0];

    private IDataView Rows(EpochSet epochs) => _ml.Data.LoadFromEnumerable(epochs.Rows().ToArray());

    private EegTransformer Fit(Cohort cohort, Pipeline pipeline)
    {
        EpochSet epochs = EpochSet.For(cohort, pipeline);
        return _ml.BinaryClassification.Trainers.EegPipeline(pipeline, epochs, seed: 3).Fit(Rows(epochs));
    }
}
