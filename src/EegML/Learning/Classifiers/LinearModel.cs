using EegML.Settings;
using EegML.Signals;

namespace EegML.Learning;

/// <summary>One weight vector and bias for each class. With one vector fewer than classes, the last class scores 0.</summary>
[Component("linear")]
internal sealed record LinearModel : FittedClassifier, ISelfChecking
{
    public required double[][] Weights { get; init; }

    public required double[] Biases { get; init; }

    public string? Fault() =>
        Weights.Length > 0 && Biases.Length == Weights.Length && Array.TrueForAll(Weights, row => row.Length == Weights[0].Length)
            ? null
            : "a linear model's sizes disagree.";

    public override void Logits(ReadOnlySpan<double> features, Span<double> logits)
    {
        logits.Clear();
        for (int k = 0; k < Weights.Length; k++)
            logits[k] = Vectors.Dot(features, Weights[k]) + Biases[k];
    }

    internal override bool Takes(int width, int classes) =>
        Weights[0].Length == width && AreEnough(Weights.Length, classes);
}
