using Microsoft.ML;
using Microsoft.ML.Calibrators;
using Microsoft.ML.Data;
using Microsoft.ML.Trainers;
using Microsoft.ML.Trainers.FastTree;

namespace EegML.Learning;

/// <summary>
/// Runs ML.NET's own trainers and copies out what they learn, so that scoring starts quickly. One thread a fit keeps them repeatable.
/// </summary>
internal static class StockTrainers
{
    // FastTree keeps its thread count in a static field.
    private static readonly Lock FastTreeGate = new();

    public static LinearModel Logistic(TrainingSet training, LogisticClassifier settings)
    {
        var ml = new MLContext(training.Seed);
        IDataView data = Load(ml, training, settings.Balanced, positive: 0);
        if (training.ClassCount == 2)
        {
            var trainers = ml.BinaryClassification.Trainers;
            LinearBinaryModelParameters binary = trainers.LbfgsLogisticRegression(new LbfgsLogisticRegressionBinaryTrainer.Options
            {
                L1Regularization = 0,
                L2Regularization = (float)(1 / settings.C),
                ExampleWeightColumnName = nameof(Row.Weight),
                OptimizationTolerance = 1e-8f,
                NumberOfThreads = 1,
            }).Fit(data).Model.SubModel;
            return new() { Weights = [Widen(binary.Weights)], Biases = [binary.Bias] };
        }

        var multiclass = ml.MulticlassClassification.Trainers;
        MaximumEntropyModelParameters model = multiclass.LbfgsMaximumEntropy(new LbfgsMaximumEntropyMulticlassTrainer.Options
        {
            LabelColumnName = nameof(Row.Class),
            L1Regularization = 0,
            L2Regularization = (float)(1 / settings.C),
            ExampleWeightColumnName = nameof(Row.Weight),
            OptimizationTolerance = 1e-8f,
            NumberOfThreads = 1,
        }).Fit(data).Model;
        VBuffer<float>[] weights = [];
        model.GetWeights(ref weights, out int classes);
        return new() { Weights = [.. weights.Take(classes).Select(vector => Widen(vector.DenseValues()))], Biases = Widen(model.GetBiases()) };
    }

    public static TreeEnsembles FastTree(TrainingSet training, FastTreeClassifier settings) => new()
    {
        Ensembles =
        [
            .. Enumerable.Range(0, training.ClassCount == 2 ? 1 : training.ClassCount)
                .Select(positive => CopyTrees(Boost(training, settings, positive).Model.SubModel.TrainedTreeEnsemble)),
        ],
    };

    internal static BinaryPredictionTransformer<CalibratedModelParametersBase<FastTreeBinaryModelParameters, PlattCalibrator>> Boost(
        TrainingSet training, FastTreeClassifier settings, int positive)
    {
        var ml = new MLContext(training.Seed);
        IDataView data = Load(ml, training, settings.Balanced, positive);
        var options = new FastTreeBinaryTrainer.Options
        {
            NumberOfTrees = settings.Trees,
            NumberOfLeaves = settings.Leaves,
            MinimumExampleCountPerLeaf = settings.MinimumLeafSize ?? Math.Max(1, training.Labels.Length / 10),
            LearningRate = settings.LearningRate,

            // A tree that draws no feature is empty, so a narrow table keeps more of them.
            FeatureFraction = Math.Min(1, Math.Max(settings.FeatureFraction, 5.0 / training.Features.Columns)),
            FeatureSelectionSeed = training.Seed,
            Seed = training.Seed,
            ExampleWeightColumnName = nameof(Row.Weight),
            NumberOfThreads = 1,
        };

        // With one thread it waits on its own tasks, which is safe only on a pool thread.
        lock (FastTreeGate)
            return Task.Run(() => ml.BinaryClassification.Trainers.FastTree(options).Fit(data)).GetAwaiter().GetResult();
    }

    private static Tree[] CopyTrees(RegressionTreeEnsemble ensemble) =>
    [
        .. ensemble.Trees.Select((tree, index) => new Tree
        {
            Features = [.. tree.NumericalSplitFeatureIndexes],
            Thresholds = Widen(tree.NumericalSplitThresholds),
            Left = [.. tree.LeftChild],
            Right = [.. tree.RightChild],
            Leaves = [.. tree.LeafValues.Select(leaf => leaf * ensemble.TreeWeights[index] + (index == 0 ? ensemble.Bias : 0))],
        }),
    ];

    private static IDataView Load(MLContext ml, TrainingSet training, bool balanced, int positive)
    {
        double[] weights = training.Weights(balanced);
        var schema = SchemaDefinition.Create(typeof(Row));
        schema[nameof(Row.Features)].ColumnType = new VectorDataViewType(NumberDataViewType.Single, training.Features.Columns);
        schema[nameof(Row.Class)].ColumnType = new KeyDataViewType(typeof(uint), training.ClassCount);
        Row[] rows =
        [
            .. training.Labels.Select((label, row) => new Row
            {
                Features = Array.ConvertAll(training.Features[row].ToArray(), value => (float)value),
                Label = label == positive,
                Class = (uint)label,
                Weight = (float)weights[row],
            }),
        ];
        return ml.Data.LoadFromEnumerable(rows, schema);
    }

    private static double[] Widen(IEnumerable<float> values) => [.. values.Select(value => (double)value)];

    private sealed class Row
    {
        public float[] Features { get; set; } = [];

        public bool Label { get; set; }

        public uint Class { get; set; }

        public float Weight { get; set; }
    }
}
