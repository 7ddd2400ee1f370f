using EegML.Data;

namespace EegML.Evaluation;

/// <summary>What an evaluation found. Its properties are the fields of results.json.</summary>
public sealed record EvaluationResult
{
    internal EvaluationResult()
    {
    }

    /// <summary>The number of people.</summary>
    public required int Subjects { get; init; }

    /// <summary>The classes; the first is the positive one.</summary>
    public required IReadOnlyList<string> Classes { get; init; }

    /// <summary>The number of people in each class.</summary>
    public required IReadOnlyList<int> ClassSizes { get; init; }

    /// <summary>How people were held out: leave-one-subject-out, k-fold, leave-one-site-out or outside-test.</summary>
    public required string Method { get; init; }

    /// <summary>The balanced accuracy of guessing.</summary>
    public required double ChanceLevel { get; init; }

    /// <summary>What a reader of the figures should know.</summary>
    public required IReadOnlyList<EegWarning> Warnings { get; init; }

    /// <summary>The figures of each pipeline, in the order given.</summary>
    public required IReadOnlyList<PipelineResult> Pipelines { get; init; }

    /// <summary>The paired difference between every two pipelines that do not leak.</summary>
    public required IReadOnlyList<PipelineComparison> Comparisons { get; init; }

    /// <summary>How well things other than the brain's activity predict the label.</summary>
    public required IReadOnlyList<Baseline> Baselines { get; init; }
}

/// <summary>One pipeline's held-out figures.</summary>
public sealed record PipelineResult : SubjectMetrics
{
    [System.Diagnostics.CodeAnalysis.SetsRequiredMembers]
    internal PipelineResult(string name, SubjectMetrics metrics)
        : base(metrics) => Name = name;

    /// <summary>The pipeline's name.</summary>
    public string Name { get; init; }

    /// <summary>Whether each person was on both sides of the split, which makes every figure here too high.</summary>
    public bool Leaks { get; init; }

    /// <summary>The share of label permutations, counting the true labels, with a balanced accuracy as high. Null without permutations.</summary>
    public double? PermutationP { get; init; }

    /// <summary>The same for the AUC.</summary>
    public double? PermutationAucP { get; init; }

    /// <summary>The balanced accuracy of each repeat of the folds on its own.</summary>
    public IReadOnlyList<double> RepeatBalancedAccuracies { get; init; } = [];

    /// <summary>How often the training folds made each choice, the most frequent first.</summary>
    public IReadOnlyList<ChoiceCount> Choices { get; init; } = [];

    /// <summary>Each person's held-out result in each repeat, as in predictions.csv.</summary>
    public IReadOnlyList<SubjectPrediction> Predictions { get; internal init; } = [];

    /// <summary>One result a person.</summary>
    internal SubjectPrediction[] FirstRepeat => [.. Predictions.Where(one => one.Repeat == 1)];
}

/// <summary>How often a value was chosen inside the training folds.</summary>
/// <param name="Setting">What was chosen, such as <c>band</c> or <c>classifier.c</c>.</param>
/// <param name="Value">The value.</param>
/// <param name="Folds">The number of folds that chose it.</param>
public sealed record ChoiceCount(string Setting, string Value, int Folds);

/// <summary>One person's held-out result.</summary>
/// <param name="Subject">The person's id.</param>
/// <param name="Label">Their true class.</param>
/// <param name="Predicted">The likeliest class.</param>
/// <param name="Probabilities">The probability of each class, the positive one first.</param>
/// <param name="Fold">The fold that held them out, from 1; 0 when they were in no one fold.</param>
/// <param name="Repeat">The repeat of the folds, from 1.</param>
/// <param name="Undecided">Whether the probability lies in the undecided zone.</param>
public sealed record SubjectPrediction(string Subject, string Label, string Predicted, IReadOnlyList<double> Probabilities, int Fold, int Repeat, bool Undecided);

/// <summary>The first pipeline minus the second, on the same people and folds.</summary>
/// <param name="First">One pipeline's name.</param>
/// <param name="Second">The other's.</param>
/// <param name="BalancedAccuracy">The difference in balanced accuracy.</param>
/// <param name="Auc">The difference in AUC.</param>
public sealed record PipelineComparison(string First, string Second, PairedDifference BalancedAccuracy, PairedDifference Auc);

/// <summary>A difference between two pipelines.</summary>
/// <param name="Difference">The first minus the second.</param>
/// <param name="Interval">Its 95% interval, not corrected.</param>
/// <param name="P">The two-sided p-value. It is approximate, as the folds share training people.</param>
/// <param name="CorrectedP">The p-value after Holm's correction for all the pairs compared.</param>
public sealed record PairedDifference(double Difference, Interval Interval, double P, double CorrectedP);

/// <summary>A classifier that sees one possible confound and no EEG feature, evaluated leave-one-subject-out.</summary>
/// <param name="Name">The cohort column, or the property of the recordings.</param>
/// <param name="Subjects">The number of people who have a value.</param>
/// <param name="BalancedAccuracy">Its balanced accuracy.</param>
/// <param name="Accuracy">Its accuracy.</param>
/// <param name="P">The p-value of its association with the label (chi-squared or Kruskal-Wallis).</param>
/// <param name="IsConfound">Whether it predicts the label well enough for a warning.</param>
public sealed record Baseline(string Name, int Subjects, double BalancedAccuracy, double Accuracy, double P, bool IsConfound);
