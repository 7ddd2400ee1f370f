using EegML.Signals;

namespace EegML.Cleaning;

/// <summary>A gapless stretch of finite samples in microvolts, one channel after another, in pooled memory.</summary>
internal sealed class SignalBlock(int channels, int length) : IDisposable
{
    private readonly Pooled<float> _samples = new(checked(channels * length));

    public int ChannelCount => channels;

    public int Length => length;

    public Span<float> Samples => _samples.Span;

    public Span<float> this[int channel] => Samples.Slice(channel * length, length);

    public void Dispose() => _samples.Dispose();
}
