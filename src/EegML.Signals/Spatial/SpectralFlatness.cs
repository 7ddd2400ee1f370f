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
    public static double Of(ReadOnlySpan<double> signal, double rate, double low = 1, double high = 40)
    {
        FilterChecks.Range(rate, low, high);
        if (signal.Length < 2)
            return 0;
        var grid = new FrequencyGrid(rate, (int)Math.Clamp(Math.Round(rate), 2, signal.Length));
        double[] power = new double[grid.Bins];
        PowerSpectrum.Welch(signal, grid, power, grid.Length, step: grid.Length);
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
}
