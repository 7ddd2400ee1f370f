using EegML.Settings;

namespace EegML.Learning;

/// <summary>What a binary ML.NET estimator learned: one transformer for two classes, else one for each class.</summary>
[Component("ml-net-binary")]
internal sealed record BinaryScores : FittedClassifier, ISelfChecking
{
    public required SavedTransformer[] Sides { get; init; }

    public string? Fault()
    {
        int classes = Sides.Length == 1 ? 2 : Sides.Length;
        return classes > 0 && Array.TrueForAll(Sides, side => side.Input.Classes == classes)
            ? null
            : "an ML.NET classifier's sizes disagree.";
    }

    public override void Logits(ReadOnlySpan<double> features, Span<double> logits)
    {
        logits.Clear();
        for (int k = 0; k < Sides.Length; k++)
        {
            Sides[k].Scorer.Score(features, logits.Slice(k, 1));

            // Against the rest, the classes' probabilities are scaled to sum to 1. A bare score is taken as log-odds.
            if (Sides[k].Output == "Probability")
                logits[k] = Sides.Length == 1 ? Probabilities.LogOdds(logits[k]) : Probabilities.Log(logits[k]);
        }
    }

    internal override bool Takes(int width, int classes) =>
        Array.TrueForAll(
            Sides, side => side.Input.Width == width && side.Input.Classes == classes && side.Scorer.Width == 1);
}
