namespace EegML.Signals;

internal static class SignalChecks
{
    /// <summary>Whether every sample, and the sum of their squares, is finite.</summary>
    public static bool IsFinite(ReadOnlySpan<double> signal) => double.IsFinite(Vectors.Dot(signal, signal));

    public static void Require(ReadOnlySpan<double> signal, long leastSamples)
    {
        if (signal.Length < leastSamples)
            throw new ArgumentException($"The signal needs at least {leastSamples} samples and has {signal.Length}.", nameof(signal));
        if (!IsFinite(signal))
            throw new ArgumentException("The signal has a sample that is NaN, infinite or too large to square.", nameof(signal));
    }

    /// <summary>Checks channels x samples, and returns the samples in one channel.</summary>
    public static int RequireChannels(ReadOnlySpan<double> signals, int channels)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(channels, 1);
        Require(signals, channels);
        return signals.Length % channels == 0
            ? signals.Length / channels
            : throw new ArgumentException($"{signals.Length} samples do not divide into {channels} channels.", nameof(signals));
    }

    public static void RequirePositive(double value, string name)
    {
        if (!(value > 0 && double.IsFinite(value)))
            throw new ArgumentOutOfRangeException(name, value, "It must be a finite number above 0.");
    }
}
