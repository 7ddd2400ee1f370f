namespace EegML.Signals;

/// <summary>Evenly spaced times from 0 s, and evenly spaced frequencies from <paramref name="Low"/> hertz.</summary>
internal readonly record struct TimeFrequencyAxes(int Times, double TimeStep, int Frequencies, double Low, double FrequencyStep)
{
    /// <summary>A time for every <paramref name="hop"/> samples, and the frequencies from low up to high.</summary>
    public static TimeFrequencyAxes Of(int samples, double rate, int hop, double low, double high, double step)
    {
        ArgumentOutOfRangeException.ThrowIfZero(samples);
        FilterChecks.Range(rate, low, high);
        SignalChecks.RequirePositive(step, nameof(step));
        return new((samples + hop - 1) / hop, hop / rate, checked((int)((high - low) / step + 1e-9) + 1), low, step);
    }

    public double Frequency(double bin) => Low + bin * FrequencyStep;
}
