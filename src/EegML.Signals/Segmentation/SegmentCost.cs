namespace EegML.Signals;

/// <summary>
/// How badly one autoregressive model describes a stretch of samples: its length times ln(variance of the prediction error),
/// which is minus twice the Gaussian log-likelihood. It is the mean over the channels that are not flat.
/// </summary>
internal sealed class SegmentCost : IDisposable
{
    // White noise 30 dB down keeps flat stretches, pure tones and filtered-out bands from being predicted almost exactly,
    // where the logarithm would turn rounding and edge effects into changes.
    private const double NoiseShare = 1e-3;

    private readonly Pooled<double> _signals;
    private readonly Pooled<double> _coefficients;
    private readonly int _channels;

    public SegmentCost(ReadOnlySpan<double> signals, int channels, int order, double penalty)
    {
        Samples = signals.Length / channels;
        _signals = new(signals.Length);
        _coefficients = new(order);

        // The Bayesian information criterion: a further segment has its coefficients, a mean, a variance and a start.
        CutPrice = penalty * (order + 3) * Math.Log(Samples);
        for (int start = 0; start < signals.Length; start += Samples)
        {
            Span<double> channel = _signals.Span.Slice(_channels * Samples, Samples);
            double variance = Deviations.FromMean(signals.Slice(start, Samples), channel) / Samples;
            if (variance == 0)
                continue;
            ScaleAndAddNoise(channel, 1 / Math.Sqrt(variance));
            _channels++;
        }
    }

    public int Samples { get; }

    /// <summary>What a cut must save to be made.</summary>
    public double CutPrice { get; }

    public double Of(int start, int end)
    {
        double sum = 0;
        for (int channel = 0; channel < _channels; channel++)
        {
            double variance = Autoregression.Burg(_signals.Span.Slice(channel * Samples + start, end - start), _coefficients.Span);
            sum += Math.Log(Math.Max(variance, double.Epsilon));
        }

        return (end - start) * sum / Math.Max(1, _channels);
    }

    public void Dispose()
    {
        _signals.Dispose();
        _coefficients.Dispose();
    }

    // Every channel gets the same fixed uniform sequence, so the cuts do not depend on the channels' order.
    private static void ScaleAndAddNoise(Span<double> channel, double scale)
    {
        double amplitude = Math.Sqrt(3 * NoiseShare) / long.MaxValue;
        long state = 0;
        foreach (ref double sample in channel)
        {
            state = unchecked(state * 6364136223846793005 + 1442695040888963407);
            sample = sample * scale + amplitude * state;
        }
    }
}
