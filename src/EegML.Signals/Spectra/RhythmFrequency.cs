namespace EegML.Signals;

/// <summary>
/// The mean frequency of whatever stands above a spectrum's background in the theta and alpha bands. Unlike a peak it
/// exists for every spectrum, and it depends on neither the gain nor the slope.
/// </summary>
/// <remarks>The background is a line against log frequency, fitted robustly as in Donoghue et al. (2020).</remarks>
internal static class RhythmFrequency
{
    private const double SmoothingHertz = 0.5;
    private const int Fits = 8;
    private const double ShareAbove = 0.15;
    private const double Lowest = 4, Highest = 13;

    // With no rhythm at all, this makes the answer the middle of the range.
    private const double LeastWeight = 0.05;

    /// <param name="hertz">Evenly spaced frequencies above 0, some of them from 4 to 13 Hz.</param>
    /// <param name="logPower">The natural logarithm of the power at each.</param>
    public static double Of(double[] hertz, ReadOnlySpan<double> logPower)
    {
        double[] smooth = Smoothed(hertz, logPower);
        double[] background = Background(Array.ConvertAll(hertz, Math.Log), smooth);
        double sum = 0, total = 0;
        for (int bin = 0; bin < hertz.Length; bin++)
        {
            if (hertz[bin] < Lowest - 1e-9 || hertz[bin] > Highest + 1e-9)
                continue;
            double weight = Math.Max(Math.Exp(smooth[bin] - background[bin]) - 1, 0) + LeastWeight;
            sum += weight * hertz[bin];
            total += weight;
        }

        return sum / total;
    }

    // As SciPy's gaussian_filter1d: four deviations each way, and the end values repeated.
    private static double[] Smoothed(double[] hertz, ReadOnlySpan<double> values)
    {
        double deviation = SmoothingHertz / (hertz[1] - hertz[0]);
        int reach = (int)(4 * deviation + 0.5);
        double Bell(int offset) => Math.Exp(-0.5 * offset * offset / (deviation * deviation));
        double[] kernel = [.. Enumerable.Range(-reach, 2 * reach + 1).Select(Bell)];
        double total = kernel.Sum();
        var smooth = new double[values.Length];
        for (int bin = 0; bin < smooth.Length; bin++)
        {
            for (int i = 0; i < kernel.Length; i++)
                smooth[bin] += kernel[i] / total * values[Math.Clamp(bin + i - reach, 0, values.Length - 1)];
        }

        return smooth;
    }

    private static double[] Background(double[] logHertz, double[] levels)
    {
        double centre = logHertz.Average();
        double[] offsets = Array.ConvertAll(logHertz, value => value - centre);
        double[] lowered = [.. levels], line = new double[levels.Length];
        for (int fit = 0; fit < Fits; fit++)
        {
            double mean = lowered.Average(), slope = Vectors.Dot(offsets, lowered) / Vectors.Dot(offsets, offsets);
            for (int bin = 0; bin < line.Length; bin++)
            {
                line[bin] = mean + slope * offsets[bin];
                double residual = levels[bin] - line[bin];
                lowered[bin] = line[bin] + (residual > 0 ? ShareAbove * residual : residual);
            }
        }

        return line;
    }
}
