using EegML.Settings;

namespace EegML;

/// <summary>How <see cref="EegModel.Adapt"/> sets a model to a clinic.</summary>
public sealed record AdaptSettings
{
    /// <summary>The share of the clinic's healthy people who may be given the condition as their verdict.</summary>
    [Within(0, 0.5, ExcludesMinimum = true)]
    public double FalseAlarms { get; init; } = 0.1;

    /// <summary>
    /// The label of the healthy people. By default it is the model's own, or a usual one such as control or HC.
    /// </summary>
    public string? Healthy { get; init; }

    /// <summary>
    /// Whether the model keeps a fingerprint of each local recording and id, to flag those people when they are scored.
    /// </summary>
    public bool Fingerprints { get; init; } = true;
}
