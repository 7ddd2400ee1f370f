using EegML.Signals;

namespace EegML.Learning;

/// <summary>
/// A trained network on one raw epoch: pairs of spatial and temporal filters, layers that reduce their outputs to a few
/// values, and a linear output on those. It is scored in managed code, so it needs neither libtorch nor TorchSharp.
/// </summary>
internal abstract record FittedNetwork : FittedClassifier, IExplainsItself
{
    private FilterPowers? _filters;

    /// <summary>The samples in one channel of an epoch.</summary>
    public required int Samples { get; init; }

    /// <summary>For each filter, the weight of each channel.</summary>
    public required double[][] Spatial { get; init; }

    /// <summary>For each filter, its taps, with the scale of batch normalisation folded in.</summary>
    public required double[][] Temporal { get; init; }

    /// <summary>For each class, the weight of each value. With two classes, only the first has weights.</summary>
    public required double[][] OutputWeights { get; init; }

    public required double[] OutputBiases { get; init; }

    /// <summary>What the network saw in the training people. It plays no part in a score.</summary>
    public NetworkProfile? Profile { get; init; }

    /// <summary>The number of values that the output layer reads.</summary>
    internal int Width => OutputWeights[0].Length;

    /// <summary>The filters as they act on an epoch's <see cref="TaperedSpectra"/>.</summary>
    internal FilterPowers Filters => _filters ??= FilterPowers.Of(Spatial, Temporal, Samples);

    protected bool SharedPartsFit =>
        Samples > 0 && IsMatrix(Spatial, Spatial.Length) && IsMatrix(Temporal, Spatial.Length)
        && IsMatrix(OutputWeights, OutputBiases.Length) && Profile?.Fits(this) != false;

    /// <summary>The values that the output layer reads.</summary>
    public abstract void Embed(ReadOnlySpan<double> epoch, Span<double> values);

    public override void Logits(ReadOnlySpan<double> features, Span<double> logits)
    {
        if (features.Length != (long)Samples * Spatial[0].Length)
            throw new ArgumentException("The epoch does not have the network's shape.", nameof(features));
        using var values = new Pooled<double>(Width);
        Embed(features, values.Span);
        Output(values.Span, logits);
    }

    public double TypicalLogOdds(int label, int classes)
    {
        var logits = new double[classes];
        Output(Profile?.Typical ?? new double[Width], logits);
        return Probabilities.LogOdds(logits, label);
    }

    /// <summary>None, unless the output is linear in something that each filter measures.</summary>
    public virtual IEnumerable<Evidence> Explain(FeatureMatrix rows, EpochLayout layout, int label, int classes) => [];

    /// <summary>How much a filter does to tell a class from the rest; of use only to rank the filters.</summary>
    public virtual double Importance(int filter, int label) => Math.Abs(Profile!.Contrast(filter, label));

    internal override bool Takes(int width, int classes) =>
        (long)Samples * Spatial[0].Length == width && Math.Max(2, OutputWeights.Length) == classes;

    /// <summary>Whether there are so many rows, all of one length above 0.</summary>
    internal static bool IsMatrix(double[][] values, int rows) =>
        rows > 0 && values.Length == rows && values[0].Length > 0
        && Array.TrueForAll(values, row => row.Length == values[0].Length);

    /// <summary>The first network, given the filters of all and the mean of their outputs.</summary>
    protected static T Join<T>(T[] networks)
        where T : FittedNetwork
    {
        int[] labels = [.. Enumerable.Range(0, networks[0].OutputBiases.Length)];
        double[] Shares(int label) =>
            [.. networks.SelectMany(one => one.OutputWeights[label]).Select(weight => weight / networks.Length)];
        return networks[0] with
        {
            _filters = null,
            Spatial = [.. networks.SelectMany(network => network.Spatial)],
            Temporal = [.. networks.SelectMany(network => network.Temporal)],
            OutputWeights = Array.ConvertAll(labels, Shares),
            OutputBiases = Array.ConvertAll(labels, label => networks.Average(network => network.OutputBiases[label])),
        };
    }

    private void Output(ReadOnlySpan<double> values, Span<double> logits)
    {
        logits.Clear();
        for (int label = 0; label < OutputWeights.Length; label++)
            logits[label] = Vectors.Dot(values, OutputWeights[label]) + OutputBiases[label];
    }
}
