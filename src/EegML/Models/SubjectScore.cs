using EegML.Data;
using EegML.Extraction;
using EegML.Models;

namespace EegML;

/// <summary>How much one feature moved a person's score.</summary>
/// <param name="Name">The feature, such as <c>O1.relpower.theta</c>.</param>
/// <param name="LogOdds">The change of log-odds from the training mean: toward the positive class, or the likeliest of three or more.</param>
public sealed record FeatureContribution(string Name, double LogOdds);

/// <summary>What a model makes of one person. It is a research result, not a diagnosis.</summary>
public sealed record SubjectScore
{
    internal SubjectScore()
    {
    }

    /// <summary>The person's id, or the name of their file.</summary>
    public required string Subject { get; init; }

    /// <summary>
    /// The class. It is null when the probability is in the undecided zone, the recording is unlike the training data,
    /// or the person's age is far from the patients'. An adapted model goes by <see cref="ReferenceP"/>, and one
    /// that was trained with a limit goes by that.
    /// </summary>
    public required string? Verdict { get; init; }

    /// <summary>The likeliest class, even when there is no verdict.</summary>
    public required string Likeliest { get; init; }

    /// <summary>The probability of the positive class.</summary>
    public double Probability => Probabilities[0];

    /// <summary>The probability of each of the model's classes.</summary>
    public required IReadOnlyList<double> Probabilities { get; init; }

    /// <summary>The number of usable epochs.</summary>
    public required int Epochs { get; init; }

    /// <summary>The features that weighed most, the heaviest first.</summary>
    public required IReadOnlyList<FeatureContribution> TopFeatures { get; init; }

    /// <summary>What was odd about the recordings, or repaired in them.</summary>
    public required IReadOnlyList<EegWarning> Warnings { get; init; }

    /// <summary>Whether the model was trained on this very signal, in which case the score is no test of it.</summary>
    public required bool SeenInTraining { get; init; }

    /// <summary>
    /// The members of the model's vote that decided: those whose electrodes and epochs the recordings have.
    /// </summary>
    public IReadOnlyList<string> Voters { get; init; } = [];

    /// <summary>
    /// What moved the score, by band and region, and how the person's rhythms compare with the controls'.
    /// </summary>
    public ScoreExplanation Explanation { get; internal init; } = null!;

    /// <summary>
    /// For an adapted model, the share of the clinic's healthy people who score as high or higher, with this person
    /// counted among them. The verdict is the condition only if it is within the false-alarm rate.
    /// </summary>
    public double? ReferenceP { get; init; }

    /// <summary>For an adapted model, what <see cref="ReferenceP"/> ranks.</summary>
    internal double Evidence { get; init; }

    /// <summary>Which of the model's ways of reading gave <see cref="Epochs"/> and <see cref="Spectrum"/>.</summary>
    internal int Signal { get; init; }

    internal SpectrumProfile? Spectrum { get; init; }

    /// <summary>This score with other probabilities, whose log-odds move by a slope times its own.</summary>
    internal SubjectScore Rescaled(double[] probabilities, string[] classes, double slope)
    {
        int explained = Array.IndexOf(classes, Explanation.Class);
        return this with
        {
            Probabilities = probabilities,
            Likeliest = classes[Learning.Probabilities.Likeliest(probabilities)],
            TopFeatures = [.. TopFeatures.Select(one => one with { LogOdds = slope * one.LogOdds })],
            Explanation = Recalibration.Stretch(Explanation, slope, Probabilities[explained], probabilities[explained]),
        };
    }
}
