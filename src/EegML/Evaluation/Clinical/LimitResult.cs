namespace EegML.Evaluation;

/// <summary>What limits that were chosen inside the training folds reached on the held-out people.</summary>
public sealed record LimitResult
{
    internal LimitResult()
    {
    }

    /// <summary>The sensitivity that was asked for, if it was.</summary>
    public required double? WantedSensitivity { get; init; }

    /// <summary>The specificity that was asked for, if it was.</summary>
    public required double? WantedSpecificity { get; init; }

    /// <summary>The median of the folds' limits, as a probability of the positive class.</summary>
    public required double Probability { get; init; }

    /// <summary>The share of the positive class that lay above their fold's limit.</summary>
    public required double Sensitivity { get; init; }

    /// <summary>The interval of the sensitivity.</summary>
    public required Interval SensitivityInterval { get; init; }

    /// <summary>The share of the others that did not.</summary>
    public required double Specificity { get; init; }

    /// <summary>The interval of the specificity.</summary>
    public required Interval SpecificityInterval { get; init; }
}
