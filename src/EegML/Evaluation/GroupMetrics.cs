namespace EegML.Evaluation;

/// <summary>A pipeline's figures in one group of people. A figure is null where a class it needs is absent.</summary>
public record GroupMetrics
{
    internal GroupMetrics()
    {
    }

    /// <summary>The number of people.</summary>
    public int People { get; init; }

    /// <summary>The number of people in each class.</summary>
    public IReadOnlyList<int> ClassSizes { get; init; } = [];

    /// <summary>The AUC over pairs that one model scored. It takes four people on each side.</summary>
    public double? Auc { get; init; }

    /// <summary>The share of the positive class that was found.</summary>
    public double? Sensitivity { get; init; }

    /// <summary>The share of everyone else who was not called positive.</summary>
    public double? Specificity { get; init; }

    /// <summary>The share of everyone else who was called positive: one minus the specificity.</summary>
    public double? FalseAlarmRate { get; init; }

    /// <summary>The figures' 95% intervals.</summary>
    public GroupIntervals Intervals { get; init; } = new(null, null, null, null);
}

/// <summary>The 95% intervals of a group's figures. Each is null where its figure is.</summary>
/// <param name="Auc">Of the AUC.</param>
/// <param name="Sensitivity">Of the sensitivity.</param>
/// <param name="Specificity">Of the specificity.</param>
/// <param name="FalseAlarmRate">Of the false-alarm rate.</param>
public sealed record GroupIntervals(
    Interval? Auc, Interval? Sensitivity, Interval? Specificity, Interval? FalseAlarmRate);

/// <summary>A pipeline's figures at one site.</summary>
public sealed record SiteResult : GroupMetrics
{
    internal SiteResult(string? site, GroupMetrics metrics)
        : base(metrics) => Site = site;

    /// <summary>The site as the cohort spells it, or null for the people who have none.</summary>
    public string? Site { get; init; }
}
