using EegML.Signals;

namespace EegML.Benchmarks;

internal sealed class StatisticsCases : IKernelCases
{
    public IEnumerable<KernelCase> Cases()
    {
        double[] probabilities = [0.25, 0.5, 0.75], quantiles = new double[3];
        yield return KernelCase.OfValue("Mean", signal => SignalStatistics.Mean(signal));
        yield return KernelCase.OfValue("Variance", signal => SignalStatistics.Variance(signal));
        yield return KernelCase.OfValue("RMS", signal => SignalStatistics.RootMeanSquare(signal));
        yield return KernelCase.OfValue("Peak to peak", signal => SignalStatistics.PeakToPeak(signal));
        yield return KernelCase.OfSignal("Quartiles", signal => SignalStatistics.Quantiles(signal, probabilities, quantiles));
        yield return KernelCase.OfValue("Line length", signal => SignalStatistics.LineLength(signal));
        yield return KernelCase.OfValue("Zero crossings", signal => SignalStatistics.ZeroCrossings(signal));
        yield return KernelCase.OfValue("Teager-Kaiser energy", signal => SignalStatistics.TeagerKaiserEnergy(signal));
        yield return KernelCase.OfValue("Decorrelation time", signal => SignalStatistics.DecorrelationTime(signal, KernelData.Rate));
        yield return KernelCase.OfValue("Skewness", signal => SignalStatistics.Skewness(signal));
        yield return KernelCase.OfValue("Kurtosis", signal => SignalStatistics.Kurtosis(signal)) with { Target = 5.6 };
        yield return KernelCase.OfValue("Hjorth", signal => SignalStatistics.Hjorth(signal)) with { Target = 3.4 };
    }
}
