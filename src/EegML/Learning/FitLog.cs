namespace EegML.Learning;

/// <summary>Mean squared errors after each iteration of training, and the iteration whose weights were kept.</summary>
internal sealed record LearningCurve(IReadOnlyList<double> Training, IReadOnlyList<double> Validation, int Best);

/// <summary>What one fit decided, for the results.</summary>
internal sealed class FitLog
{
    /// <summary>Such as ("band", "4-7"). The results count how often the folds made each choice.</summary>
    public List<(string Setting, string Value)> Choices { get; } = [];

    public LearningCurve? Curve { get; set; }

    /// <summary>The groups that were kept aside for early stopping.</summary>
    public IReadOnlyList<int> ValidationGroups { get; set; } = [];

    public CancellationToken Cancellation { get; init; }

    /// <summary>Whether the labels are shuffled, so that the fit only scores a fold and is then dropped.</summary>
    public bool IsPermuted { get; init; }

    /// <summary>Where the chains of this fit may start, each under its learner.</summary>
    public IReadOnlyDictionary<Pipelines.Learner, LogisticStart>? Starts { get; init; }

    /// <summary>That of the chain now being fitted.</summary>
    public LogisticStart? Start { get; set; }

    /// <summary>Receives the end of a logistic regression, if another could start there.</summary>
    public Action<LogisticStart>? OnOptimum { get; init; }

    /// <summary>Receives the share of a long fit that is done.</summary>
    public Action<double>? OnProgress { get; init; }

    /// <summary>For a fit inside this one, whose choices and progress are not reported.</summary>
    public FitLog Inner() => new() { Cancellation = Cancellation };
}
