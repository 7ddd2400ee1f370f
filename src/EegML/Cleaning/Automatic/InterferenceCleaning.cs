using EegML.Data;
using EegML.Settings;
using EegML.Signals;

namespace EegML.Cleaning;

/// <summary>
/// Removes the steady beat of a machine that pulses 2 to 7.5 times a second, which passes for a slowing of the EEG.
/// </summary>
/// <remarks>
/// It is known by a line far narrower than any rhythm of the brain, on most channels, with two or more harmonics. The
/// lines are flattened by spectrum interpolation (Leske and Dalal 2019). The alpha band is never touched.
/// </remarks>
[Component("interference")]
public sealed record InterferenceCleaning : CleaningStep
{
    /// <summary>The name under which the lines that were removed are counted.</summary>
    internal const string Figure = "interferenceLines";

    private const double LowestHertz = 2, AlphaStart = 7.5, AlphaEnd = 13.5;
    private const int WindowSeconds = 8;
    private const int FewestWindows = 2, MostWindows = 15;

    /// <inheritdoc/>
    public override CleaningKernel Bind(SignalLayout input)
    {
        ArgumentNullException.ThrowIfNull(input);
        return Scalp.Kernel(input, Run);
    }

    internal static void Run(Scalp scalp) => scalp.Log.Report(Figure, Clean(scalp));

    private static int Clean(Scalp scalp)
    {
        HarmonicLines.Line[] lines = Array.FindAll(Lines(scalp), line => line.Frequency is < AlphaStart or > AlphaEnd);
        if (lines.Length == 0)
            return 0;
        scalp.Block.ChangeEach(scalp.Log.Stretches, part =>
        {
            for (int row = 0; row < part.ChannelCount; row++)
            {
                if (scalp.Layout.Channels[row].Kind is ChannelKind.Eeg or ChannelKind.Bipolar or ChannelKind.Ear)
                    HarmonicLines.Flatten(part[row], scalp.Rate, lines);
            }
        });
        return lines.Length;
    }

    private static HarmonicLines.Line[] Lines(Scalp scalp)
    {
        var grid = new FrequencyGrid(scalp.Rate, Fft.FastLength((int)Math.Ceiling(WindowSeconds * scalp.Rate)));
        int[] windows = Cells.Windows(scalp.Log.Stretches, grid.Length, MostWindows);
        if (windows.Length < FewestWindows)
            return [];
        int channels = scalp.Rows.Length, size = grid.Length;
        using var joined = new SignalBlock(channels, windows.Length * size);
        for (int channel = 0; channel < channels; channel++)
        {
            for (int i = 0; i < windows.Length; i++)
                scalp.Signal[channel].Slice(windows[i], size).CopyTo(joined[channel][(i * size)..]);
        }

        using var spectra = PowerBatch.Welch(joined.Samples, joined.Length, grid, size, SpectralWindow.Hann);
        using var all = new Pooled<double>(channels * grid.Bins);
        spectra.ChannelMeans(channels, all.Span);
        var densities = new double[channels][];
        for (int channel = 0; channel < channels; channel++)
            densities[channel] = all.Span.Slice(channel * grid.Bins, grid.Bins).ToArray();
        return HarmonicLines.Find(densities, grid, LowestHertz, AlphaStart);
    }
}
