using EegML.Settings;
using EegML.Signals;

namespace EegML.Features;

/// <summary>The autocorrelation form: the Fourier transform of the autocovariance under a Bartlett window.</summary>
[Component("blackman-tukey")]
public sealed record BlackmanTukeyEstimator : SpectralEstimator
{
    /// <summary>The longest lag; a shorter epoch uses all its lags.</summary>
    [Within(0, ExcludesMinimum = true)]
    public double Seconds { get; init; } = 1;

    internal override void Estimate(ReadOnlySpan<double> signal, FrequencyGrid grid, Span<double> density) =>
        PowerSpectrum.BlackmanTukey(signal, grid, density, (int)Math.Min(Math.Ceiling(Seconds * grid.Rate), signal.Length - 1));
}
