using EegML.Settings;
using EegML.Signals;

namespace EegML.Features;

/// <summary>Pisarenko's pseudo-spectrum, whose peaks mark sinusoids but are not power.</summary>
[Component("pisarenko")]
public sealed record PisarenkoEstimator : SpectralEstimator
{
    /// <summary>The number of real sinusoids to look for.</summary>
    [Within(1, 100)]
    public int Sinusoids { get; init; } = 4;

    internal override int LeastSamples => 2 * (2 * Sinusoids + 1);

    internal override FrequencyGrid Grid(EpochLayout layout) => FineGrid(layout);

    internal override void Estimate(ReadOnlySpan<double> signal, FrequencyGrid grid, Span<double> density) =>
        PseudoSpectrum.Pisarenko(signal, grid, density, Sinusoids);
}
