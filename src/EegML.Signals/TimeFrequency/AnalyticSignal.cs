using System.Numerics;

namespace EegML.Signals;

/// <summary>The signal plus i times its Hilbert transform: its magnitude is the envelope, and its angle the phase.</summary>
public static class AnalyticSignal
{
    /// <summary>Fills a span of the signal's length, as SciPy's <c>hilbert</c> does: the signal is taken to repeat.</summary>
    public static void Compute(ReadOnlySpan<double> signal, Span<Complex> analytic)
    {
        ArgumentOutOfRangeException.ThrowIfZero(signal.Length, nameof(signal));
        FilterChecks.Length(analytic.Length, signal.Length, nameof(analytic));
        int bins = signal.Length / 2 + 1;
        Fft.ForwardReal(signal, analytic[..bins]);
        foreach (ref Complex bin in analytic[1..((signal.Length + 1) / 2)])
            bin += bin;
        analytic[bins..].Clear();
        Fft.Inverse(analytic);
    }
}
