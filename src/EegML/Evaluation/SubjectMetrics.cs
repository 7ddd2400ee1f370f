namespace EegML.Evaluation;

/// <summary>How well held-out people were classified. Each person counts once, however many epochs they have.</summary>
public record SubjectMetrics
{
    internal SubjectMetrics()
    {
    }

    /// <summary>The mean over the classes of the share classed right.</summary>
    public required double BalancedAccuracy { get; init; }

    /// <summary>The area under the ROC curve; with more than two classes, the mean of each against the rest.</summary>
    public required double Auc { get; init; }

    /// <summary>The share of all people classed right.</summary>
    public required double Accuracy { get; init; }

    /// <summary>The share of the positive class that was found.</summary>
    public required double Sensitivity { get; init; }

    /// <summary>The share of everyone else that was not called positive.</summary>
    public required double Specificity { get; init; }

    /// <summary>The Brier score: 0 is perfect, and 0.25 is what always saying one half gives with two classes.</summary>
    public required double Brier { get; init; }

    /// <summary>Counts of people, a row for each true class and a column for each predicted one, summed over any repeats.</summary>
    public required IReadOnlyList<IReadOnlyList<int>> Confusion { get; init; }

    /// <summary>The intervals, from resampling people within each class.</summary>
    public required MetricIntervals Intervals { get; init; }

    /// <summary>The rates when people in the undecided zone get no verdict.</summary>
    public required VerdictRates Verdicts { get; init; }
}
