using EegML.Data;
using EegML.Signals;

namespace EegML.Studies;

/// <summary>How the traces of a <see cref="RecordingView"/> are derived from the electrodes.</summary>
public enum TraceMontage
{
    /// <summary>Each scalp electrode less their mean. Channels that are stored as pairs stay as they are.</summary>
    Average,

    /// <summary>The longitudinal pairs, such as Fp1-F7.</summary>
    Bipolar,
}

/// <summary>Some seconds of a recording.</summary>
/// <param name="Start">The time of the first sample, in seconds of stored signal.</param>
/// <param name="Rate">Samples a second.</param>
/// <param name="Names">The traces' names.</param>
/// <param name="Microvolts">One array a trace. Cleaned signal is NaN where evaluation reads none.</param>
public sealed record TraceWindow(double Start, double Rate, IReadOnlyList<string> Names,
    IReadOnlyList<float[]> Microvolts)
{
    private const double SpectrumSeconds = 2;
    private const int MostSegments = 64;

    /// <summary>The stretches that cleaning rejects.</summary>
    public IReadOnlyList<Segment> Rejected { get; init; } = [];

    /// <summary>The electrodes that cleaning rebuilds from the others here.</summary>
    public IReadOnlyList<string> Rebuilt { get; init; } = [];

    /// <summary>The window's length.</summary>
    public double Seconds => Microvolts[0].Length / Rate;

    /// <summary>The lowest and highest value in each of some equal parts of a trace, so no spike is lost.</summary>
    /// <param name="trace">An index into <see cref="Names"/>.</param>
    /// <param name="parts">How many are wanted, such as one a pixel. There is at most one a sample.</param>
    public float[] Extremes(int trace, int parts)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(parts, 1);
        float[] samples = Microvolts[trace];
        parts = Math.Min(parts, samples.Length);
        float[] extremes = new float[2 * parts];
        for (int part = 0; part < parts; part++)
        {
            int from = (int)((long)part * samples.Length / parts), to = (int)((part + 1L) * samples.Length / parts);
            (float low, float high) = (samples[from], samples[from]);
            for (int i = from + 1; i < to; i++)
                (low, high) = (Math.Min(low, samples[i]), Math.Max(high, samples[i]));
            (extremes[2 * part], extremes[2 * part + 1]) = (low, high);
        }

        return extremes;
    }

    /// <summary>
    /// The traces' mean density in µV²/Hz, by Welch's method (1967), from up to 64 evenly spread segments of 2 s that
    /// are neither missing nor rejected. It is empty if there is none.
    /// </summary>
    /// <returns>The hertz between two values, and the values from 0 Hz up.</returns>
    public (double Step, double[] Density) Spectrum()
    {
        int samples = Microvolts[0].Length, length = Math.Min(samples, (int)(SpectrumSeconds * Rate));
        if (length < 4)
            return (Rate, []);
        var grid = new FrequencyGrid(Rate, length);
        double[] sum = new double[length / 2 + 1], density = new double[sum.Length], segment = new double[length];
        int used = 0;
        for (int from = 0; from + length <= samples; from += Math.Max(length / 2, samples / MostSegments))
        {
            double start = Start + from / Rate, end = start + length / Rate;
            if (Rejected.Any(stretch => stretch.Start < end && stretch.Start + stretch.Duration > start))
                continue;
            foreach (float[] trace in Microvolts)
            {
                for (int i = 0; i < length; i++)
                    segment[i] = trace[from + i];
                if (!Array.TrueForAll(segment, double.IsFinite))
                    continue;
                PowerSpectrum.Periodogram(segment, grid, density);
                for (int bin = 0; bin < sum.Length; bin++)
                    sum[bin] += density[bin];
                used++;
            }
        }

        return (Rate / length, used == 0 ? [] : Array.ConvertAll(sum, total => total / used));
    }
}
