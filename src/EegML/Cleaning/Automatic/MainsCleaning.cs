using EegML.Settings;
using EegML.Signals;

namespace EegML.Cleaning;

/// <summary>Looks for hum near 50 and 60 Hz, and subtracts it at the frequency found and at its multiples.</summary>
/// <remarks>A recording without hum stays as it is. The method is that of <see cref="MainsHum"/>.</remarks>
[Component("mains")]
public sealed record MainsCleaning : CleaningStep
{
    private const double LowestRate = 2 * 50.5;
    private const int MostWindows = 12;

    /// <inheritdoc/>
    public override CleaningKernel Bind(SignalLayout input)
    {
        ArgumentNullException.ThrowIfNull(input);
        if (input.Rate < LowestRate)
            return CleaningKernel.Idling(input, $"a rate of {Prose.Number(input.Rate)} Hz cannot hold mains hum");
        SignalBlock Apply(SignalBlock block, CleaningLog log)
        {
            double[] lines = Lines(block, log.Stretches, input.Rate);
            foreach (double line in lines)
            {
                block.ChangeEach(
                    log.Stretches, part => MainsHum.Remove(part.Samples, part.ChannelCount, input.Rate, line));
            }

            log.Mains = lines.Length > 0 ? lines[0] : log.Mains;
            log.Report("mainsLines", lines.Length);
            return block;
        }

        return new(input, Apply, SettlingSeconds: 1) { JoinsStretches = true };
    }

    private static double[] Lines(SignalBlock block, IReadOnlyList<Range> stretches, double rate)
    {
        int longest = stretches.Max(stretch => stretch.End.Value - stretch.Start.Value);
        int size = Math.Min(longest, Fft.FastLength((int)(2 * rate)));
        if (size < 0.9 * rate)
            return [];

        // Differences of samples carry no offset, whose leakage would bury the line.
        var grid = new FrequencyGrid(rate, size);
        int channels = block.ChannelCount;
        using var steps = new SignalBlock(channels, size);
        using var densities = new Pooled<double>(channels * grid.Bins);
        double[] total = new double[grid.Bins], ones = [.. Enumerable.Repeat(1.0, grid.Bins)];
        foreach (int start in Cells.Windows(stretches, size, MostWindows))
        {
            for (int channel = 0; channel < channels; channel++)
            {
                ReadOnlySpan<float> samples = block[channel].Slice(start, size);
                samples.CopyTo(steps[channel]);
                steps[channel][0] = 0;
                FloatRows.AddScaled(steps[channel][1..], samples, -1);
            }

            using var spectra = PowerBatch.Welch(steps.Samples, size, grid, size, SpectralWindow.Hann);
            spectra.ChannelMeans(channels, densities.Span);
            for (int channel = 0; channel < channels; channel++)
            {
                // Each window of each channel counts alike, so that no burst of muscle hides the hum.
                ReadOnlySpan<double> density = densities.Span.Slice(channel * grid.Bins, grid.Bins);
                double power = Vectors.Dot(density, ones);
                if (power > 0)
                    Vectors.AddScaled(total, density, 1 / power);
            }
        }

        return MainsHum.Find(total, grid);
    }
}
