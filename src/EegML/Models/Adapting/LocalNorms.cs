namespace EegML.Models;

/// <summary>
/// The median of a clinic's people in what the check for <c>unlike-training</c> compares. A recording may lie as far
/// from that as from the training people's mean. An entry is empty where there is nothing to compare.
/// </summary>
internal sealed record LocalNorms
{
    /// <summary>For each way of reading, the checked part of the spectrum.</summary>
    public required double[][] Spectra { get; init; }

    /// <summary>For each way of reading, the <see cref="SignalTraits"/>.</summary>
    public required double[][] Traits { get; init; }

    /// <summary>For each branch, its features.</summary>
    public required double[][] Features { get; init; }

    public static double[] Medians(IEnumerable<double[]> people)
    {
        double[][] rows = [.. people];
        double Median(int column)
        {
            double[] sorted = [.. rows.Select(row => row[column]).Order()];
            return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
        }

        return rows.Length == 0 ? [] : [.. Enumerable.Range(0, rows[0].Length).Select(Median)];
    }

    public bool Fits(ModelDefinition model)
    {
        static bool Match(double[][] centres, IEnumerable<Envelope> ranges) => centres.Length == ranges.Count()
            && centres.Zip(ranges).All(pair => pair.First.Length == 0 || pair.First.Length == pair.Second.Means.Length);
        return Match(Spectra, model.Signals.Select(signal => signal.Spectrum))
            && Match(Traits, model.Signals.Select(signal => signal.Traits))
            && Match(Features, model.Norms.Select(norms => norms.Features));
    }

    /// <summary>
    /// A way of reading with its ranges moved to this clinic. Filters can make a spectrum steeper. But a flat one, or
    /// channels that correlate oddly, are no EEG however many such recordings there are.
    /// </summary>
    public ModelSignal Moved(ModelSignal signal, int index) => Traits[index] is [_, double steepness]
        ? signal with
        {
            Spectrum = signal.Spectrum.CentredOn(Spectra[index]),
            Traits = signal.Traits.CentredOn([signal.Traits.Means[0], Math.Max(signal.Traits.Means[1], steepness)]),
        }
        : signal;
}
