using EegML.Settings;
using EegML.Signals;

namespace EegML.Cleaning;

/// <summary>Removes eye artefacts with an adaptive filter on the EOG channels (recursive least squares).</summary>
[Component("eog-rls")]
public sealed record EogRlsCleaning : EogCleaning
{
    /// <summary>The seconds in which the filter forgets, to 1/e, what it has learnt.</summary>
    [Within(1)]
    public double Memory { get; init; } = 60;

    private protected override void Remove(SignalBlock eeg, ReadOnlySpan<float> eog, double rate) =>
        EyeArtifacts.RemoveByRls(eeg.Samples, eeg.ChannelCount, eog, Taps, Math.Exp(-1 / (Memory * rate)));
}
