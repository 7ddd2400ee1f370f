using System.Numerics;
using EegML.Features;
using EegML.Signals;

namespace EegML.Benchmarks;

internal sealed class WaveletCases : IKernelCases
{
    public IEnumerable<KernelCase> Cases()
    {
        var analytic = new Complex[KernelData.Samples];
        yield return KernelCase.OfExtractor("Wavelet energy, db4", new DwtExtractor { Measures = [DwtMeasure.Energy] }) with { Target = 7 };
        yield return KernelCase.OfExtractor("All five wavelet measures, db4", new DwtExtractor());
        yield return KernelCase.OfExtractor("Morlet band energy", new MorletExtractor());
        yield return KernelCase.OfSignal("Analytic signal", signal => AnalyticSignal.Compute(signal, analytic));
        yield return KernelCase.OfExtractor("Wigner-Ville track", new WignerVilleExtractor());
    }
}
