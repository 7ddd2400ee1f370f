using EegML.Settings;
using EegML.Signals;

namespace EegML.Features;

/// <summary>The mean periodogram of overlapping segments, which trades resolution for less variance.</summary>
[Component("welch")]
public sealed record WelchEstimator : SpectralEstimator
{
    /// <summary>The length of a segment; a shorter epoch is one segment.</summary>
    [Within(0, ExcludesMinimum = true)]
    public double Seconds { get; init; } = 2;

    /// <summary>The share of a segment that the next one repeats.</summary>
    [Within(0, 1, ExcludesMaximum = true)]
    public double Overlap { get; init; } = 0.5;

    /// <summary>The weighting of each segment's samples.</summary>
    public SpectralWindow Window { get; init; }

    internal override FrequencyGrid Grid(EpochLayout layout) => new(layout.Rate, SegmentLength(layout.Rate, layout.Samples));

    internal override void Estimate(ReadOnlySpan<double> signal, FrequencyGrid grid, Span<double> density)
    {
        int length = SegmentLength(grid.Rate, signal.Length);
        PowerSpectrum.Welch(signal, grid, density, length, Framing.StepOf(length, Overlap), Window);
    }

    private protected override PowerBatch Compute(EpochBatch batch)
    {
        FrequencyGrid grid = Grid(batch.Layout);
        return PowerBatch.Welch(batch.Samples, batch.Layout.Samples, grid, Framing.StepOf(grid.Length, Overlap), Window);
    }

    private int SegmentLength(double rate, int samples) => (int)Math.Min(Math.Max(2, Math.Round(Seconds * rate)), samples);
}
