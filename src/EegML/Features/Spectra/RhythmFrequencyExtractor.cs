using EegML.Data;
using EegML.Settings;
using EegML.Signals;

namespace EegML.Features;

/// <summary>
/// The frequency of the resting rhythm in five scalp regions: the mean from 4 to 13 Hz of what stands above the
/// background of their <see cref="RegionalSpectrumExtractor">spectrum</see> from 2 to 25 Hz.
/// </summary>
/// <remarks>It ignores an amplifier's gain and the spectrum's slope, so it carries over between clinics.</remarks>
[Component("rhythm-frequency")]
public sealed record RhythmFrequencyExtractor : Extractor
{
    internal static readonly RegionalSpectrumExtractor Spectrum = new() { Low = 2, High = 25.5 };

    /// <inheritdoc/>
    protected internal override bool SkipsAbsentChannels => true;

    /// <inheritdoc/>
    public override FeatureKernel Bind(EpochLayout layout)
    {
        FeatureKernel spectra = Spectrum.Bind(layout);
        FrequencyGrid grid = new SharedFrames(layout, Spectrum.Seconds).Grid;
        (int first, int count) = Band.Of("of the spectrum", Spectrum.Low, Spectrum.High).Bins(grid)
            .GetOffsetAndLength(grid.Bins);
        double[] hertz = [.. Enumerable.Range(first, count).Select(bin => bin * layout.Rate / grid.Length)];
        if (count < 2 || hertz[1] - hertz[0] > 2.01 || hertz[^1] < 15)
            throw new EegInputException("It needs epochs of half a second or more, at 32 Hz or more.");

        string Name(string[] bins) => bins[0][..bins[0].IndexOf(".logpower", StringComparison.Ordinal)];
        string[] names = [.. spectra.Names.Chunk(count).Select(bins => $"{Name(bins)}.rhythm-frequency")];
        return new(names, (batch, features) =>
        {
            var levels = new double[spectra.Names.Count];
            spectra.Compute(batch, levels);
            for (int region = 0; region < names.Length; region++)
                features[region] = RhythmFrequency.Of(hertz, levels.AsSpan(region * count, count));
        });
    }
}
