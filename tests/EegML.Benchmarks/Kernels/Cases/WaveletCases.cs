using EegML.Features;
using EegML.Signals;

namespace EegML.Benchmarks;

internal sealed class WaveletCases : IKernelCases
{
    public IEnumerable<KernelCase> Cases()
    {
        float[] samples = new float[KernelData.Epochs.Length];
        yield return KernelCase.OfExtractor("Wavelet energy, db4", new DwtExtractor { Measures = [DwtMeasure.Energy] }) with { Target = 7 };
        yield return KernelCase.OfExtractor("All five wavelet measures, db4", new DwtExtractor());
        yield return KernelCase.OfExtractor("Morlet band energy", new MorletExtractor());
        yield return KernelCase.OfExtractor("Wigner-Ville track", new WignerVilleExtractor());
        yield return new("Hilbert transform", KernelData.Signals.Length, () =>
        {
            KernelData.Epochs.CopyTo(samples, 0);
            AnalyticSignal.HilbertOfChannels(samples, KernelData.Signals.Length);
        });
    }
}
