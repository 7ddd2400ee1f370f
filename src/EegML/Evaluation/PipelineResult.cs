namespace EegML.Evaluation;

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

    /// <summary>For each confound found, the AUC among people who are alike in it.</summary>
    public IReadOnlyList<MatchedAuc> MatchedAucs { get; init; } = [];

    /// <summary>Each person's held-out result in each repeat, as in predictions.csv.</summary>
    public IReadOnlyList<SubjectPrediction> Predictions { get; internal init; } = [];

    /// <summary>
    /// Whether every training fold was cut to the same number of each class, as the folds' scores could not be pooled
    /// without bias otherwise.
    /// </summary>
    public bool SameMix { get; init; }

    /// <summary>The figures at each site. Empty when the cohort has no site column and none was left out.</summary>
    public IReadOnlyList<SiteResult> Sites { get; init; } = [];

    /// <summary>The AUC over pairs of one site, which no difference between sites moves. Null without sites.</summary>
    public MatchedAuc? WithinSites { get; init; }

    /// <summary>What the EEG adds to the facts that were named. Null if none were, or if the pipeline leaks.</summary>
    public AddedValue? AddedValue { get; init; }

    /// <summary>The limit that classed everyone. Null if none was asked for, or if the pipeline leaks.</summary>
    public LimitResult? Limit { get; init; }

    /// <summary>One result a person.</summary>
    internal SubjectPrediction[] FirstRepeat => [.. Predictions.Where(one => one.Repeat == 1)];
}

/// <summary>How often a value was chosen inside the training folds.</summary>
/// <param name="Setting">What was chosen, such as <c>band</c> or <c>classifier.c</c>.</param>
/// <param name="Value">The value.</param>
/// <param name="Folds">The number of folds that chose it.</param>
public sealed record ChoiceCount(string Setting, string Value, int Folds);
