using System.Collections.Concurrent;
using EegML.Signals;

namespace EegML.Preparation;

/// <summary>Measures mains interference, which can tell two clinics or amplifiers apart.</summary>
internal static class LineNoise
{
    private const int MostSeconds = 8;

    private static readonly ConcurrentDictionary<int, double[][]> WavesByRate = new();

    /// <summary>
    /// The share of the power of the sample-to-sample steps that lies at 50 and 60 Hz, or null when the rate or length cannot show it.
    /// </summary>
    public static double? Share(ReadOnlySpan<float> samples, double rate)
    {
        int length = (int)Math.Round(rate);
        if (rate < 105 || samples.Length < length)
            return null;
        double[][] waves = WavesByRate.GetOrAdd(length, Waves);
        using var steps = new Pooled<double>(length);
        double line = 0, total = 0;
        for (int start = 0; start + length <= samples.Length && start < MostSeconds * length; start += length)
        {
            Span<double> second = steps.Span;
            second[0] = 0;
            for (int i = 1; i < length; i++)
                second[i] = samples[start + i] - samples[start + i - 1];
            total += Vectors.Dot(second, second);
            foreach (double[] wave in waves)
                line += 2 * Math.Pow(Vectors.Dot(second, wave), 2) / length;
        }

        return total > 0 ? line / total : null;
    }

    private static double[][] Waves(int rate) =>
    [
        .. from frequency in (int[])[50, 60]
           where 2.1 * frequency <= rate
           from phase in (double[])[0, Math.PI / 2]
           select Enumerable.Range(0, rate).Select(i => Math.Sin(2 * Math.PI * frequency * i / rate + phase)).ToArray(),
    ];
}
