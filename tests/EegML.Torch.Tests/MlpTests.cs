using EegML.Data;
using EegML.Learning;
using EegML.Settings;
using EegML.Tests.Learning;
using TorchSharp;
using static EegML.Tests.Learning.ClassifierContract;

namespace EegML.Torch.Tests;

public class MlpTests
{
    public static TheoryData<string> Networks =>
    [
        .. Variants([typeof(MlpClassifier)], typeof(Classifier)),
        """{"type": "mlp", "hidden": [8, 5], "activation": "logsig"}""",
        """{"type": "mlp", "hidden": "8, 6", "trainer": "rprop"}""",
    ];

    [Theory]
    [MemberData(nameof(Networks))]
    public void It_keeps_the_contract_of_every_classifier(string json)
    {
        Classifier classifier = Read<Classifier>(json, TorchComponents.All);
        LearnsAndIsSavedExactly(classifier);
        SurvivesDegenerateSets(classifier);
        IsTheSameOnAnyThread(classifier.Fit, Tables.Blobs(3, 5, 30, rowsEach: 8, gap: 0.2));
        TrainingSet set = Tables.Blobs(2, 6, 3);
        EndsWhenDamaged(classifier.Fit(set), set);
    }

    [Theory]
    [MemberData(nameof(Networks))]
    public void It_learns_what_no_line_can(string json)
    {
        static TrainingSet Xor(int seed)
        {
            double[][] rows = Tables.Blobs(2, 150, 2, gap: 0, seed: seed).Rows();
            return Tables.Of(rows, rows.Select(row => row[0] * row[1] > 0 ? 0 : 1));
        }

        Assert.InRange(Read<Classifier>(json, TorchComponents.All).Fit(Xor(1)).Accuracy(Xor(2)), 0.85, 1);
    }

    [Theory]
    [MemberData(nameof(Networks))]
    public void The_kept_weights_are_the_best_on_whole_validation_people(string json)
    {
        TrainingSet set = Tables.Blobs(2, 12, 20, rowsEach: 4, gap: 0.4);
        FittedClassifier model = Read<Classifier>(json, TorchComponents.All).Fit(set);
        (LearningCurve curve, IReadOnlyList<int> aside) = (set.Log.Curve!, set.Log.ValidationGroups);
        Assert.Equal([0, 0, 0, 1, 1, 1], aside.Select(person => person % 2).Order());
        Assert.Equal(curve.Validation.Skip(1).Min(), curve.Validation[curve.Best]);
        Assert.Equal(json.Contains("rprop", StringComparison.Ordinal) ? 30 : 6, curve.Training.Count - 1 - curve.Best);
        Close.Equal(0.25, curve.Training[0], 1e-5);

        // The curve comes from libtorch and the outputs from managed code.
        double ErrorOf(bool isAside) => set.Rows().Index().Where(row => aside.Contains(set.Groups[row.Index]) == isAside)
            .Average(row => Math.Pow(model.RegressionOutput(row.Item)!.Value - (1 - set.Labels[row.Index]), 2));
        Close.Equal([curve.Training[curve.Best], curve.Validation[curve.Best]], [ErrorOf(false), ErrorOf(true)], 1e-5);
        Assert.Equal(set.Rows().Select(row => model.RegressionOutput(row) > 0.5 ? 0 : 1), model.Predict(set));
    }

    [Fact]
    public void Validation_people_do_not_move_the_weights()
    {
        TrainingSet set = Tables.Blobs(2, 8, 5, rowsEach: 2), changed = set.Map(row => row);
        var settings = new MlpClassifier { Iterations = 5 };
        settings.Fit(set);
        foreach (int row in Enumerable.Range(0, 32).Where(row => set.Log.ValidationGroups.Contains(set.Groups[row])))
            changed.Features[row].Fill(9);
        settings.Fit(changed);
        Assert.Equal(set.Log.Curve!.Training, changed.Log.Curve!.Training);
        Assert.NotEqual(set.Log.Curve.Validation, changed.Log.Curve.Validation);
    }

    [Fact]
    public void Without_validation_Levenberg_Marquardt_descends_to_an_exact_fit()
    {
        TrainingSet set = Tables.Blobs(2, 10, 6, gap: 0);
        new MlpClassifier { ValidationFraction = 0 }.Fit(set);
        LearningCurve curve = set.Log.Curve!;
        Assert.Empty(curve.Validation);
        Assert.Equal(curve.Training.OrderDescending(), curve.Training);
        Assert.InRange(curve.Training[curve.Best], 0, 1e-8);
    }

    [Fact]
    public void Another_seed_gives_another_network()
    {
        TrainingSet set = Tables.Blobs(2, 6, 3);
        Assert.NotEqual(new MlpClassifier().Fit(set).Logits(set), new MlpClassifier().Fit(set with { Seed = 8 }).Logits(set));
    }

    [Theory]
    [MemberData(nameof(Networks))]
    public void A_fit_leaves_no_tensor_behind(string json)
    {
        static long Live() => DisposeScopeManager.Statistics.ThreadTotalLiveCount;
        (long live, long made) = (Live(), DisposeScopeManager.Statistics.CreatedInScopeCount);
        Read<Classifier>(json, TorchComponents.All).Fit(Tables.Blobs(3, 6, 3));
        Assert.True(DisposeScopeManager.Statistics.CreatedInScopeCount > made);
        Assert.Equal(live, Live());
    }

    [Fact]
    public void A_network_too_large_for_Levenberg_Marquardt_is_left_to_Rprop()
    {
        TrainingSet set = Tables.Blobs(3, 20, 90, rowsEach: 70);
        var settings = new MlpClassifier { Hidden = [100], Iterations = 10 };
        Assert.Contains("trainer: rprop", Assert.Throws<EegInputException>(() => settings.Fit(set)).Message);
        Assert.InRange((settings with { Trainer = MlpTrainer.Rprop }).Fit(set).Accuracy(Tables.Blobs(3, 20, 90, seed: 2)), 0.9, 1);
    }

    [Fact]
    public void Impossible_settings_and_features_get_a_clear_error()
    {
        Assert.Throws<EegInputException>(() => SettingsValidator.Check(new MlpClassifier { Hidden = [] }));
        Assert.Throws<EegInputException>(() => SettingsValidator.Check(new MlpClassifier { Hidden = [4, 0] }));
        TrainingSet huge = Tables.Blobs(2, 4, 2).Map(row => [row[0] * 1e30, row[1]]);
        Assert.Contains("standardize", Assert.Throws<EegInputException>(() => new MlpClassifier().Fit(huge)).Message);
    }
}
