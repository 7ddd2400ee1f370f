using System.Numerics;

namespace EegML.Signals;

/// <summary>The 1/f background of a spectrum, log10 density = offset + slope x log10 f, and the peak that stands highest above it.</summary>
/// <param name="Slope">Negative for a spectrum that falls.</param>
/// <param name="Offset">The line's log10 density at 1 Hz.</param>
/// <param name="PeakFrequency">In hertz.</param>
/// <param name="PeakHeight">The peak's log10 density less the line's.</param>
public readonly record struct AperiodicFit(double Slope, double Offset, double PeakFrequency, double PeakHeight);

/// <summary>Numbers read from a one-sided spectrum. Bands are bins, as <see cref="FrequencyGrid.Band"/> gives them.</summary>
public static class SpectrumMeasures
{
    /// <summary>Stands for no power at all where a logarithm is taken.</summary>
    internal const double LeastPower = 1e-20;

    /// <summary>The power in a band: the density summed over its bins, times their width.</summary>
    public static double BandPower(ReadOnlySpan<double> density, FrequencyGrid grid, Range band)
    {
        PowerSpectrum.Check(grid, density);
        double sum = 0;
        foreach (double value in density[band])
            sum += value;
        return sum * grid.Resolution;
    }

    /// <summary>
    /// Writes fourteen features of 1-40 Hz, in single precision: relative power in 1-4, 4-8, 8-13, 13-19, 19-30 and 30-40 Hz;
    /// alpha / theta, (8-40 Hz) / (1-8 Hz), (13-30 Hz) / delta and (19-30 Hz) / delta; the median frequency, the median of 4-15 Hz
    /// and the 95% edge; and the entropy in nats. A spectrum of zeros counts as white.
    /// </summary>
    public static void Summary(ReadOnlySpan<double> density, FrequencyGrid grid, Span<double> features)
    {
        PowerSpectrum.Check(grid, density);
        ArgumentOutOfRangeException.ThrowIfNotEqual(features.Length, SpectralSummary.Count);
        Range[] bands = [grid.Band(1, 4), grid.Band(4, 8), grid.Band(8, 13), grid.Band(13, 19), grid.Band(19, 30), grid.Band(30, 40)];
        if (grid.Rate < 80 || Array.Exists(bands, band => band.Start.Equals(band.End)))
            throw new ArgumentException("The grid must reach 40 Hz and have a bin in each band.", nameof(grid));
        using var lanes = new LaneBuffer<Vector<float>>(density.Length + features.Length);
        lanes.Floats.Clear();
        SignalLanes.Store(density, 0, lanes.Span);
        Span<Vector<float>> values = lanes.Span[density.Length..];
        new SpectralSummary(grid, bands, grid.Band(1, 40), grid.Band(4, 15), 0.95).Compute(lanes.Span, logarithm: false, values);
        for (int i = 0; i < features.Length; i++)
            features[i] = values[i][0];
    }

    /// <summary>Fits the 1/f line by least squares, leaving out the peak's band so that the peak does not bend it.</summary>
    /// <param name="density">The spectrum; values below 1e-20 count as that.</param>
    /// <param name="grid">Its frequencies.</param>
    /// <param name="fitted">The bins of the fit: above 0 Hz, and at least two outside the peak's band.</param>
    /// <param name="peakSearch">The bins in which to look for the peak, above 0 Hz.</param>
    public static AperiodicFit Aperiodic(ReadOnlySpan<double> density, FrequencyGrid grid, Range fitted, Range peakSearch)
    {
        PowerSpectrum.Check(grid, density);
        (int start, int length) = fitted.GetOffsetAndLength(density.Length);
        (int peakStart, int peakLength) = peakSearch.GetOffsetAndLength(density.Length);
        double origin = length == 0 ? 0 : Level(density[start]), count = 0, x = 0, y = 0, xx = 0, xy = 0;
        for (int k = start; k < start + length; k++)
        {
            if (k >= peakStart && k < peakStart + peakLength)
                continue;
            double logFrequency = Math.Log10(grid[k]), level = Level(density[k]) - origin;
            (count, x, y, xx, xy) = (count + 1, x + logFrequency, y + level, xx + logFrequency * logFrequency, xy + logFrequency * level);
        }

        if (count < 2 || start == 0 || peakStart == 0 || peakLength == 0)
            throw new ArgumentException("The fit needs two bins outside the peak's band and one inside it, all above 0 Hz.", nameof(fitted));
        double slope = (count * xy - x * y) / (count * xx - x * x), offset = origin + (y - slope * x) / count;
        var fit = new AperiodicFit(slope, offset, double.NaN, double.NegativeInfinity);
        for (int k = peakStart; k < peakStart + peakLength; k++)
        {
            double height = Level(density[k]) - offset - slope * Math.Log10(grid[k]);
            if (!(height <= fit.PeakHeight))
                fit = fit with { PeakFrequency = grid[k], PeakHeight = height };
        }

        return fit;
    }

    private static double Level(double density) => Math.Log10(Math.Max(density, LeastPower));
}
