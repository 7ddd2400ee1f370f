using EegML.Data;

namespace EegML.Preparation;

/// <summary>A recording as it would be with fewer scalp electrodes, or had it been stopped sooner.</summary>
internal sealed class ReducedRecording : Recording
{
    private readonly Recording _whole;
    private readonly int[] _kept;

    /// <param name="whole">The recording, which the caller goes on owning.</param>
    /// <param name="electrodes">The scalp electrodes to keep, or null for all. Other kinds of channel stay.</param>
    /// <param name="seconds">How much to keep from the start, or null for all.</param>
    public ReducedRecording(Recording whole, IReadOnlyList<string>? electrodes, double? seconds)
    {
        _whole = whole = CommonReference.Of(whole);
        StatedTask = whole.StatedTask;
        string[] names = [.. whole.Channels.Select(channel => channel.Name)];
        HashSet<int>? named = electrodes?.Select(name => ChannelLookup.Find(names, name)).ToHashSet();
        bool IsKept(int channel) =>
            named?.Contains(channel) != false
                || whole.Channels[channel].Kind is not (ChannelKind.Eeg or ChannelKind.Bipolar);
        _kept = [.. Enumerable.Range(0, names.Length).Where(IsKept)];
        Channels = Array.ConvertAll(_kept, channel => whole.Channels[channel]);

        double end = seconds ?? double.PositiveInfinity;
        Segments =
        [
            .. whole.Segments.Where(segment => segment.Start < end)
                .Select(segment => segment with { Duration = Math.Min(segment.Duration, end - segment.Start) }),
        ];
    }

    public override string Path => _whole.Path;

    public override string Format => _whole.Format;

    public override IReadOnlyList<Channel> Channels { get; }

    public override IReadOnlyList<Segment> Segments { get; }

    public override bool IsEpoched => _whole.IsEpoched;

    public override IReadOnlyList<EegWarning> Warnings => _whole.Warnings;

    public override HeaderFacts Facts => _whole.Facts;

    internal override IReadOnlyList<string> Files => _whole.Files;

    internal override IReadOnlyList<Mark> StatedMarks => _whole.StatedMarks;

    public override void Read(ReadOnlySpan<int> channels, long start, int count, Span<float> destination) =>
        _whole.Read(Array.ConvertAll(channels.ToArray(), channel => _kept[channel]), start, count, destination);

    internal override IEnumerable<Mark> ReadTriggers() => _whole.ReadTriggers();
}
