using EegML.Signals;

namespace EegML.Features;

/// <summary>Kernels over functions that refuse NaN and infinity. Such a signal gives NaN, which the feature set reports by name.</summary>
internal static class FiniteKernel
{
    public static SignalKernel Of(string output, Func<ReadOnlySpan<double>, double> compute) =>
        Of([output], (signal, values) => values[0] = compute(signal));

    public static SignalKernel Of(IReadOnlyList<string> outputs, SignalFunction compute) => new(outputs, (signal, values) =>
    {
        if (SignalChecks.IsFinite(signal))
            compute(signal, values);
        else
            values.Fill(double.NaN);
    });
}
