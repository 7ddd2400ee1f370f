namespace EegML.Evaluation;

/// <summary>What the EEG adds to some facts about each person, on the same folds.</summary>
/// <remarks>Pooled held-out scores that hold nothing fall below chance, so an AUC under 0.5 counts as 0.5.</remarks>
public sealed record AddedValue
{
    internal AddedValue()
    {
    }

    /// <summary>The cohort's columns.</summary>
    public required IReadOnlyList<string> Facts { get; init; }

    /// <summary>The held-out AUC of a logistic regression on the facts alone.</summary>
    public required double FactsAuc { get; init; }

    /// <summary>That of one on the facts and the EEG's log-odds.</summary>
    public required double CombinedAuc { get; init; }

    /// <summary>The second less the first.</summary>
    public required double Difference { get; init; }

    /// <summary>The interval of the difference.</summary>
    public required Interval Interval { get; init; }

    /// <summary>How many people lack each fact. They were given the mean of their training fold.</summary>
    public required IReadOnlyDictionary<string, int> Missing { get; init; }

    /// <summary>What a limit on the combined score reached, if one was asked for.</summary>
    public LimitResult? Limit { get; init; }
}
