using System.Numerics;

namespace EegML.Signals;

/// <summary>The continuous wavelet transform with complex Morlet wavelets. The signal loses its mean, and is zero beyond its ends.</summary>
public static class Morlet
{
    // The Gaussian envelope is cut where it has fallen below 1e-7.
    private const double EnvelopeDeviations = 6;

    /// <summary>The power at every sample, scaled as a one-sided density.</summary>
    /// <param name="signal">At least one sample.</param>
    /// <param name="rate">Samples a second.</param>
    /// <param name="low">The map's lowest frequency in hertz, above 0.</param>
    /// <param name="high">Where its frequencies end, at most half the rate.</param>
    /// <param name="step">Hertz between its frequencies.</param>
    /// <param name="cycles">A wavelet's frequency over its spectral standard deviation. More is sharper in frequency and blunter in time.</param>
    public static TimeFrequencyMap Scalogram(
        ReadOnlySpan<double> signal, double rate, double low = 1, double high = 40, double step = 0.5, double cycles = 7)
    {
        SignalChecks.Require(signal, 1);
        SignalChecks.RequirePositive(low, nameof(low));
        SignalChecks.RequirePositive(cycles, nameof(cycles));
        var map = new TimeFrequencyMap(TimeFrequencyAxes.Of(signal.Length, rate, hop: 1, low, high, step));
        int samples = signal.Length, size = Fft.FastLength(samples + Reach(Spread(low, rate, cycles), samples));
        Complex[] spectrum = new Complex[size], work = new Complex[size];
        double mean = Deviations.Mean(signal);
        for (int i = 0; i < samples; i++)
            spectrum[i] = signal[i] - mean;
        Fft.Forward(spectrum);
        for (int bin = 0; bin < map.Frequencies.Count; bin++)
        {
            SampleWavelet(map.Frequencies[bin], rate, cycles, samples, work);
            Fft.Forward(work);
            for (int k = 0; k < size; k++)
                work[k] *= spectrum[k];
            Fft.Inverse(work);
            for (int i = 0; i < samples; i++)
                map.Power[i, bin] = work[i].Real * work[i].Real + work[i].Imaginary * work[i].Imaginary;
        }

        return map;
    }

    /// <summary>
    /// The scalogram's integral over the frequencies from low to high and over all time, what spills past the signal's ends included:
    /// the signal's unit squared times seconds. The arguments are those of <see cref="Scalogram"/>, but low may be 0.
    /// </summary>
    public static double BandEnergy(ReadOnlySpan<double> signal, double rate, double low, double high, double cycles = 7)
    {
        SignalChecks.Require(signal, 1);
        Span<double> energy = [0];
        new MorletBands(signal.Length, rate, [(low, high)], cycles).Compute(signal, energy);
        return energy[0];
    }

    /// <summary>The standard deviation of a wavelet's envelope, in samples.</summary>
    internal static double Spread(double frequency, double rate, double cycles) => cycles * rate / (Math.Tau * frequency);

    /// <summary>The furthest lag at which a Gaussian still matters to a signal of this length.</summary>
    internal static int Reach(double spread, int samples) => (int)Math.Min(samples - 1, EnvelopeDeviations * spread);

    // Centred on index 0, with an energy of 2 / rate.
    private static void SampleWavelet(double frequency, double rate, double cycles, int samples, Span<Complex> wavelet)
    {
        double spread = Spread(frequency, rate, cycles), height = Math.Sqrt(2 / (rate * spread * Math.Sqrt(Math.PI)));
        wavelet.Clear();
        for (int i = Reach(spread, samples); i >= 0; i--)
        {
            wavelet[i] = Complex.FromPolarCoordinates(height * Math.Exp(-0.5 * i * i / (spread * spread)), Math.Tau * frequency * i / rate);
            wavelet[i == 0 ? 0 : wavelet.Length - i] = Complex.Conjugate(wavelet[i]);
        }
    }
}
