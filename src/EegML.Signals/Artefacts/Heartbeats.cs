namespace EegML.Signals;

/// <summary>Recognises the heart in one signal, by its narrow spikes at a steady pace.</summary>
internal static class Heartbeats
{
    private const double ShortestInterval = 0.33;
    private const double LongestInterval = 1.6;

    // A QRS complex is narrower than this at half its height. Periodic discharges of the brain are wider.
    private const double WidestSeconds = 0.05;
    private const double LeastHeight = 3;
    private const double SteadyShare = 0.7;
    private const int FewestBeats = 12;

    /// <summary>The sample of each beat, or none if the signal does not show a heart.</summary>
    /// <param name="signal">A signal without its slow waves.</param>
    /// <param name="rate">Samples a second.</param>
    public static int[] Find(ReadOnlySpan<float> signal, double rate)
    {
        // The median magnitude, from a thinned copy, is a standard deviation that the spikes do not raise.
        var sizes = new double[Math.Min(signal.Length, 1024)];
        for (int i = 0; i < sizes.Length; i++)
            sizes[i] = Math.Abs(signal[(int)((long)i * signal.Length / sizes.Length)]);
        Span<double> median = [0];
        OrderStatistics.Quantiles(sizes, [0.5], median);
        double threshold = LeastHeight * 1.4826 * median[0];

        int[] upward = Spikes(signal, 1, threshold, rate), downward = Spikes(signal, -1, threshold, rate);
        bool isUpward = TotalHeight(signal, upward) >= TotalHeight(signal, downward);
        int[] beats = isUpward ? upward : downward;
        return beats.Length >= FewestBeats && IsSteady(beats, signal.Length, rate) && IsNarrow(signal, beats, rate)
            ? beats
            : [];
    }

    /// <summary>
    /// The heart's part of a signal: the average beat at each beat (Nakamura and Shibasaki 1987), shifted by the
    /// fraction of a sample that fits best. What is not locked to the beats averages out, and so is spared.
    /// </summary>
    /// <returns>The share of the samples that the beats cover.</returns>
    public static double Model(ReadOnlySpan<float> signal, int[] beats, double rate, Span<float> heart)
    {
        int reach = (int)(ShortestInterval / 2 * rate), size = 2 * reach + 1, length = signal.Length;
        int[] starts = [.. beats.Select(beat => beat - reach).Where(start => start >= 0 && start + size <= length)];
        float[] average = new float[size], slope = new float[size];
        foreach (int start in starts)
            FloatRows.AddScaled(average, signal.Slice(start, size), 1.0 / starts.Length);

        // Both ends are brought to zero, so that no beat leaves a step.
        (float first, float last) = (average[0], average[^1]);
        for (int i = 0; i < size; i++)
            average[i] -= first + (last - first) * i / (size - 1);
        for (int i = 1; i < size - 1; i++)
            slope[i] = (average[i + 1] - average[i - 1]) / 2;
        double slopeEnergy = FloatRows.Dot(slope, slope) + 1e-30;
        heart.Clear();
        foreach (int start in starts)
        {
            double shift = Math.Clamp(FloatRows.Dot(slope, signal.Slice(start, size)) / slopeEnergy, -1, 1);
            FloatRows.AddScaled(heart.Slice(start, size), average, 1);
            FloatRows.AddScaled(heart.Slice(start, size), slope, shift);
        }

        return Math.Min(1, (double)starts.Length * size / length);
    }

    private static int[] Spikes(ReadOnlySpan<float> signal, int sign, double threshold, double rate)
    {
        List<int> spikes = [];
        for (int i = 0; (i = FloatRows.NextAbove(signal, i, (float)threshold)) < signal.Length; i++)
        {
            if (sign * signal[i] <= threshold)
                continue;
            if (spikes.Count == 0 || i - spikes[^1] > ShortestInterval * rate)
                spikes.Add(i);
            else if (sign * signal[i] > sign * signal[spikes[^1]])
                spikes[^1] = i;
        }

        return [.. spikes];
    }

    private static double TotalHeight(ReadOnlySpan<float> signal, int[] spikes)
    {
        double total = 0;
        foreach (int spike in spikes)
            total += Math.Abs(signal[spike]);
        return total;
    }

    // Most of the time must pass in intervals close to the usual one.
    private static bool IsSteady(int[] beats, int length, double rate)
    {
        int[] intervals = [.. beats.Skip(1).Zip(beats, (later, earlier) => later - earlier).Order()];
        double usual = intervals[intervals.Length / 2];
        double steady = intervals.Where(interval => Math.Abs(interval - usual) <= 0.2 * usual).Sum();
        return usual <= LongestInterval * rate && steady >= SteadyShare * length;
    }

    private static bool IsNarrow(ReadOnlySpan<float> signal, int[] beats, double rate)
    {
        double above = 0;
        int reach = (int)(0.15 * rate);
        foreach (int beat in beats)
        {
            float half = Math.Abs(signal[beat]) / 2;
            int sign = Math.Sign(signal[beat]);
            for (int i = Math.Max(0, beat - reach); i < Math.Min(signal.Length, beat + reach); i++)
                above += sign * signal[i] > half ? 1 : 0;
        }

        return above / beats.Length <= WidestSeconds * rate;
    }
}
