using EegML.Signals;

namespace EegML.Benchmarks;

internal sealed class SegmentationCases : IKernelCases
{
    public IEnumerable<KernelCase> Cases()
    {
        yield return KernelCase.OfValue("Dyadic segments", signal => Segmenter.Dyadic(signal, shortest: 48));
        yield return KernelCase.OfValue("Adaptive segments", signal => Segmenter.Adaptive(signal, shortest: 48));
    }
}
