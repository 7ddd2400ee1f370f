using EegML.Features;

namespace EegML.Benchmarks;

internal sealed class ConnectivityCases : IKernelCases
{
    public IEnumerable<KernelCase> Cases()
    {
        yield return KernelCase.OfExtractor("Band log-covariances", new BandCovarianceExtractor());
        yield return KernelCase.OfExtractor("Coherence, all pairs", new CoherenceExtractor());
        yield return KernelCase.OfExtractor("Phase-locking value, all pairs", new PhaseLockingValueExtractor());
        yield return KernelCase.OfExtractor("Weighted phase-lag index, all pairs", new WeightedPhaseLagIndexExtractor());
        yield return KernelCase.OfExtractor("Correlation, all pairs", new CorrelationExtractor());
        yield return KernelCase.OfExtractor("Covariance", new CovarianceExtractor());
    }
}
