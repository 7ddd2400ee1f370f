using EegML.Cleaning;
using EegML.Settings;

namespace EegML;

/// <summary>How recordings become epochs: which channels, at what rate, cleaned how. Nothing in it uses a label.</summary>
public record Preprocessing
{
    /// <summary>The channels to analyse. By default the scalp channels that every recording has.</summary>
    public IReadOnlyList<string>? Channels { get; init; }

    /// <summary>Further channels to analyse if every recording has them, by name or by kind: eog, ecg, emg or ear.</summary>
    public IReadOnlyList<string> OptionalChannels { get; init; } = [];

    /// <summary>Channels to leave out.</summary>
    public IReadOnlyList<string> ExcludeChannels { get; init; } = [];

    /// <summary>The largest share of the channels, rounded up, that may be interpolated because they are dead, bad or missing.</summary>
    [Within(0, 0.5)]
    public double MaxInterpolatedShare { get; init; } = 0.1;

    /// <summary>Samples a second after resampling. The default, auto, is the lowest rate in the cohort.</summary>
    [Within(1, 100_000, AllowsAuto = true)]
    public double? Rate { get; init; }

    /// <summary>The part of each recording to use, or of each trial in a file of trials.</summary>
    public Crop Crop { get; init; } = new();

    /// <summary>Steps run on the continuous signal, in order. By default the average reference and a Butterworth band-pass of 1-40 Hz.</summary>
    public IReadOnlyList<CleaningStep> Cleaning { get; init; } = [new ReferenceCleaning(), new ButterworthCleaning()];

    /// <summary>How the cleaned signal is cut, and which epochs are rejected.</summary>
    public EpochSettings Epochs { get; init; } = new();

    /// <summary>These settings without those of a derived record.</summary>
    internal Preprocessing Plain() => new(this);
}

/// <summary>A span of time, in seconds from the start.</summary>
public sealed record Crop : ISelfChecking
{
    /// <summary>The first second to use.</summary>
    [Within(0)]
    public double Start { get; init; }

    /// <summary>The second at which to stop. By default the end.</summary>
    [Within(0)]
    public double? End { get; init; }

    string? ISelfChecking.Fault() => End <= Start ? "crop must end after it starts." : null;
}

/// <summary>How a cleaned signal is cut into epochs.</summary>
public sealed record EpochSettings
{
    internal const int MostSeconds = 3600;

    /// <summary>The length of an epoch. Where the files hold shorter trials, an epoch is a whole trial.</summary>
    [Within(0, MostSeconds, ExcludesMinimum = true)]
    public double Seconds { get; init; } = 5;

    /// <summary>The share of an epoch that the next one repeats.</summary>
    [Within(0, 0.95)]
    public double Overlap { get; init; }

    /// <summary>Rejects an epoch in which a cleaned channel spans more microvolts than this.</summary>
    [Within(0, ExcludesMinimum = true)]
    public double? MaxPeakToPeak { get; init; }

    /// <summary>Rejects an epoch in which a cleaned channel spans fewer microvolts than this.</summary>
    [Within(0)]
    public double? MinPeakToPeak { get; init; }
}
