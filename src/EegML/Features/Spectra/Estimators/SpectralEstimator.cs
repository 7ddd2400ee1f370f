using EegML.Signals;

namespace EegML.Features;

/// <summary>A way to estimate a signal's spectrum. Features with equal estimators share the work.</summary>
public abstract record SpectralEstimator
{
    private protected SpectralEstimator()
    {
    }

    internal virtual int LeastSamples => 2;

    /// <summary>The frequencies at which features read the estimate.</summary>
    internal virtual FrequencyGrid Grid(EpochLayout layout) => new(layout.Rate, layout.Samples);

    /// <summary>The spectrum of one signal on any grid, whose rate is the signal's.</summary>
    internal double[] Estimate(ReadOnlySpan<double> signal, FrequencyGrid grid)
    {
        var density = new double[grid.Bins];
        Estimate(signal, grid, density);
        return density;
    }

    internal abstract void Estimate(ReadOnlySpan<double> signal, FrequencyGrid grid, Span<double> density);

    /// <summary>The spectrum of each channel of each epoch. The batch owns it.</summary>
    internal PowerBatch Spectra(EpochBatch batch) => batch.Shared(this, Compute);

    private protected virtual PowerBatch Compute(EpochBatch batch) =>
        PowerBatch.OfEach(batch.Samples, batch.Layout.Samples, Grid(batch.Layout), Estimate);

    /// <summary>A model's peaks can be narrower than a short signal's bins, so it is read at least every quarter of a hertz.</summary>
    private protected static FrequencyGrid FineGrid(EpochLayout layout) =>
        new(layout.Rate, Math.Max(layout.Samples, (int)Math.Ceiling(4 * layout.Rate)));
}
