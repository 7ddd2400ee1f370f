using System.Runtime.CompilerServices;
using EegML.Data;
using EegML.Signals;

namespace EegML.Preparation;

/// <summary>
/// Finds calibration and test signals: one wave on all channels, with nothing beneath it but the amplifier's noise.
/// Mains hum or a poor reference is also alike on all channels, but there the EEG remains when it is taken away.
/// </summary>
internal static class TestSignal
{
    public const int ShortestSeconds = 3;

    // Windows start each second and overlap, so that no step of a square wave falls between two.
    private const double WindowSeconds = 1.25;
    private const int BlockSeconds = 60;
    private const int MostPairs = 4;

    // Microvolts. Two distant electrodes on a scalp differ by more than the first, and not by white noise.
    private const double Silence = 1.5;
    private const double MostWhiteNoise = 8;
    private const double LeastWave = 5;

    private const double MostUnsharedPower = 0.05;
    private const double MostNoiseOfUsual = 0.6;
    private const double MostGainRatio = 1.25;

    // Each way of reading a recording asks, and the answer costs a pass over the file.
    private static readonly ConditionalWeakTable<Recording, List<Segment>> Found = [];

    // The amplifier puts the wave on its stored channels, and sums of those would not be alike.
    public static List<Segment> In(Recording recording) =>
        Found.GetValue(recording is CommonReference solved ? solved.Stored : recording, Find);

    private static List<Segment> Find(Recording recording)
    {
        int[] channels = Probed(recording);
        if (recording.IsEpoched || channels.Length < 4)
            return [];
        List<Window> windows = Measure(recording, channels);

        if (windows.Count == 0)
            return [];

        // Muscle is white too, and so is some simulated EEG. An amplifier's noise is less than the recording's usual.
        double usual = windows.Select(window => window.Unshared).Order().ElementAt(windows.Count / 2);
        double mostNoise = Math.Min(MostWhiteNoise, MostNoiseOfUsual * usual);
        bool LacksEeg(Window window) => window.Unshared < (window.IsWhite ? Math.Max(Silence, mostNoise) : Silence);
        var found = new List<Segment>();
        for (int first = 0, end; first < windows.Count; first = end + 1)
        {
            int waves = 0;
            for (end = first; end < windows.Count && LacksEeg(windows[end]); end++)
                waves += windows[end].HasWave ? 1 : 0;

            // A few steps in a long silence are a dropout. The windows on both sides may be partly test signal.
            int fewest = first == 0 ? ShortestSeconds - 1 : ShortestSeconds;
            if (waves >= fewest && 6 * waves >= end - first)
                found.Add(Spans.Between(Math.Max(0, first - 1), Math.Min(recording.Duration, end + WindowSeconds)));
        }

        return Spans.Union(found);
    }

    // Scalp channels from all over the file's list. The first half is paired with the second.
    private static int[] Probed(Recording recording)
    {
        IReadOnlyList<Channel> all = recording.Channels;
        bool IsScalp(int i) =>
            all[i] is { Kind: ChannelKind.Eeg or ChannelKind.Bipolar, IsBad: false, UnknownUnit: null, Rate: >= 16 };
        int[] scalp = Enumerable.Range(0, all.Count).Where(IsScalp)
            .GroupBy(i => (all[i].Rate, all[i].SampleCount)).MaxBy(same => same.Count())?.ToArray() ?? [];
        int count = 2 * Math.Min(MostPairs, scalp.Length / 2);
        return [.. Enumerable.Range(0, count).Select(i => scalp[i * scalp.Length / count])];
    }

    private static List<Window> Measure(Recording recording, int[] channels)
    {
        double rate = recording.Channels[channels[0]].Rate;
        long samples = recording.Channels[channels[0]].SampleCount;
        int size = (int)(WindowSeconds * rate);
        int pairs = channels.Length / 2;
        long StartOf(int second) => (long)(second * rate);
        var windows = new List<Window>();
        var votes = new Window[pairs];
        while (StartOf(windows.Count) + size <= samples)
        {
            long from = StartOf(windows.Count);
            int length = (int)(Math.Min(samples, StartOf(windows.Count + BlockSeconds) + size) - from);
            using var block = new Pooled<float>(channels.Length * length);
            recording.Read(channels, from, length, block.Span);
            for (int at = 0; at + size <= length; at = (int)(StartOf(windows.Count) - from))
            {
                for (int pair = 0; pair < pairs; pair++)
                {
                    Span<float> one = block.Span.Slice(pair * length + at, size);
                    votes[pair] = Compare(one, block.Span.Slice((pair + pairs) * length + at, size));
                }

                // Of four pairs, one may hold a dead electrode or the reference.
                int dissent = pairs / MostPairs;
                windows.Add(new(
                    votes.Select(vote => vote.Unshared).OrderDescending().ElementAt(dissent),
                    votes.Count(vote => !vote.IsWhite) <= dissent,
                    votes.Count(vote => !vote.HasWave) <= dissent));
            }
        }

        return windows;
    }

    [MethodImpl(Hot.Loop)]
    private static Window Compare(ReadOnlySpan<float> a, ReadOnlySpan<float> b)
    {
        double sumA = 0, sumB = 0, squaresA = 0, squaresB = 0, products = 0, squaredSteps = 0, before = 0;
        for (int i = 0; i < a.Length; i++)
        {
            double x = a[i] - a[0], y = b[i] - b[0], step = x - y - before;
            (sumA, sumB, before) = (sumA + x, sumB + y, x - y);
            (squaresA, squaresB, products) = (squaresA + x * x, squaresB + y * y, products + x * y);
            squaredSteps += step * step;
        }

        double n = a.Length;
        double powerA = (squaresA - sumA * sumA / n) / n, powerB = (squaresB - sumB * sumB / n) / n;
        double shared = (products - sumA * sumB / n) / n;
        double gain = powerA > 0 ? Math.Clamp(shared / powerA, 1 / MostGainRatio, MostGainRatio) : 1;
        double unshared = powerB - 2 * gain * shared + gain * gain * powerA;

        // The steps of white noise have twice its power.
        bool isWhite = squaredSteps / n / unshared is > 1.5 and < 2.6;
        bool hasWave = powerB > LeastWave * LeastWave && unshared < MostUnsharedPower * powerB;
        return new(double.IsNaN(unshared) ? double.MaxValue : Math.Sqrt(Math.Max(0, unshared)), isWhite, hasWave);
    }

    // Unshared is the deviation, in microvolts, of what one channel has and the other lacks.
    private readonly record struct Window(double Unshared, bool IsWhite, bool HasWave);
}
