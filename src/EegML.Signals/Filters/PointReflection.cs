using System.Numerics;

namespace EegML.Signals;

internal static class PointReflection
{
    /// <summary>A sample of the signal turned about its end points, which keeps level and slope there. Further out it stays constant.</summary>
    public static T At<T>(ReadOnlySpan<T> signal, long index)
        where T : INumberBase<T>
    {
        int last = signal.Length - 1;
        return index < 0 ? signal[0] + (signal[0] - signal[(int)Math.Min(-index, last)])
            : index > last ? signal[last] + (signal[last] - signal[(int)Math.Max(2L * last - index, 0)])
            : signal[(int)index];
    }
}
