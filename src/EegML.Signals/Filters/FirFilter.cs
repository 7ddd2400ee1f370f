namespace EegML.Signals;

/// <summary>
/// A linear-phase filter, centred so that it delays nothing, with the signal mirrored at its ends. It is immutable, so threads can share it.
/// </summary>
public sealed class FirFilter
{
    // A Hamming window needs this many periods of its transition's width.
    private const double HammingPeriods = 3.3;
    private const int MostTaps = 1 << 21;

    private readonly double[] _taps;
    private readonly bool _passesOffset;

    private FirFilter(double[] taps, double rate, bool passesOffset) =>
        (_taps, SettlingSeconds, _passesOffset) = (taps, taps.Length / 2 / rate, passesOffset);

    /// <summary>How far before and after an output sample the input still affects it.</summary>
    public double SettlingSeconds { get; }

    /// <summary>
    /// A Hamming-windowed band-pass as MNE designs it; without <paramref name="low"/> a low-pass, and without <paramref name="high"/> a high-pass.
    /// </summary>
    /// <param name="rate">Samples a second.</param>
    /// <param name="low">Where the pass band starts, in hertz.</param>
    /// <param name="high">Where the pass band ends, in hertz.</param>
    /// <param name="transition">
    /// Hertz from each edge out to the stop band, as far as 0 Hz and half the rate leave room. By default a quarter of the edge, and at least 2.
    /// </param>
    public static FirFilter Hamming(double rate, double? low, double? high, double? transition = null)
    {
        FilterChecks.Edges(rate, low, high);
        if (transition is double given)
            SignalChecks.RequirePositive(given, nameof(transition));
        if (!Fits(rate, low, high, transition))
            throw new ArgumentException($"So narrow a transition would need more than {MostTaps} taps.", nameof(transition));
        double[] upper = high is double top ? LowPass(rate, top, Width(top, rate / 2 - top, transition)) : [1];
        double[] lower = low is double bottom ? LowPass(rate, bottom, -Width(bottom, bottom, transition)) : [0];
        double[] taps = new double[Math.Max(upper.Length, lower.Length)];
        upper.CopyTo(taps, (taps.Length - upper.Length) / 2);
        Vectors.AddScaled(taps.AsSpan((taps.Length - lower.Length) / 2, lower.Length), lower, -1);
        return new(taps, rate, passesOffset: low is null);
    }

    /// <summary>Filters channels of equal length, laid one after another, in place.</summary>
    public void ApplyToChannels(Span<float> samples, int channels)
    {
        int length = FilterChecks.ChannelLength(samples.Length, channels);
        if (length == 0)
            return;
        using var convolution = new LaneConvolution(Folded(length), length, _passesOffset);
        convolution.Apply(samples);
    }

    /// <summary>Whether the design stays within the size that memory allows.</summary>
    internal static bool Fits(double rate, double? low, double? high, double? transition) =>
        !(low is double bottom && HammingPeriods * rate / Width(bottom, bottom, transition) > MostTaps)
        && !(high is double top && HammingPeriods * rate / Width(top, rate / 2 - top, transition) > MostTaps);

    private static double Width(double edge, double room, double? transition) => Math.Min(transition ?? Math.Max(edge / 4, 2), room);

    // The transition runs from the edge over a signed width.
    private static double[] LowPass(double rate, double edge, double width)
    {
        int half = (int)Math.Round(HammingPeriods * rate / Math.Abs(width)) / 2;
        double cutoff = (2 * edge + width) / rate;
        return WindowedSinc.WithUnitSum(
            [.. Enumerable.Range(-half, 2 * half + 1).Select(i => WindowedSinc.Sinc(cutoff * i) * (0.54 + 0.46 * Math.Cos(Math.PI * i / half)))]);
    }

    // A mirrored signal repeats every 2 x length samples, so a longer filter can be wrapped to that size: a short trial stays cheap.
    private double[] Folded(int length)
    {
        int half = _taps.Length / 2, period = 2 * length;
        if (half <= length)
            return _taps;
        double[] folded = new double[period + 1];
        for (int i = 0, place = (length - half % period + period) % period; i < _taps.Length; i++, place = place + 1 == period ? 0 : place + 1)
            folded[place] += _taps[i];
        return folded;
    }
}
