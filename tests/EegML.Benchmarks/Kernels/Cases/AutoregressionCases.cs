using EegML.Features;
using EegML.Signals;

namespace EegML.Benchmarks;

internal sealed class AutoregressionCases : IKernelCases
{
    public IEnumerable<KernelCase> Cases()
    {
        var phi = new double[10];
        yield return KernelCase.OfValue("Burg, order 10", signal => Autoregression.Burg(signal, phi));
        yield return KernelCase.OfValue("Yule-Walker, order 10", signal => Autoregression.YuleWalker(signal, phi));
        yield return KernelCase.OfExtractor("Burg, order by AIC", new ArCoefficientsExtractor { OrderRule = ArOrderRule.Aic });
        yield return KernelCase.OfExtractor("Burg, order by peaks", new ArCoefficientsExtractor { OrderRule = ArOrderRule.SpectralPeaks });
        yield return KernelCase.OfExtractor("AR cepstrum", new ArCepstrumExtractor());
        yield return KernelCase.OfExtractor("AR poles", new ArPolesExtractor());
        yield return KernelCase.OfExtractor("Real cepstrum", new RealCepstrumExtractor());
        yield return KernelCase.OfExtractor("Multichannel AR, order 2", new MultichannelArExtractor());
    }
}
