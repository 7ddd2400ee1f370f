using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using EegML.Cleaning;
using EegML.Features;
using EegML.Learning;
using EegML.Settings;
using Microsoft.ML;

namespace EegML.Extension.Tests;

internal static class OwnComponents
{
    [ModuleInitializer]
    public static void Register()
    {
        // One test loads a second copy of this assembly.
        if (AssemblyLoadContext.GetLoadContext(typeof(OwnComponents).Assembly) != AssemblyLoadContext.Default)
            return;
        Components.Register<Autocorrelation>();
        Components.Register<BandShare>();
        Components.Register<Clip>();
        Components.Register<Centre>();
        Components.Register<Offsets>();
        Components.Register<NearestMean>();
        Components.Register<ClassMeans>();
        Components.Register<MaximumEntropy>();
    }
}

[Component("autocorrelation")]
internal sealed record Autocorrelation : ChannelExtractor
{
    [Within(1, 100)]
    public int Lag { get; init; } = 4;

    public override SignalKernel BindSignal(EpochLayout layout) => new([$"autocorrelation.{Lag}"], (signal, values) =>
    {
        double power = 0;
        for (int i = Lag; i < signal.Length; i++)
        {
            values[0] += signal[i] * signal[i - Lag];
            power += signal[i] * signal[i];
        }

        values[0] /= power;
    });
}

[Component("clip")]
internal sealed record Clip(float Limit = 15) : CleaningStep
{
    public override CleaningKernel Bind(SignalLayout input) => new(input, (block, _) =>
    {
        foreach (ref float sample in block.Samples)
            sample = Math.Clamp(sample, -Limit, Limit);
        return block;
    });
}

[Component("centre")]
internal sealed record Centre : FeatureStep
{
    public override bool UsesLabels => false;

    public override FittedStep Fit(TrainingSet training) => new Offsets(NearestMean.MeanOf(training));
}

[Component("offsets")]
internal sealed record Offsets(double[] Means) : FittedStep
{
    public override int OutputWidth => Means.Length;

    public override IReadOnlyList<string> OutputNames(IReadOnlyList<string> inputNames) => inputNames;

    public override void Apply(ReadOnlySpan<double> input, Span<double> output)
    {
        for (int i = 0; i < Means.Length; i++)
            output[i] = input[i] - Means[i];
    }
}

[Component("nearest-mean")]
internal sealed record NearestMean : Classifier
{
    public double Sharpness { get; init; } = 0.1;

    public static double[] MeanOf(TrainingSet set)
    {
        double Mean(int column) => Enumerable.Range(0, set.RowCount).Average(row => set.Features[row][column]);
        return [.. Enumerable.Range(0, set.Features.Columns).Select(Mean)];
    }

    public override FittedClassifier Fit(TrainingSet training) => new ClassMeans(
        [.. Enumerable.Range(0, training.ClassCount).Select(label => MeanOf(training.Select(training.RowsOf(label))))],
        Sharpness);
}

[Component("class-means")]
internal sealed record ClassMeans(double[][] Means, double Sharpness) : FittedClassifier
{
    public override void Logits(ReadOnlySpan<double> features, Span<double> logits)
    {
        for (int label = 0; label < Means.Length; label++)
        {
            for (int i = 0; i < features.Length; i++)
                logits[label] -= Sharpness * Math.Pow(features[i] - Means[label][i], 2);
        }
    }
}

[Component("maximum-entropy")]
internal sealed record MaximumEntropy : EstimatorClassifier
{
    public float L2 { get; init; } = 1;

    protected override bool IsMulticlass => true;

    protected override IEstimator<ITransformer> CreateEstimator(MLContext ml, TrainingSet training) =>
        ml.MulticlassClassification.Trainers.LbfgsMaximumEntropy(new()
        {
            L1Regularization = 0,
            L2Regularization = L2,
            OptimizationTolerance = 1e-8f,
            ExampleWeightColumnName = WeightColumn,
            NumberOfThreads = 1,
        });
}
