namespace EegML.Data;

/// <summary>What a channel records.</summary>
public enum ChannelKind
{
    /// <summary>One scalp electrode against a reference.</summary>
    Eeg,

    /// <summary>The difference of two scalp electrodes, such as Fp1-F7.</summary>
    Bipolar,

    /// <summary>An ear or mastoid electrode.</summary>
    Ear,

    /// <summary>Eye movement.</summary>
    Eog,

    /// <summary>The heart.</summary>
    Ecg,

    /// <summary>A muscle.</summary>
    Emg,

    /// <summary>Triggers or status bits.</summary>
    Trigger,

    /// <summary>Anything else.</summary>
    Other,
}

/// <summary>Where a channel's samples come from.</summary>
internal enum ChannelOrigin
{
    Stored,

    /// <summary>Stored against another reference.</summary>
    Rereferenced,

    /// <summary>Stored only as an end of bipolar pairs.</summary>
    Rebuilt,
}

/// <summary>One signal of a recording.</summary>
/// <param name="Label">The label as the file has it, such as <c>EEG T3-REF</c>.</param>
/// <param name="Name">The standard name, unique in its recording, such as <c>T7</c>. Channels are matched by it.</param>
/// <param name="Kind">What the channel records.</param>
/// <param name="Rate">Samples a second.</param>
/// <param name="SampleCount">Samples in the whole recording.</param>
public sealed record Channel(string Label, string Name, ChannelKind Kind, double Rate, long SampleCount)
{
    /// <summary>Whether the recording's own description marks the channel as bad.</summary>
    public bool IsBad { get; init; }

    /// <summary>
    /// The file's unit (possibly empty) when it is no known voltage; such samples are read unscaled and cannot be analysed.
    /// Null when the samples are read in microvolts.
    /// </summary>
    public string? UnknownUnit { get; init; }

    /// <summary>Whether the samples are stored so, or are worked out by <see cref="CommonReference"/>.</summary>
    internal ChannelOrigin Origin { get; init; }
}
