using System.Numerics;

namespace EegML.Signals;

/// <summary>Tells an electrode that carries only noise, whose spectrum is flat, from one that carries EEG, whose spectrum falls.</summary>
public static class SpectralFlatness
{
    /// <summary>Few and wide bands keep the measure steady on as little as one second.</summary>
    internal const int Bands = 4;

    /// <summary>
    /// The geometric over the arithmetic mean of the power density in four equal bands between two frequencies, from one-second Hann windows:
    /// near 1 for white noise. It is 0 for a constant signal, and where the signal is too short or the range too narrow to fill each band.
    /// </summary>
    public static double Of(ReadOnlySpan<float> signal, double rate, double low = 1, double high = 40)
    {
        FilterChecks.Range(rate, low, high);
        if (signal.IsEmpty)
            return 0;
        var grid = new FrequencyGrid(rate, (int)Math.Clamp(Math.Round(rate), 1, signal.Length));
        double[] power = SummedPower(signal, grid);
        double logSum = 0, sum = 0;
        for (int band = 0; band < Bands; band++)
        {
            double[] bins = power[grid.Band(low + (high - low) * band / Bands, low + (high - low) * (band + 1) / Bands)];
            double density = bins.Length == 0 ? 0 : bins.Average();
            logSum += Math.Log(density);
            sum += density;
        }

        return sum == 0 ? 0 : Math.Exp(logSum / Bands) / (sum / Bands);
    }

    private static double[] SummedPower(ReadOnlySpan<float> signal, FrequencyGrid grid)
    {
        double[] power = new double[grid.Bins], window = new double[grid.Length], taper = new double[grid.Length];
        var spectrum = new Complex[grid.Bins];
        for (int i = 0; i < taper.Length; i++)
            taper[i] = 0.5 - 0.5 * Math.Cos(Math.Tau * i / taper.Length);
        for (int start = 0; start + window.Length <= signal.Length; start += window.Length)
        {
            for (int i = 0; i < window.Length; i++)
                window[i] = signal[start + i];
            double mean = Deviations.Mean(window);
            for (int i = 0; i < window.Length; i++)
                window[i] = (window[i] - mean) * taper[i];
            Fft.ForwardReal(window, spectrum);
            for (int k = 0; k < power.Length; k++)
                power[k] += spectrum[k].Real * spectrum[k].Real + spectrum[k].Imaginary * spectrum[k].Imaginary;
        }

        return power;
    }
}
