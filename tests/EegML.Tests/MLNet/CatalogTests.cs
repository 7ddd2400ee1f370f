using EegML.Data;
using EegML.Evaluation;
using EegML.Learning;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace EegML.Tests.MLNet;

public sealed class CatalogTests : IDisposable
{
    // So strong an effect that no cross-validation is fitted again with the same mix.
    private readonly TestCohort _cohort = new(effect: 8);
    private readonly MLContext _ml = new(0);
    private readonly EpochSet _epochs;

    public CatalogTests() => _epochs = new(_cohort.Load());

    public void Dispose() => _cohort.Dispose();

    [Fact]
    public void The_Lda_trainer_matches_scikit_learn()
    {
        TableRow[] rows = [.. Reference.Values("table").Chunk(3).Zip(
            Reference.Values("tableLabels"),
            (row, label) => new TableRow { Features = [.. row.Select(value => (float)value)], Label = label == 1 })];
        IDataView data = _ml.Data.LoadFromEnumerable(rows);
        IDataView scored = _ml.BinaryClassification.Trainers.Lda(subjectColumnName: null).Fit(data).Transform(data);

        // The reference weighs the classes by their size, and the trainer equally.
        double priors = Math.Log((double)rows.Count(row => row.Label) / rows.Count(row => !row.Label));
        Close.Equal(
            Reference.Values("lda_ledoitWolf_probability"),
            [.. scored.GetColumn<float>("Score").Select(score => 1 / (1 + Math.Exp(-score - priors)))],
            1e-4);
    }

    [Theory]
    [InlineData(RowLevel.Subject)]
    [InlineData(RowLevel.Epoch)]
    public void An_MLNet_pipeline_cross_validates_as_the_evaluator_does(RowLevel level)
    {
        IDataView rows = Rows(level), features = _ml.Data.Cache(_ml.Transforms.Eeg().Spectral("Features", _epochs.Layout).Fit(rows).Transform(rows));
        CrossValidationResult metrics = _ml.BinaryClassification.CrossValidateBySubject(
            features,
            _ml.Transforms.Eeg().Step("Features", new SelectStep())
                .Append(_ml.BinaryClassification.Trainers.EegBinary(new LogisticClassifier())));
        Pipeline selecting = Pipeline.Spectral with { Level = level, Steps = [new SelectStep()] };
        PipelineResult expected = Evaluator.Evaluate(_cohort.Load(), [selecting]).Pipelines[0];
        Close.Equal([expected.Brier, expected.Auc], [metrics.Brier, metrics.Auc], 1e-6);
    }

    [Fact]
    public void Ours_and_stock_transformers_mix_and_survive_plain_saving()
    {
        IDataView rows = Rows(RowLevel.Epoch);
        var model = _ml.Transforms.Eeg().BandPower("Power", _epochs.Layout)
            .Append(_ml.Transforms.Eeg().BandCovariance("Covariance", _epochs.Layout))
            .Append(_ml.Transforms.Concatenate("Features", "Power", "Covariance"))
            .Append(_ml.Transforms.Eeg().Step("Features", new PcaStep { Components = 6 }))
            .Append(_ml.Transforms.NormalizeMeanVariance("Features"))
            .Append(_ml.BinaryClassification.Trainers.LbfgsLogisticRegression(l1Regularization: 0))
            .Fit(rows);
        string zip = _cohort.Folder.File("mixed.zip");
        _ml.Model.Save(model, rows.Schema, zip);
        float[] expected = [.. model.Transform(rows).GetColumn<float>("Probability")];
        Assert.InRange(expected.Max() - expected.Min(), 0.3, 1);
        Close.Equal([.. expected], [.. new MLContext().Model.Load(zip, out _).Transform(rows).GetColumn<float>("Probability")], 1e-5);
        Assert.Contains("LoadEeg", Assert.Throws<EegInputException>(() => EegModel.Load(zip)).Message);
    }

    [Fact]
    public void MLNets_own_evaluator_and_prediction_engine_read_our_trainers()
    {
        IDataView rows = Rows(RowLevel.Subject);
        var model = _ml.Transforms.Eeg().Spectral("Features", _epochs.Layout).Append(_ml.BinaryClassification.Trainers.Lda()).Fit(rows);
        Assert.Equal(1, _ml.BinaryClassification.Evaluate(model.Transform(rows)).AreaUnderRocCurve);
        using var engine = _ml.Model.CreatePredictionEngine<EpochRow, EegPrediction>(model);
        Assert.All(_epochs.Rows(), row => Assert.Equal(row.Label, engine.Predict(row).PredictedLabel));
    }

    [Fact]
    public void A_multiclass_trainer_names_its_classes()
    {
        _cohort.Table(person => $"group{person % 3}");
        EpochRow[] rows = [.. new EpochSet(_cohort.Load()).Rows()];
        IDataView data = _ml.Data.LoadFromEnumerable(rows);
        var model = _ml.Transforms.Eeg().Spectral("Features", _epochs.Layout)
            .Append(_ml.MulticlassClassification.Trainers.EegMulticlass(new LogisticClassifier { C = 100 }, ["group2", "group0", "group1"]))
            .Fit(data);
        Assert.Equal(["group2", "group0", "group1"], model.LastTransformer.OutputNames);
        Assert.Equal(rows.Select(row => row.Class), model.Transform(data).GetColumn<string>("PredictedClass"));
    }

    [Fact]
    public void A_loaded_extractor_can_be_extended_and_saved_again()
    {
        IDataView rows = Rows(RowLevel.Subject);
        string zip = _cohort.Folder.File("again.zip");
        _ml.Model.Save(_ml.Transforms.Eeg().Spectral("Features", _epochs.Layout).Fit(rows), rows.Schema, zip);
        ITransformer extractor = _ml.Model.Load(zip, out _);
        var model = ((TransformerChain<ITransformer>)extractor).Append(_ml.BinaryClassification.Trainers.Lda().Fit(extractor.Transform(rows)));
        _ml.Model.Save(model, rows.Schema, zip);
        Assert.Equal(model.Transform(rows).GetColumn<float>("Score"), _ml.Model.LoadEeg(zip, out _).Transform(rows).GetColumn<float>("Score"));
    }

    [Fact]
    public void A_pipeline_of_ones_own_is_audited_too()
    {
        _cohort.Write(3, _cohort.Simulator.Person(1));
        IDataView rows = Rows(RowLevel.Subject);
        rows = _ml.Transforms.Conversion.MapValueToKey("Subject")
            .Append(_ml.Transforms.Eeg().Spectral("Features", _epochs.Layout)).Fit(rows).Transform(rows);
        CrossValidationResult result = _ml.BinaryClassification.CrossValidateBySubject(
            _ml.Data.Cache(rows), _ml.BinaryClassification.Trainers.LbfgsLogisticRegression(l1Regularization: 1e4f), numberOfFolds: 3);
        Assert.Equal(("constant-scores", "sim-001"), (result.Warnings.Single().Code, result.Predictions[0].Subject));
        Assert.StartsWith("sim-001, sim-003 hold the same signal", _epochs.Warnings.Single().Message);
    }

    [Fact]
    public void A_wrong_column_or_row_is_named_with_what_was_expected()
    {
        EegEstimator spectral = _ml.Transforms.Eeg().Spectral("Features", _epochs.Layout);
        IDataView wrong = _ml.Data.LoadFromEnumerable([new EpochRow { Epochs = new float[7] }]);
        Assert.Contains("'Subject': expected Vector<Single>, but it is String", Assert.Throws<ArgumentOutOfRangeException>(
            () => _ml.Transforms.Eeg().Spectral("Features", _epochs.Layout, inputColumnName: "Subject").Fit(wrong)).Message);
        Assert.Contains(
            "epochs of 5000 values",
            Assert.Throws<EegInputException>(() => spectral.Fit(wrong).Transform(wrong).GetColumn<float[]>("Features").ToArray()).Message);
    }

    private IDataView Rows(RowLevel level) => _ml.Data.LoadFromEnumerable(_epochs.Rows(level).ToArray());

    private sealed class TableRow
    {
        [VectorType(3)]
        public float[] Features { get; set; } = [];

        public bool Label { get; set; }
    }
}
