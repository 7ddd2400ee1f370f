using EegML.Settings;
using EegML.Signals;

namespace EegML.Features;

/// <summary>A pseudo-spectrum from the noise eigenvectors of the signal's covariance matrix.</summary>
public abstract record SubspaceEstimator : SpectralEstimator, ISelfChecking
{
    private protected SubspaceEstimator()
    {
    }

    /// <summary>The number of real sinusoids to look for.</summary>
    [Within(1, 100)]
    public int Sinusoids { get; init; } = 4;

    /// <summary>The rows of the covariance matrix, more than twice the sinusoids and at most half the samples.</summary>
    [Within(3, 1000)]
    public int Dimension { get; init; } = 24;

    internal override int LeastSamples => 2 * Dimension;

    string? ISelfChecking.Fault() =>
        Dimension > 2 * Sinusoids
            ? null
            : $"dimension must be more than twice the {Sinusoids} sinusoids, not {Dimension}. Raise it or look for fewer.";

    internal override FrequencyGrid Grid(EpochLayout layout) => FineGrid(layout);
}
