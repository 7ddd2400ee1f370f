using EegML.Data;

namespace EegML.Preparation;

/// <summary>What a recording's header says.</summary>
internal sealed record RecordingHeader(
    Subject Subject, RecordingSource Source, string Format, IReadOnlyList<Channel> Channels, IReadOnlyList<Segment> Segments, bool IsEpoched)
{
    public required IReadOnlyList<string> Files { get; init; }

    public HeaderFacts Facts { get; init; } = new();

    public double Duration => Segments.Sum(segment => segment.Duration);

    /// <summary>The lowest rate of the scalp channels, or of all channels when none is one.</summary>
    public double Rate => Channels.Where(channel => channel.Kind is ChannelKind.Eeg or ChannelKind.Bipolar).Min(channel => (double?)channel.Rate)
        ?? Channels.Select(channel => channel.Rate).DefaultIfEmpty().Min();

    public Channel? Find(string name)
    {
        foreach (Channel channel in Channels)
        {
            if (string.Equals(channel.Name, name, StringComparison.OrdinalIgnoreCase))
                return channel;
        }

        return null;
    }

    /// <summary>The header of the recording as it is analysed, with its sites against a common reference.</summary>
    public static RecordingHeader Of(Subject subject, RecordingSource source, Recording recording)
    {
        Recording analysed = CommonReference.Of(recording);
        return new(subject, source, analysed.Format, analysed.Channels, analysed.Segments, analysed.IsEpoched)
        {
            Files = analysed.Files,
            Facts = analysed.Facts,
        };
    }
}
