namespace EegML.Signals;

/// <summary>Models x[n] = sum(A[k] x[n-k]) + e[n] of several channels, each less its mean. Coefficients are ordered lag x to x from.</summary>
public static class MultichannelAutoregression
{
    // Single-precision rounding of a combination that is 0, such as the sum of average-referenced channels, stays below this.
    private const double LeastVarianceShare = 1e-10;

    /// <summary>
    /// Fits by the Nuttall-Strand method, the multichannel form of Burg's. A combination of channels that does not vary, such as
    /// a flat channel or the sum of average-referenced ones, is left out of the model. Flat signals give zeros.
    /// </summary>
    /// <param name="signals">Channels x samples, with more than order x (channels + 1) samples.</param>
    /// <param name="channels">The number of channels.</param>
    /// <param name="coefficients">Receives order x channels x channels values. Its length sets the order.</param>
    public static void NuttallStrand(ReadOnlySpan<double> signals, int channels, Span<double> coefficients)
    {
        (int samples, int order) = Shape(signals, channels, coefficients);
        if (samples < LeastSamples(channels, order))
            throw new ArgumentException($"Order {order} on {channels} channels needs more samples than the {samples} given.", nameof(signals));

        using var errors = new Pooled<double>(2 * signals.Length);
        using var matrices = new Pooled<double>(coefficients.Length + 8 * channels * channels);
        Span<double> forwardErrors = errors.Span[..signals.Length], backwardErrors = errors.Span[signals.Length..];
        Span<double> backwardCoefficients = matrices.Span[..coefficients.Length], free = matrices.Span[coefficients.Length..];
        PredictionSide forward = PredictionSide.Take(ref free, channels), backward = PredictionSide.Take(ref free, channels);
        ScratchMatrix cross = ScratchMatrix.Take(ref free, channels), spare = ScratchMatrix.Take(ref free, channels);

        double totalVariance = Covariance(signals, forwardErrors, forward.Covariance);
        forwardErrors.CopyTo(backwardErrors);
        forward.Covariance.Values.CopyTo(backward.Covariance.Values);
        for (int m = 0; m < order; m++)
        {
            Span<double> later = forwardErrors[(m + 1)..];
            int length = samples - m - 1;
            forward.Products.SetRowProducts(later, later, samples, length);
            backward.Products.SetRowProducts(backwardErrors, backwardErrors, samples, length);
            cross.SetRowProducts(later, backwardErrors, samples, length);
            MatrixReflection.Solve(forward, backward, cross, LeastVarianceShare * totalVariance);
            StepUp(coefficients, backwardCoefficients, m, forward.Reflection, backward.Reflection, spare);
            if (m + 1 < order)
                Lattice(later, backwardErrors, samples, length, forward.Reflection, backward.Reflection);
        }
    }

    /// <summary>
    /// Groups the channels so that every two in a group correlate at least this much. It then gives each channel's own coefficient
    /// its group's mean, and each coefficient between two channels the mean of those between their groups.
    /// </summary>
    /// <param name="signals">Channels x samples.</param>
    /// <param name="channels">The number of channels.</param>
    /// <param name="leastCorrelation">Above 0 and at most 1.</param>
    /// <param name="coefficients">Those fitted to the signals. They are replaced in place.</param>
    public static void AverageCorrelated(ReadOnlySpan<double> signals, int channels, double leastCorrelation, Span<double> coefficients)
    {
        (_, int order) = Shape(signals, channels, coefficients);
        if (leastCorrelation is not (> 0 and <= 1))
            throw new ArgumentOutOfRangeException(nameof(leastCorrelation), leastCorrelation, "It must be above 0 and at most 1.");

        using var buffer = new Pooled<double>(signals.Length + channels * channels);
        using var groups = new Pooled<int>(channels);
        var covariance = new ScratchMatrix(buffer.Span[signals.Length..], channels);
        Covariance(signals, buffer.Span[..signals.Length], covariance);
        CorrelatedGroups.Find(covariance, leastCorrelation, groups.Span);
        for (int lag = 0; lag < order; lag++)
            CorrelatedGroups.Average(Lag(coefficients, lag, channels), groups.Span);
    }

    internal static int LeastSamples(int channels, int order) => order * (channels + 1) + 1;

    private static (int Samples, int Order) Shape(ReadOnlySpan<double> signals, int channels, ReadOnlySpan<double> coefficients)
    {
        int samples = SignalChecks.RequireChannels(signals, channels);
        return coefficients.Length % ((long)channels * channels) == 0 && !coefficients.IsEmpty
            ? (samples, coefficients.Length / channels / channels)
            : throw new ArgumentException($"Each lag has {channels} x {channels} coefficients, and there is at least one.", nameof(coefficients));
    }

    /// <summary>Writes the channels less their means, and their covariance. Returns its trace.</summary>
    private static double Covariance(ReadOnlySpan<double> signals, Span<double> centred, ScratchMatrix covariance)
    {
        int samples = signals.Length / covariance.Size;
        double energy = 0;
        for (int start = 0; start < signals.Length; start += samples)
            energy += Deviations.FromMean(signals.Slice(start, samples), centred[start..]);
        covariance.SetRowProducts(centred, centred, samples, samples);
        foreach (ref double value in covariance.Values)
            value /= samples;
        return energy / samples;
    }

    private static ScratchMatrix Lag(Span<double> coefficients, int lag, int channels) =>
        new(coefficients.Slice(lag * channels * channels, channels * channels), channels);

    private static void StepUp(
        Span<double> forward, Span<double> backward, int m, ScratchMatrix forwardReflection, ScratchMatrix backwardReflection, ScratchMatrix old)
    {
        int channels = old.Size;
        for (int k = 0; k < m; k++)
        {
            ScratchMatrix a = Lag(forward, k, channels), b = Lag(backward, m - 1 - k, channels);
            a.Values.CopyTo(old.Values);
            a.AddProduct(forwardReflection, b, -1);
            b.AddProduct(backwardReflection, old, -1);
        }

        forwardReflection.Values.CopyTo(Lag(forward, m, channels).Values);
        backwardReflection.Values.CopyTo(Lag(backward, m, channels).Values);
    }

    private static void Lattice(
        Span<double> forward, Span<double> backward, int stride, int length, ScratchMatrix forwardReflection, ScratchMatrix backwardReflection)
    {
        using var old = new Pooled<double>(forward.Length);
        forward.CopyTo(old.Span);
        SubtractMixture(forward, forwardReflection, backward, stride, length);
        SubtractMixture(backward, backwardReflection, old.Span, stride, length);
    }

    private static void SubtractMixture(Span<double> target, ScratchMatrix weights, ReadOnlySpan<double> source, int stride, int length)
    {
        for (int i = 0; i < weights.Size; i++)
        {
            for (int j = 0; j < weights.Size; j++)
                Vectors.AddScaled(target.Slice(i * stride, length), source[(j * stride)..], -weights[i, j]);
        }
    }
}
