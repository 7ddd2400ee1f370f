using EegML.Settings;
using EegML.Signals;

namespace EegML.Features;

/// <summary>The squared magnitude of the whole epoch's windowed Fourier transform.</summary>
[Component("periodogram")]
public sealed record PeriodogramEstimator : SpectralEstimator
{
    /// <summary>The weighting of the samples.</summary>
    public SpectralWindow Window { get; init; }

    internal override void Estimate(ReadOnlySpan<double> signal, FrequencyGrid grid, Span<double> density) =>
        PowerSpectrum.Periodogram(signal, grid, density, Window);

    private protected override PowerBatch Compute(EpochBatch batch) => PowerBatch.Periodograms(SharedSpectra.Of(batch, Window), Grid(batch.Layout));
}
