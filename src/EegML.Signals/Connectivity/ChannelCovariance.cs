namespace EegML.Signals;

/// <summary>Covariance matrices of channels that lie one after another. A matrix is written as its upper triangle, in row order.</summary>
public static class ChannelCovariance
{
    /// <summary>The covariance about each channel's mean, over the number of samples.</summary>
    /// <param name="samples">Channels x samples.</param>
    /// <param name="channels">The number of channels.</param>
    /// <param name="triangle">Receives channels x (channels + 1) / 2 values.</param>
    /// <param name="shrinkage">How far the matrix is moved toward its mean eigenvalue, from 0 to 1.</param>
    public static void Compute(ReadOnlySpan<float> samples, int channels, Span<double> triangle, double shrinkage = 0)
    {
        int length = Length(samples, channels, triangle, matrices: 1);
        if (shrinkage is not (>= 0 and <= 1))
            throw new ArgumentOutOfRangeException(nameof(shrinkage), shrinkage, "The shrinkage must be from 0 to 1.");
        using var scratch = new Pooled<double>(samples.Length);
        Span<double> centred = scratch.Span;
        for (int i = 0; i < samples.Length; i++)
            centred[i] = samples[i];
        for (int i = 0; i < channels; i++)
            Deviations.FromMean(centred.Slice(i * length, length), centred[(i * length)..]);
        for (int i = 0, at = 0; i < channels; i++)
        {
            for (int j = i; j < channels; j++)
                triangle[at++] = Vectors.Dot(centred.Slice(i * length, length), centred[(j * length)..]) / length;
        }

        Shrink(triangle, channels, shrinkage);
    }

    /// <summary>
    /// For each band, the matrix logarithm of the real part of the Hann cross-spectral matrix, after dividing by the power in all
    /// the bands and channels and shrinking. Entries off the diagonal are times the root of 2. It works in single precision.
    /// </summary>
    /// <param name="samples">Channels x samples.</param>
    /// <param name="channels">The number of channels.</param>
    /// <param name="bands">The bins of each band, from <see cref="FrequencyGrid.Band"/> at one channel's length.</param>
    /// <param name="triangles">Receives channels x (channels + 1) / 2 values for each band in turn.</param>
    /// <param name="shrinkage">How far each matrix is moved toward its mean eigenvalue, at least 0.001 and below 1.</param>
    public static void BandLogarithms(
        ReadOnlySpan<float> samples, int channels, ReadOnlySpan<Range> bands, Span<double> triangles, double shrinkage = 0.01)
    {
        int length = Length(samples, channels, triangles, bands.Length);
        if (shrinkage is not (>= BandLogCovariance.LeastShrinkage and < 1))
            throw new ArgumentOutOfRangeException(nameof(shrinkage), shrinkage, "The shrinkage must be at least 0.001 and below 1.");
        Range[] bins = bands.ToArray();
        foreach (ref Range band in bins.AsSpan())
        {
            (int start, int count) = band.GetOffsetAndLength(length / 2 + 1);
            band = start..(start + count);
        }

        using var spectra = new SpectrumBatch(samples, length, SpectralWindow.Hann);
        new BandLogCovariance(channels, bins, shrinkage).Mean(spectra, triangles);
    }

    /// <summary>The place of entry (i, j), in either order.</summary>
    internal static int Place(int i, int j, int channels) => i > j ? Place(j, i, channels) : i * channels - i * (i + 1) / 2 + j;

    internal static void Shrink(Span<double> triangle, int channels, double shrinkage)
    {
        double trace = 0;
        for (int i = 0; i < channels; i++)
            trace += triangle[Place(i, i, channels)];
        foreach (ref double entry in triangle)
            entry *= 1 - shrinkage;
        for (int i = 0; shrinkage > 0 && i < channels; i++)
            triangle[Place(i, i, channels)] += shrinkage * trace / channels;
    }

    private static int Length(ReadOnlySpan<float> samples, int channels, Span<double> triangles, int matrices)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(channels);
        ArgumentOutOfRangeException.ThrowIfZero(matrices);
        ArgumentOutOfRangeException.ThrowIfNotEqual(triangles.Length, matrices * (channels * (channels + 1L) / 2));
        return !samples.IsEmpty && samples.Length % channels == 0
            ? samples.Length / channels
            : throw new ArgumentException($"{samples.Length} samples do not make {channels} channels of one length.", nameof(samples));
    }
}
