namespace EegML.Data;

/// <summary>A recording of which a sidecar says more. Whatever is not overridden is the file's own.</summary>
internal abstract class DescribedRecording(Recording inner) : Recording
{
    public override string Path => inner.Path;

    public override string Format => inner.Format;

    public override IReadOnlyList<Channel> Channels => inner.Channels;

    public override IReadOnlyList<Segment> Segments => inner.Segments;

    public override bool IsEpoched => inner.IsEpoched;

    public override IReadOnlyList<EegWarning> Warnings => inner.Warnings;

    public override HeaderFacts Facts => inner.Facts;

    internal override IReadOnlyList<string> Files => inner.Files;

    internal override IReadOnlyList<Mark> StatedMarks => inner.StatedMarks;

    protected Recording Inner => inner;

    public override void Read(ReadOnlySpan<int> channels, long start, int count, Span<float> destination) =>
        inner.Read(channels, start, count, destination);

    internal override IEnumerable<Mark> ReadTriggers() => inner.ReadTriggers();

    private protected override void Close() => inner.Dispose();
}
