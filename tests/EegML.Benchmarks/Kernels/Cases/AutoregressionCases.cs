using EegML.Signals;

namespace EegML.Benchmarks;

internal sealed class AutoregressionCases : IKernelCases
{
    public IEnumerable<KernelCase> Cases()
    {
        var phi = new double[10];
        yield return KernelCase.OfValue("Burg, order 10", signal => Autoregression.Burg(signal, phi));
        yield return KernelCase.OfValue("Yule-Walker, order 10", signal => Autoregression.YuleWalker(signal, phi));
    }
}
