using EegML.Settings;
using EegML.Signals;

namespace EegML.Cleaning;

/// <summary>Removes eye artefacts by regression on the EOG channels, with the EEG modelled as an ARMA process.</summary>
[Component("eog-armax")]
public sealed record EogArmaxCleaning : EogCleaning
{
    /// <summary>The autoregressive order of the EEG's model.</summary>
    [Within(0, 20)]
    public int ArOrder { get; init; } = 4;

    /// <summary>The moving-average order of the EEG's model. With 0 the model is ARX.</summary>
    [Within(0, 10)]
    public int MaOrder { get; init; } = 2;

    private protected override void Remove(SignalBlock eeg, ReadOnlySpan<float> eog, double rate) =>
        EyeArtifacts.RemoveByArmax(eeg.Samples, eeg.ChannelCount, eog, Taps, ArOrder, MaOrder);
}
