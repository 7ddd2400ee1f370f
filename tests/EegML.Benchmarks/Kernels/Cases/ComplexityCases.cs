using EegML.Signals;

namespace EegML.Benchmarks;

internal sealed class ComplexityCases : IKernelCases
{
    public IEnumerable<KernelCase> Cases()
    {
        yield return KernelCase.OfValue("Shannon entropy", signal => AmplitudeEntropy.Shannon(signal));
        yield return KernelCase.OfValue("Shannon energy entropy", signal => AmplitudeEntropy.ShannonEnergy(signal));
        yield return KernelCase.OfValue("Log-energy entropy", signal => AmplitudeEntropy.LogEnergy(signal));
        yield return KernelCase.OfValue("Sample entropy", signal => PatternEntropy.Sample(signal)) with { Target = 160 };
        yield return KernelCase.OfValue("Approximate entropy", signal => PatternEntropy.Approximate(signal));
        yield return KernelCase.OfValue("Permutation entropy", signal => PatternEntropy.Permutation(signal));
        yield return KernelCase.OfValue("SVD entropy", signal => PatternEntropy.Svd(signal));
        yield return KernelCase.OfValue("Lempel-Ziv", signal => PatternEntropy.LempelZiv(signal));
        yield return KernelCase.OfValue("Hurst", signal => ScalingExponent.Hurst(signal)) with { Target = 360 };
        yield return KernelCase.OfValue("Detrended fluctuation", signal => ScalingExponent.DetrendedFluctuation(signal));
        yield return KernelCase.OfValue("Higuchi", signal => FractalDimension.Higuchi(signal)) with { Target = 3 };
        yield return KernelCase.OfValue("Box counting", signal => FractalDimension.BoxCounting(signal));
        yield return KernelCase.OfValue("Katz", signal => FractalDimension.Katz(signal));
        yield return KernelCase.OfValue("Petrosian", signal => FractalDimension.Petrosian(signal));
    }
}
