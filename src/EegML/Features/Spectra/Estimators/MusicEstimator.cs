using EegML.Settings;
using EegML.Signals;

namespace EegML.Features;

/// <summary>The MUSIC pseudo-spectrum, whose peaks mark sinusoids but are not power.</summary>
[Component("music")]
public sealed record MusicEstimator : SubspaceEstimator
{
    internal override void Estimate(ReadOnlySpan<double> signal, FrequencyGrid grid, Span<double> density) =>
        PseudoSpectrum.Music(signal, grid, density, Sinusoids, Dimension);
}
