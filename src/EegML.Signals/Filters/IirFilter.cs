using System.Numerics;

namespace EegML.Signals;

/// <summary>
/// A recursive filter that runs forward and backward, so that it shifts no phase. Its padding and initial state are those of SciPy's
/// <c>sosfiltfilt</c>; a signal shorter than the padding is padded as far as it reaches. It is immutable, so threads can share it.
/// </summary>
public sealed class IirFilter
{
    private const double SettledShare = 1e-6;

    private readonly BiquadCascade _cascade;

    private IirFilter(Biquad[] sections, int poles, double rate, double passRadians)
    {
        double gain = 1, radius = 0;
        foreach (Biquad section in sections)
        {
            gain /= section.Response(passRadians).Magnitude;
            radius = Math.Max(radius, section.PoleRadius);
        }

        _cascade = new(sections, gain, passesOffset: passRadians == 0, padding: 3 * (poles + 1));
        SettlingSeconds = (poles + Math.Log(SettledShare) / Math.Log(Math.Min(radius, 1 - 1e-12))) / rate;
    }

    /// <summary>The time in which the filter's ringing falls to a millionth.</summary>
    public double SettlingSeconds { get; }

    /// <summary>A Butterworth band-pass; without <paramref name="low"/> a low-pass, and without <paramref name="high"/> a high-pass.</summary>
    /// <param name="rate">Samples a second.</param>
    /// <param name="low">The lower edge in hertz. The two passes together halve the amplitude there.</param>
    /// <param name="high">The upper edge in hertz.</param>
    /// <param name="order">The order of each edge in one pass, from 1 to 12.</param>
    public static IirFilter Butterworth(double rate, double? low, double? high, int order = 3)
    {
        FilterChecks.Edges(rate, low, high);
        ArgumentOutOfRangeException.ThrowIfLessThan(order, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(order, 12);
        double from = Math.Tan(Math.PI * (low ?? 0) / rate), to = Math.Tan(Math.PI * (high ?? 0) / rate);
        return low is null ? new(ButterworthDesign.OneEdge(order, to, zero: -1), order, rate, 0)
            : high is null ? new(ButterworthDesign.OneEdge(order, from, zero: 1), order, rate, Math.PI)
            : new(ButterworthDesign.BandPass(order, from, to), 2 * order, rate, 2 * Math.Atan(Math.Sqrt(from * to)));
    }

    /// <summary>A second-order notch at each frequency, as SciPy's <c>iirnotch</c> with Q = frequency / width.</summary>
    /// <param name="rate">Samples a second.</param>
    /// <param name="frequencies">The frequencies to remove, in hertz.</param>
    /// <param name="width">Hertz between the two points where the two passes together halve the amplitude.</param>
    public static IirFilter Notch(double rate, ReadOnlySpan<double> frequencies, double width = 2)
    {
        SignalChecks.RequirePositive(rate, nameof(rate));
        FilterChecks.Frequency(width, rate, nameof(width));
        ArgumentOutOfRangeException.ThrowIfZero(frequencies.Length, nameof(frequencies));
        double gain = 1 / (1 + Math.Tan(Math.PI * width / rate));
        var sections = new Biquad[frequencies.Length];
        for (int i = 0; i < sections.Length; i++)
        {
            FilterChecks.Frequency(frequencies[i], rate, nameof(frequencies));
            double cosine = Math.Cos(Math.Tau * frequencies[i] / rate);
            sections[i] = new(-2 * cosine, 1, -2 * gain * cosine, 2 * gain - 1);
        }

        return new(sections, 2 * sections.Length, rate, 0);
    }

    /// <summary>Filters one signal into a span of the same length, which may be the same span.</summary>
    public void Apply(ReadOnlySpan<double> input, Span<double> output)
    {
        FilterChecks.Length(output.Length, input.Length, nameof(output));
        if (input.IsEmpty)
            return;
        using var buffer = new Pooled<Vector<double>>(_cascade.BufferLength(input.Length));
        Span<Vector<double>> signal = _cascade.SignalIn(buffer.Span);
        for (int i = 0; i < input.Length; i++)
            signal[i] = new(input[i]);
        _cascade.ForwardBackward(buffer.Span);
        for (int i = 0; i < output.Length; i++)
            output[i] = signal[i][0];
    }

    /// <summary>Filters channels of equal length, laid one after another, in place. The arithmetic is in double precision.</summary>
    public void ApplyToChannels(Span<float> samples, int channels)
    {
        int length = FilterChecks.ChannelLength(samples.Length, channels);
        if (length == 0)
            return;
        using var buffer = new Pooled<Vector<double>>(_cascade.BufferLength(length));
        Span<Vector<double>> signal = _cascade.SignalIn(buffer.Span);
        for (int first = 0; first < channels; first += Vector<double>.Count)
        {
            Span<float> group = samples.Slice(first * length, Math.Min(Vector<double>.Count, channels - first) * length);
            ChannelLanes.Gather(group, signal);
            _cascade.ForwardBackward(buffer.Span);
            ChannelLanes.Scatter(signal, group);
        }
    }

    /// <summary>Filters one stretch of each channel into the output, in single precision. Up to six poles.</summary>
    internal void ApplyInSingle(ReadOnlySpan<float> input, Span<float> output, int channels, Range stretch) =>
        SingleCascade.Apply(_cascade, input, output, channels, stretch);
}
