namespace EegML.Features;

/// <summary>Consecutive epochs of one subject (epochs x channels x samples), and what extractors have derived from them.</summary>
internal sealed class EpochBatch(EpochLayout layout, ReadOnlyMemory<float> samples) : IDisposable
{
    private Dictionary<object, object>? _shared;

    public EpochLayout Layout => layout;

    public int Count => samples.Length / layout.EpochSize;

    public ReadOnlySpan<float> Samples => samples.Span;

    public ReadOnlySpan<float> Epoch(int epoch) => Samples.Slice(epoch * layout.EpochSize, layout.EpochSize);

    public ReadOnlySpan<float> Signal(int epoch, int channel) => Epoch(epoch).Slice(channel * layout.Samples, layout.Samples);

    /// <summary>Computes something once for all extractors that ask with an equal key, such as the FFT. It is disposed with the batch.</summary>
    public T Shared<T>(object key, Func<EpochBatch, T> compute)
        where T : class
    {
        _shared ??= [];
        if (!_shared.TryGetValue(key, out object? value))
            _shared[key] = value = compute(this);
        return (T)value;
    }

    public void Dispose()
    {
        if (_shared is null)
            return;
        foreach (object value in _shared.Values)
            (value as IDisposable)?.Dispose();
        _shared = null;
    }
}
