using EegML.Settings;
using EegML.Signals;

namespace EegML.Learning;

/// <summary>One weight vector and bias for each class. With one vector fewer than classes, the last class scores 0.</summary>
[Component("linear")]
internal sealed record LinearModel : FittedClassifier
{
    public required double[][] Weights { get; init; }

    public required double[] Biases { get; init; }

    public override void Logits(ReadOnlySpan<double> features, Span<double> logits)
    {
        logits.Clear();
        for (int k = 0; k < Weights.Length; k++)
            logits[k] = Vectors.Dot(features, Weights[k]) + Biases[k];
    }
}
