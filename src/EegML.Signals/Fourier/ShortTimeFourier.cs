using System.Numerics;

namespace EegML.Signals;

/// <summary>
/// Spectra of overlapping frames. Each frame has its mean removed and a window applied; samples past the last whole frame
/// are unused.
/// </summary>
public static class ShortTimeFourier
{
    /// <summary>How many whole frames fit in a signal.</summary>
    /// <param name="samples">The signal's length.</param>
    /// <param name="frameLength">Samples in a frame, at most the signal's length.</param>
    /// <param name="step">Samples from the start of one frame to the start of the next.</param>
    public static int Frames(int samples, int frameLength, int step)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(frameLength);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(frameLength, samples);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(step);
        return (samples - frameLength) / step + 1;
    }

    /// <summary>The short-time Fourier transform, unscaled.</summary>
    /// <param name="signal">At least one frame of samples.</param>
    /// <param name="frameLength">Samples in a frame.</param>
    /// <param name="step">Samples from the start of one frame to the start of the next.</param>
    /// <param name="spectra">Receives frameLength / 2 + 1 bins for each of the <see cref="Frames"/> in turn.</param>
    /// <param name="window">The weighting of each frame.</param>
    public static void Transform(
        ReadOnlySpan<double> signal, int frameLength, int step, Span<Complex> spectra, SpectralWindow window = SpectralWindow.Hann)
    {
        int frames = Frames(signal.Length, frameLength, step), bins = frameLength / 2 + 1;
        ArgumentOutOfRangeException.ThrowIfNotEqual(spectra.Length, (long)frames * bins);
        var weights = WindowWeights.Of(window, frameLength);
        for (int frame = 0; frame < frames; frame++)
            Frame(signal.Slice(frame * step, frameLength), weights, frameLength, spectra.Slice(frame * bins, bins));
    }

    /// <summary>One frame's spectrum on the grid of any transform length: a shorter frame is padded, and a longer one wrapped round.</summary>
    internal static void Frame(ReadOnlySpan<double> frame, WindowWeights window, int length, Span<Complex> spectrum)
    {
        using var scratch = new Pooled<double>(length);
        Span<double> wrapped = scratch.Span;
        wrapped.Clear();
        double mean = Deviations.Mean(frame);
        double[] weights = window.Values;
        for (int i = 0, at = 0; i < frame.Length; i++, at = at + 1 == length ? 0 : at + 1)
            wrapped[at] += (frame[i] - mean) * weights[i];
        Fft.ForwardReal(wrapped, spectrum);
    }
}
