using EegML.Cleaning;
using EegML.Data;
using EegML.Settings;

namespace EegML.Preparation;

/// <summary>A channel that is read. An auxiliary one is there only because a cleaning step needs it.</summary>
internal sealed record PlannedChannel
{
    public required string Name { get; init; }

    public required ChannelKind Kind { get; init; }

    public bool Auxiliary { get; init; }
}

/// <summary>Preprocessing with nothing left open, so that it treats a new recording as it did the training cohort. Saved in models.</summary>
internal sealed record SignalPlan
{
    public required PlannedChannel[] Channels { get; init; }

    [Within(0, 1e6, ExcludesMinimum = true)]
    public required double Rate { get; init; }

    [Within(0, 0.5)]
    public required double MaxInterpolatedShare { get; init; }

    public required Crop Crop { get; init; }

    /// <summary>A model saved without this leaves out stretches marked as bad, and chooses no others.</summary>
    public MarkSettings Marks { get; init; } = new();

    public required IReadOnlyList<CleaningStep> Cleaning { get; init; }

    public required EpochSettings Epochs { get; init; }

    /// <summary>When set, any cap with this many of the channels is taken: see <see cref="CapReader"/>.</summary>
    [Within(1)]
    public int? MinChannels { get; init; }

    /// <summary>The electrodes that may not stand in for an absent channel.</summary>
    public string[] Shunned { get; init; } = [];

    /// <summary>How <see cref="Input"/> is saved. Ask that, not this.</summary>
    public bool IsTable { get; init; }

    internal InputKind Input => IsTable ? InputKind.Table : InputKind.Signal;

    internal SignalLayout InputLayout => new([.. Channels.Select(channel => new SignalChannel(channel.Name, channel.Kind, channel.Auxiliary))], Rate);

    internal int EpochSamples => (int)Math.Round(Epochs.Seconds * Rate);

    internal int EpochStep => Math.Max(1, (int)Math.Round(EpochSamples * (1 - Epochs.Overlap)));

    internal int MaxInterpolated => (int)Math.Ceiling(MaxInterpolatedShare * Channels.Count(channel => !channel.Auxiliary) - 1e-9);

    /// <summary>The parts of a recording's segments that the crop leaves.</summary>
    internal static Segment[] Stretches(IReadOnlyList<Segment> segments, bool isEpoched, Crop crop)
    {
        var stretches = new List<Segment>();
        foreach (Segment segment in segments)
        {
            double origin = isEpoched ? segment.Start : 0;
            double start = Math.Max(segment.Start, origin + crop.Start);
            double end = Math.Min(segment.Start + segment.Duration, origin + (crop.End ?? double.PositiveInfinity));
            if (end > start)
                stretches.Add(new(start, end - start));
        }

        return [.. stretches];
    }
}
