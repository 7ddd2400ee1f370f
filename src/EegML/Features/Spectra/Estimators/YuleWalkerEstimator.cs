using EegML.Settings;
using EegML.Signals;

namespace EegML.Features;

/// <summary>The spectrum of an autoregressive model fitted by the Yule-Walker equations.</summary>
[Component("yule-walker")]
public sealed record YuleWalkerEstimator : SpectralEstimator
{
    /// <summary>The number of coefficients.</summary>
    [Within(1, 1000)]
    public int Order { get; init; } = 16;

    internal override int LeastSamples => Order + 1;

    internal override FrequencyGrid Grid(EpochLayout layout) => FineGrid(layout);

    internal override void Estimate(ReadOnlySpan<double> signal, FrequencyGrid grid, Span<double> density) =>
        PowerSpectrum.Autoregressive(signal, grid, density, Order, ArMethod.YuleWalker);
}
