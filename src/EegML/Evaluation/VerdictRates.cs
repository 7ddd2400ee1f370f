namespace EegML.Evaluation;

/// <summary>Shares of people by verdict. The first three sum to 1.</summary>
public sealed record VerdictRates
{
    internal VerdictRates()
    {
    }

    /// <summary>Given the right verdict.</summary>
    public required double Right { get; init; }

    /// <summary>Given a wrong verdict.</summary>
    public required double Wrong { get; init; }

    /// <summary>Left in the undecided zone.</summary>
    public required double Undecided { get; init; }

    /// <summary>The share of the positive class that was given a wrong verdict.</summary>
    public required double WrongAmongPositives { get; init; }

    /// <summary>The share of everyone else that was given a wrong verdict.</summary>
    public required double WrongAmongOthers { get; init; }
}
