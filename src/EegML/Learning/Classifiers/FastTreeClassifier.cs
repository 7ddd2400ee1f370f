using EegML.Settings;

namespace EegML.Learning;

/// <summary>ML.NET's gradient-boosted trees, with defaults that suit small cohorts; one against the rest for more than two classes.</summary>
[Component("fast-tree")]
public sealed record FastTreeClassifier : Classifier
{
    /// <summary>Creates the settings. Boosted scores are overconfident, so they are calibrated by default.</summary>
    public FastTreeClassifier() => (Calibrate, Standardize) = (true, false);

    /// <summary>The number of trees.</summary>
    [Within(1, 10_000)]
    public int Trees { get; init; } = 60;

    /// <summary>The most leaves in a tree.</summary>
    [Within(2, 4096)]
    public int Leaves { get; init; } = 4;

    /// <summary>The fewest rows in a leaf. The default, auto, is a tenth of the training rows.</summary>
    [Within(1, AllowsAuto = true)]
    public int? MinimumLeafSize { get; init; }

    /// <summary>How much of each tree's correction is applied.</summary>
    [Within(0, 1, ExcludesMinimum = true)]
    public double LearningRate { get; init; } = 0.1;

    /// <summary>The share of the features that each tree may use.</summary>
    [Within(0, 1, ExcludesMinimum = true)]
    public double FeatureFraction { get; init; } = 0.2;

    /// <inheritdoc/>
    public override FittedClassifier Fit(TrainingSet training) => StockTrainers.FastTree(training, this);
}

/// <summary>A regression tree. A child below zero is the leaf at its bitwise complement.</summary>
internal sealed record Tree : ISelfChecking
{
    public required int[] Features { get; init; }

    public required double[] Thresholds { get; init; }

    public required int[] Left { get; init; }

    public required int[] Right { get; init; }

    public required double[] Leaves { get; init; }

    // A child always comes after its parent, so no walk can loop.
    public string? Fault() =>
        Thresholds.Length == Features.Length && Leaves.Length > Features.Length && LeadOnward(Left) && LeadOnward(Right)
            ? null
            : "a tree is damaged.";

    public double Evaluate(ReadOnlySpan<double> features)
    {
        int node = Features.Length == 0 ? ~0 : 0;

        // ML.NET compares in single precision.
        while (node >= 0)
            node = (float)features[Features[node]] <= (float)Thresholds[node] ? Left[node] : Right[node];
        return Leaves[~node];
    }

    private bool LeadOnward(int[] children) =>
        children.Length == Features.Length && children.Index().All(child => child.Item < 0
            ? ~child.Item < Leaves.Length
            : child.Item > child.Index && child.Item < children.Length);
}

/// <summary>One sum of trees for each class. With one sum fewer than classes, the last class scores 0.</summary>
[Component("trees")]
internal sealed record TreeEnsembles : FittedClassifier
{
    public required Tree[][] Ensembles { get; init; }

    public override void Logits(ReadOnlySpan<double> features, Span<double> logits)
    {
        logits.Clear();
        for (int k = 0; k < Ensembles.Length; k++)
        {
            foreach (Tree tree in Ensembles[k])
                logits[k] += tree.Evaluate(features);
        }
    }

    internal override bool Takes(int width, int classes) => AreEnough(Ensembles.Length, classes)
        && Ensembles.SelectMany(sum => sum).SelectMany(tree => tree.Features).All(input => input >= 0 && input < width);
}
