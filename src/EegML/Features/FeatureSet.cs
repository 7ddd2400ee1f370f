using EegML.Data;

namespace EegML.Features;

/// <summary>Several extractors bound to one layout. They see the same batches, and so share one FFT.</summary>
internal sealed class FeatureSet
{
    private const double BatchSeconds = 300;
    private const int BatchSamples = 1 << 22;

    private readonly BoundExtractor[] _extractors;

    public FeatureSet(IEnumerable<Extractor> extractors, EpochLayout layout)
    {
        Layout = layout;
        _extractors = [.. extractors.Select(extractor => new BoundExtractor(extractor, layout))];
        Names = UniqueNames(_extractors);
    }

    public EpochLayout Layout { get; }

    public string[] Names { get; }

    /// <summary>How many epochs a kernel sees at once. It bounds memory, and is part of the definition of the pooled features.</summary>
    public static int BatchEpochs(EpochLayout layout) =>
        (int)Math.Max(1, Math.Min(BatchSeconds / layout.Seconds + 1e-9, BatchSamples / layout.EpochSize));

    public static string[] UniqueNames(IEnumerable<BoundExtractor> extractors)
    {
        string[] names = [.. extractors.SelectMany(extractor => extractor.Names)];
        var seen = new HashSet<string>(names.Length);
        return Array.Find(names, name => !seen.Add(name)) is string repeated
            ? throw new EegInputException($"Two features are named {repeated}. Give one of their extractors a suffix, such as 'suffix: second'.")
            : names;
    }

    /// <summary>The features of a row of one or more epochs.</summary>
    public float[] Compute(ReadOnlyMemory<float> epochs)
    {
        FeatureSums[] sums = Array.ConvertAll(_extractors, extractor => new FeatureSums(extractor));
        int size = BatchEpochs(Layout) * Layout.EpochSize;
        for (int start = 0; start < epochs.Length; start += size)
        {
            using var batch = new EpochBatch(Layout, epochs.Slice(start, Math.Min(size, epochs.Length - start)));
            Array.ForEach(sums, sum => sum.Add(batch));
        }

        var features = new List<float>(Names.Length);
        Array.ForEach(sums, sum => sum.MoveTo(features));
        return [.. features];
    }
}
