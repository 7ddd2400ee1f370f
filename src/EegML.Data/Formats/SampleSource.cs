namespace EegML.Data.Formats;

/// <summary>The stored numbers of a recording, before scaling.</summary>
internal abstract class SampleSource : IDisposable
{
    /// <summary>As <see cref="Recording.Read"/>, with arguments already checked and a count above zero.</summary>
    public abstract void Read(ReadOnlySpan<int> channels, long start, int count, Span<float> destination);

    public virtual void Dispose()
    {
    }
}

/// <summary>Samples in memory, one array a channel, loaded at the first read.</summary>
internal sealed class MemorySamples(Func<float[][]> load) : SampleSource
{
    private float[][]? _channels;

    public MemorySamples(float[][] channels)
        : this(() => channels)
    {
    }

    public override void Read(ReadOnlySpan<int> channels, long start, int count, Span<float> destination)
    {
        _channels ??= load();
        for (int i = 0; i < channels.Length; i++)
            _channels[channels[i]].AsSpan((int)start, count).CopyTo(destination[(i * count)..]);
    }
}
