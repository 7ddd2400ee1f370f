using EegML;
using EegML.Data;
using EegML.Evaluation;
using EegML.Features;
using Microsoft.ML;

if (args is not [string cohortPath, string modelPath, string recordingPath])
{
    Console.Error.WriteLine("Usage: OwnPipeline COHORT MODEL.zip RECORDING");
    return 2;
}

var ml = new MLContext(seed: 0);

// Plain ML.NET runs a saved model. EegML reads and cleans the recording as the model's training data were.
ITransformer saved = ml.Model.Load(modelPath, out _);
EegModel model = EegModel.Load(modelPath);
using PredictionEngine<EpochRow, EegPrediction> engine = ml.Model.CreatePredictionEngine<EpochRow, EegPrediction>(saved);
Console.WriteLine(FormattableString.Invariant($"PredictionEngine: {engine.Predict(model.ReadEpochs(recordingPath)).Probability:0.00000}"));

// EegModel gives the same probability, with a verdict and the checks of the recording.
SubjectScore score = model.Score(recordingPath);
Console.WriteLine(FormattableString.Invariant($"EegModel: {score.Probability:0.00000} ({score.Verdict ?? "undecided"}, {score.Epochs} epochs)"));

// A pipeline of our own. Features need no label, so they are extracted once; all that is fitted stays inside the folds.
var epochs = new EpochSet(Cohort.Load(cohortPath));
IDataView rows = ml.Data.LoadFromEnumerable(epochs.Rows());
EegEstimator extract = ml.Transforms.Eeg().Extract("Features", epochs.Layout, [new BandPowerExtractor { Relative = true }, new HjorthExtractor()]);
IDataView features = ml.Data.Cache(extract.Fit(rows).Transform(rows));
IEstimator<ITransformer> learn = ml.Transforms.NormalizeMeanVariance("Features").Append(ml.BinaryClassification.Trainers.Lda());
CrossValidationResult result = ml.BinaryClassification.CrossValidateBySubject(features, learn, numberOfFolds: 5);
Console.WriteLine(FormattableString.Invariant($"Own pipeline: AUC {result.Auc:0.00} ({result.Intervals.Auc.Low:0.00} to {result.Intervals.Auc.High:0.00})"));
return 0;
