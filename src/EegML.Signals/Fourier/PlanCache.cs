using System.Collections.Concurrent;

namespace EegML.Signals;

/// <summary>Immutable tables by length, shared between threads. It starts afresh when the lengths it holds add up to too much.</summary>
internal sealed class PlanCache<T>(Func<int, T> create)
    where T : class
{
    private const long MostSamples = 1 << 21;

    private readonly ConcurrentDictionary<int, T> _plans = new();
    private long _samples;

    public T this[int length] => _plans.TryGetValue(length, out T? plan) ? plan : Add(length);

    private T Add(int length)
    {
        if (Interlocked.Add(ref _samples, length) > MostSamples + length)
        {
            _plans.Clear();
            Interlocked.Exchange(ref _samples, length);
        }

        return _plans.GetOrAdd(length, create);
    }
}
