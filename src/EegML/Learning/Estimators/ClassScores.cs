using EegML.Data;
using EegML.Settings;
using Microsoft.ML;

namespace EegML.Learning;

/// <summary>What a multiclass ML.NET estimator learned.</summary>
[Component("ml-net-multiclass")]
internal sealed record ClassScores : FittedClassifier, ISelfChecking
{
    private const int RowsExamined = 64;

    public required SavedTransformer Transformer { get; init; }

    /// <summary>For each class, its slot in the transformer's scores.</summary>
    public required int[] Slots { get; init; }

    /// <summary>Whether the scores are probabilities. Otherwise they are taken as logits.</summary>
    public required bool AreProbabilities { get; init; }

    public static ClassScores Of(SavedTransformer transformer, DataViewSchema.Column score, TrainingSet rows) => new()
    {
        Transformer = transformer,
        Slots = SlotsOf(score, rows.ClassCount),
        AreProbabilities = GivesProbabilities(transformer.Scorer, rows),
    };

    public string? Fault() => Slots.Order().SequenceEqual(Enumerable.Range(0, Transformer.Input.Classes))
        ? null
        : "an ML.NET classifier's classes disagree.";

    public override void Logits(ReadOnlySpan<double> features, Span<double> logits)
    {
        var scores = new double[Slots.Length];
        Transformer.Scorer.Score(features, scores);
        for (int k = 0; k < Slots.Length; k++)
            logits[k] = AreProbabilities ? Probabilities.Log(scores[Slots[k]]) : scores[Slots[k]];
    }

    internal override bool Takes(int width, int classes) =>
        Transformer.Input.Width == width && Slots.Length == classes && Transformer.Scorer.Width <= classes;

    // An estimator that begins with MapValueToKey numbers the classes again, in the order that it meets them.
    private static int[] SlotsOf(DataViewSchema.Column score, int classes)
    {
        int[] inOrder = [.. Enumerable.Range(0, classes)];
        string[]? names = TextAnnotation.Read(score, TextAnnotation.SlotNames)
            ?? TextAnnotation.Read(score, "TrainingLabelValues");
        if (names is null)
            return inOrder;
        int SlotOf(int label) =>
            Array.FindIndex(names, name => name == MatrixView.ClassName(label) || name == $"{label + 1}");
        int[] slots = Array.ConvertAll(inOrder, SlotOf);
        return slots.Contains(-1)
            ? throw new EegInputException("The ML.NET estimator renames the classes. Train it on Label as it is given.")
            : slots;
    }

    // ML.NET's schema does not say which of the two a trainer gives.
    private static bool GivesProbabilities(RowScorer scorer, TrainingSet training)
    {
        var scores = new double[scorer.Width];
        for (int row = 0; row < Math.Min(training.Labels.Length, RowsExamined); row++)
        {
            scorer.Score(training.Features[row], scores);
            if (scores.Min() < 0 || Math.Abs(scores.Sum() - 1) > 1e-3)
                return false;
        }

        return true;
    }
}
