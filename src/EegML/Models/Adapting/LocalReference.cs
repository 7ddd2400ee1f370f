using EegML.Data;
using EegML.Evaluation;
using EegML.Extraction;
using EegML.Preparation;
using EegML.Settings;

namespace EegML.Models;

/// <summary>What an adapted model knows of its clinic's people. It holds no path, and ids only as hashes.</summary>
internal sealed record LocalReference
{
    public const string SeenCode = "in-reference", IdCode = "id-in-reference", UnlikeCode = "unlike-reference";

    public required string Cohort { get; init; }

    [Within(0, 0.5, ExcludesMinimum = true)]
    public required double FalseAlarms { get; init; }

    /// <summary>The place of the healthy people's class among the model's.</summary>
    [Within(0)]
    public required int HealthyClass { get; init; }

    /// <summary>Each healthy person's <see cref="Conformal.Evidence"/>, in sorted order.</summary>
    public required double[] Scores { get; init; }

    [Within(0)]
    public int Patients { get; init; }

    public Recalibration? Recalibration { get; init; }

    /// <summary>The healthy people's ages, if the cohort gave them.</summary>
    public AgeRange? Ages { get; init; }

    /// <summary>The members of the vote that decided on most of the healthy people.</summary>
    public required string[] Voters { get; init; }

    public required LocalNorms Norms { get; init; }

    /// <summary>For each way of reading, the healthy people's spectra: one group, or none if it read too few.</summary>
    public required GroupSpectrum[][] Spectra { get; init; }

    /// <inheritdoc cref="TrainingRecord.Sketches"/>
    public required string[] Sketches { get; init; }

    /// <summary>The hashes of the local people's ids, as <see cref="TrainingPeople"/> makes them.</summary>
    public required string[] People { get; init; }

    /// <summary>The evidence that a verdict of the condition must exceed.</summary>
    internal double Limit => Conformal.Limit(Scores, FalseAlarms);

    public bool Fits(ModelDefinition model, Func<int, int> channelsOf)
    {
        bool SpectraFit(ModelSignal signal, int index) => Spectra[index].Length == 0
            || (signal.Plan.Input.HasSignal
                && (signal with { GroupSpectra = Spectra[index] }).IsConsistent(channelsOf(index), classes: 1));
        return HealthyClass < model.Classes.Length && double.IsFinite(Limit) && Norms.Fits(model)
            && Spectra.Length == model.Signals.Length && !model.Signals.Select(SpectraFit).Contains(false);
    }

    public string Rule() =>
        $"The verdict is the condition only for a score higher than at least "
        + $"{Scores.Length + 1 - Conformal.Alarms(Scores.Length, FalseAlarms)} of your {Scores.Length} healthy people.";

    /// <summary>A score of the model as it was trained, judged against these people and recalibrated.</summary>
    /// <param name="score">The score.</param>
    /// <param name="classes">The model's classes.</param>
    /// <param name="mayHaveVerdict">False for someone whom the model cannot judge.</param>
    public SubjectScore Judge(SubjectScore score, string[] classes, bool mayHaveVerdict)
    {
        double evidence = Conformal.Evidence(score.Probabilities, HealthyClass);
        int verdict = evidence > Limit ? LikeliestCondition(score.Probabilities) : HealthyClass;
        score = score with
        {
            Verdict = mayHaveVerdict ? classes[verdict] : null,
            ReferenceP = Conformal.P(Scores, evidence),
            Evidence = evidence,
        };
        return Recalibration is { } line
            ? score.Rescaled(line.Apply(score.Probabilities, HealthyClass), classes, line.Slope)
            : score;
    }

    /// <summary>Shares of the classes that rank people by their evidence. The largest is the verdict.</summary>
    public double[] AboutTheLimit(SubjectScore score)
    {
        // The inverse sine keeps far scores apart, and a score on the limit is no alarm.
        double margin = Math.Asinh(score.Evidence - Limit);
        margin = margin > 0 ? Math.Max(margin, 1e-9) : Math.Min(margin, -1e-9);
        double[] shares = [.. score.Probabilities.Select(probability => probability + 1e-100)];
        shares[HealthyClass] = shares[LikeliestCondition(shares)] * Math.Exp(-margin);
        double total = shares.Sum();
        return Array.ConvertAll(shares, share => share / total);
    }

    /// <summary>Why the false-alarm rate may not hold for someone.</summary>
    public IEnumerable<EegWarning> Warnings(Subject person, ulong[][] sketches, IReadOnlyList<string> voters)
    {
        if (Duplicates.Share(Array.ConvertAll(Sketches, SignalSketch.Parse), sketches))
        {
            yield return new(SeenCode, "The model was adapted on this very recording, so its verdict is no test.");
        }
        else if (TrainingPeople.Known(People, Sketches, [person.Person]).Length > 0)
        {
            yield return new(IdCode, "The model was adapted on someone with this id. "
                + "If that is the same person, they are compared with themselves.");
        }

        if (Ages?.Excludes(person) == true)
        {
            yield return new(UnlikeCode, $"The healthy people that the model was adapted on were aged "
                + $"{Ages.Describe()}, far from this person's age, so the false-alarm rate may not hold.");
        }

        if (!voters.SequenceEqual(Voters))
        {
            yield return new(UnlikeCode, "Other members of the vote decided than for the healthy people that the model "
                + "was adapted on, so the false-alarm rate may not hold. Use the same electrodes as for them.");
        }
    }

    private int LikeliestCondition(IReadOnlyList<double> probabilities) => Enumerable.Range(0, probabilities.Count)
        .Where(label => label != HealthyClass).MaxBy(label => probabilities[label]);
}
