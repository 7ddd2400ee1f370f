using EegML.Settings;
using EegML.Signals;

namespace EegML.Learning;

/// <summary>With z = (x - mean) x scales, the squared distance is |Az|^2, or |z|^2 - |Az|^2 where the axes A are subtracted.</summary>
internal sealed record ClassMetric : ISelfChecking
{
    public required double[] Mean { get; init; }

    public required double[] Scales { get; init; }

    /// <summary>An axis may be shorter than z; it ends in zeros.</summary>
    public required double[][] Axes { get; init; }

    public required bool SubtractsAxes { get; init; }

    public required double Bias { get; init; }

    public string? Fault() =>
        Scales.Length == Mean.Length && Array.TrueForAll(Axes, axis => axis.Length <= Mean.Length) ? null : "a class's sizes disagree.";

    public double SquaredDistance(ReadOnlySpan<double> features)
    {
        using var scratch = new Pooled<double>(features.Length);
        Span<double> scaled = scratch.Span;
        for (int column = 0; column < scaled.Length; column++)
            scaled[column] = (features[column] - Mean[column]) * Scales[column];
        double alongAxes = 0;
        foreach (double[] axis in Axes)
        {
            double along = Vectors.Dot(axis, scaled);
            alongAxes += along * along;
        }

        return SubtractsAxes ? Vectors.Dot(scaled, scaled) - alongAxes : alongAxes;
    }
}

/// <summary>Each class scores its bias less half its squared distance.</summary>
[Component("distances")]
internal sealed record ClassDistances : FittedClassifier
{
    public required ClassMetric[] Classes { get; init; }

    public override void Logits(ReadOnlySpan<double> features, Span<double> logits)
    {
        for (int k = 0; k < logits.Length; k++)
            logits[k] = Classes[k].Bias - Classes[k].SquaredDistance(features) / 2;
    }

    internal override bool Takes(int width, int classes) =>
        Classes.Length == classes && Array.TrueForAll(Classes, metric => metric.Mean.Length == width);
}
