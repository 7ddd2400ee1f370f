using EegML.Features;

namespace EegML.Benchmarks;

/// <summary>
/// One topic's cases, found by reflection. The twins of <c>StatisticsCases</c> are in <c>python/statistics_cases.py</c>, under the same names.
/// </summary>
internal interface IKernelCases
{
    IEnumerable<KernelCase> Cases();
}

/// <summary>Something to time. One call of <paramref name="Run"/> handles <paramref name="Channels"/> channels of 475 samples.</summary>
internal sealed record KernelCase(string Name, int Channels, Action Run)
{
    /// <summary>The most microseconds a channel that the case should take.</summary>
    public double? Target { get; init; }

    /// <summary>A function of one signal. It meets many different signals, so the branch predictor cannot learn them.</summary>
    public static KernelCase OfSignal(string name, Action<double[]> run) =>
        new(name, KernelData.Signals.Length, () => Array.ForEach(KernelData.Signals, run));

    /// <summary>A function of one signal whose result is kept, so that the compiler cannot drop the work.</summary>
    public static KernelCase OfValue<T>(string name, Func<double[], T> run)
    {
        var kept = new T[1];
        return OfSignal(name, signal => kept[0] = run(signal));
    }

    /// <summary>An extractor as a pipeline runs it, on all the epochs.</summary>
    public static KernelCase OfExtractor(string name, Extractor extractor)
    {
        var features = new FeatureSet([extractor], KernelData.Layout);
        return new(name, KernelData.Signals.Length, () => features.Compute(KernelData.Epochs));
    }
}
