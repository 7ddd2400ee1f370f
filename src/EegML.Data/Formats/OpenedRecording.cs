namespace EegML.Data.Formats;

/// <summary>What every reader returns: a description, and a source of stored numbers that are scaled as they are read.</summary>
internal sealed class OpenedRecording(
    RecordingBuilder description, Channel[] channels, Segment[] segments, Calibration[] calibrations, SampleSource source) : Recording
{
    private readonly List<EegWarning> _markWarnings = [];
    private bool _closed;
    private IReadOnlyList<Mark>? _stated;

    public override string Path => description.Path;

    public override string Format => description.Format;

    public override IReadOnlyList<Channel> Channels => channels;

    public override IReadOnlyList<Segment> Segments => segments;

    public override bool IsEpoched => description.IsEpoched;

    public override IReadOnlyList<EegWarning> Warnings =>
        StatedMarks.Count == 0 ? description.Warnings : [.. description.Warnings, .. _markWarnings];

    public override HeaderFacts Facts => description.Facts;

    internal override IReadOnlyList<string> Files => description.Files;

    internal override IReadOnlyList<Mark> StatedMarks => _stated ??= description.HasMarks ? ReadMarks() : [];

    public override void Read(ReadOnlySpan<int> channels, long start, int count, Span<float> destination)
    {
        ObjectDisposedException.ThrowIf(_closed, this);
        ArgumentOutOfRangeException.ThrowIfNegative(start);
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        ArgumentOutOfRangeException.ThrowIfLessThan(destination.Length, (long)channels.Length * count, nameof(destination));
        foreach (int index in channels)
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Channels.Count, nameof(channels));
            if (Channels[index].Rate != Channels[channels[0]].Rate)
                throw new ArgumentException("Channels that are read together must share a rate.", nameof(channels));
            ArgumentOutOfRangeException.ThrowIfGreaterThan(count, Channels[index].SampleCount - start);
        }

        if (count == 0 || channels.IsEmpty)
            return;
        try
        {
            source.Read(channels, start, count, destination);
        }
        catch (Exception error) when (Faults.IsReadFailure(error))
        {
            throw Faults.Unreadable(Path, error);
        }

        for (int i = 0; i < channels.Length; i++)
            calibrations[channels[i]].Apply(destination.Slice(i * count, count));
    }

    internal override IEnumerable<Mark> ReadTriggers() => Guarded(() =>
    {
        ObjectDisposedException.ThrowIf(_closed, this);
        var marks = new List<Mark>();
        for (int i = 0; i < channels.Length; i++)
        {
            bool isBioSemi = Format.StartsWith("BDF", StringComparison.Ordinal) && channels[i].Label == "Status";
            if (channels[i].Kind == ChannelKind.Trigger)
                marks.AddRange(TriggerMarks.Read(source, i, description.Signals[i], isBioSemi));
        }

        return marks;
    });

    private protected override void Close()
    {
        _closed = true;
        source.Dispose();
    }

    private Mark[] ReadMarks() => MarkList.Tidy(
        MarkCodePage.Recode(Guarded(description.AllMarks), Path, description.Options, _markWarnings), Duration);

    private List<Mark> Guarded(Func<List<Mark>> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (Faults.IsReadFailure(error))
        {
            throw Faults.Unreadable(Path, error);
        }
    }
}
