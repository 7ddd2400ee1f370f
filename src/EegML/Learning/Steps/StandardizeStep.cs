using EegML.Settings;
using EegML.Signals;

namespace EegML.Learning;

/// <summary>Brings each feature to mean 0 and deviation 1 over the training rows. A constant feature becomes 0.</summary>
[Component("standardize")]
public sealed record StandardizeStep : FeatureStep
{
    /// <inheritdoc/>
    public override bool UsesLabels => false;

    /// <inheritdoc/>
    public override FittedStep Fit(TrainingSet training) => Scaling.Of(training.Features);
}

[Component("scaling")]
internal sealed record Scaling : FittedStep
{
    public required double[] Means { get; init; }

    public required double[] Scales { get; init; }

    public override int OutputWidth => Means.Length;

    public static Scaling Of(FeatureMatrix features)
    {
        (double[] means, double[] scales) = features.Moments();
        for (int i = 0; i < scales.Length; i++)
            scales[i] = FeatureMatrix.IsConstant(means[i], scales[i]) ? 0 : 1 / scales[i];
        return new() { Means = means, Scales = scales };
    }

    public override IReadOnlyList<string> OutputNames(IReadOnlyList<string> inputNames) => inputNames;

    public override void Apply(ReadOnlySpan<double> input, Span<double> output) => Vectors.Standardize(output, input, Means, Scales);

    internal override TrainingSet Apply(TrainingSet training) =>
        training with { Features = training.Features.Standardized(Means, Scales) };

    internal override bool Takes(int width) => Means.Length == width && Scales.Length == width;
}
