using EegML.Learning;
using EegML.Settings;

namespace EegML.Evaluation;

/// <summary>The probabilities of the positive class that are too near one half for a verdict.</summary>
public sealed record UndecidedZone
{
    /// <summary>Above this, the verdict is no longer negative.</summary>
    [Within(0, 0.5)]
    public double Low { get; init; } = 0.4;

    /// <summary>From this up, the verdict is positive. With more than two classes it bounds the likeliest's share of the two likeliest.</summary>
    [Within(0.5, 1)]
    public double High { get; init; } = 0.6;

    /// <summary>Holds nobody, for where a limit decides.</summary>
    internal static UndecidedZone None => new() { Low = 0.5, High = 0.5 };

    internal bool Holds(double[] probabilities)
    {
        if (probabilities.Length == 2)
            return probabilities[0] > Low && probabilities[0] < High;
        int likeliest = Probabilities.Likeliest(probabilities);
        return probabilities[likeliest] < High * (probabilities[likeliest] + probabilities.Where((_, label) => label != likeliest).Max());
    }
}
