namespace EegML.Evaluation;

/// <summary>The 95% interval of each metric.</summary>
public sealed record MetricIntervals
{
    internal MetricIntervals()
    {
    }

    /// <summary>Of the balanced accuracy.</summary>
    public required Interval BalancedAccuracy { get; init; }

    /// <summary>Of the AUC.</summary>
    public required Interval Auc { get; init; }

    /// <summary>Of the accuracy.</summary>
    public required Interval Accuracy { get; init; }

    /// <summary>Of the sensitivity.</summary>
    public required Interval Sensitivity { get; init; }

    /// <summary>Of the specificity.</summary>
    public required Interval Specificity { get; init; }

    /// <summary>Of the Brier score.</summary>
    public required Interval Brier { get; init; }
}
