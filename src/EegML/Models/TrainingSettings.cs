using EegML.Data;
using EegML.Evaluation;

namespace EegML;

/// <summary>What a model keeps beside its pipeline.</summary>
public sealed record TrainingSettings
{
    /// <summary>The probabilities that give no verdict.</summary>
    public UndecidedZone Undecided { get; init; } = new();

    /// <summary>
    /// Whether the model keeps a fingerprint of each training recording, and of each id. Anyone who
    /// holds a recording or guesses an id can then tell that it was used.
    /// </summary>
    public bool Fingerprints { get; init; } = true;

    /// <summary>What pages call the classes, by their labels, such as "Alzheimer's disease" for A.</summary>
    public IReadOnlyDictionary<string, string> ClassNames { get; init; } = new Dictionary<string, string>();

    /// <summary>Columns, or properties of the recordings, that training does not warn of as confounds.</summary>
    public IReadOnlyList<string> NotConfounds { get; init; } = [];

    /// <summary>Whether the other has the same settings, with lists compared by their content.</summary>
    public bool Equals(TrainingSettings? other) => SettingsEquality.Equal(this, other);

    /// <inheritdoc/>
    public override int GetHashCode() => SettingsEquality.Hash(this);
}
