using EegML.Settings;
using EegML.Signals;

namespace EegML.Features;

/// <summary>The minimum-norm pseudo-spectrum, whose peaks mark sinusoids but are not power.</summary>
[Component("minimum-norm")]
public sealed record MinimumNormEstimator : SubspaceEstimator
{
    internal override void Estimate(ReadOnlySpan<double> signal, FrequencyGrid grid, Span<double> density) =>
        PseudoSpectrum.MinimumNorm(signal, grid, density, Sinusoids, Dimension);
}
