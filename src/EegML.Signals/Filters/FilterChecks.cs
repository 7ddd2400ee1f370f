namespace EegML.Signals;

internal static class FilterChecks
{
    public static void Frequency(double? frequency, double rate, string name)
    {
        if (frequency is double value && !(value > 0 && value < rate / 2))
            throw new ArgumentOutOfRangeException(name, value, "The frequency must lie between 0 and half the rate.");
    }

    public static void Range(double rate, double low, double high)
    {
        SignalChecks.RequirePositive(rate, nameof(rate));
        if (!(low >= 0 && low < high && high <= rate / 2))
            throw new ArgumentOutOfRangeException(nameof(high), high, "The frequencies must rise, and lie between 0 and half the rate.");
    }

    public static void Edges(double rate, double? low, double? high)
    {
        SignalChecks.RequirePositive(rate, nameof(rate));
        Frequency(low, rate, nameof(low));
        Frequency(high, rate, nameof(high));
        if ((low is null && high is null) || low >= high)
            throw new ArgumentException("A filter needs a low edge, a high edge, or both with the low one below the high one.", nameof(low));
    }

    /// <summary>The length of each of several channels that are laid one after another.</summary>
    public static int ChannelLength(int samples, int channels)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(channels);
        Length(samples, samples / channels * channels, nameof(samples));
        return samples / channels;
    }

    public static void Length(int actual, int expected, string name)
    {
        if (actual != expected)
            throw new ArgumentException($"The span must hold {expected} values, not {actual}.", name);
    }
}
