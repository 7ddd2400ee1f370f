using EegML.Data;
using EegML.Signals;

namespace EegML.Features;

/// <summary>Several extractors bound to one layout. They see the same batches, and so share one FFT.</summary>
internal sealed class FeatureSet
{
    private const double BatchSeconds = 300;
    private const int BatchSamples = 1 << 22;

    private readonly BoundExtractor[] _extractors;
    private readonly int[] _offsets;

    public FeatureSet(IEnumerable<Extractor> extractors, EpochLayout layout)
    {
        Layout = layout;
        _extractors = [.. extractors.Select(extractor => new BoundExtractor(extractor, layout))];
        _offsets = new int[_extractors.Length + 1];
        for (int i = 0; i < _extractors.Length; i++)
            _offsets[i + 1] = _offsets[i] + _extractors[i].Names.Count;
        Names = [.. _extractors.SelectMany(extractor => extractor.Names)];
        BatchEpochs = (int)Math.Max(1, Math.Min(BatchSeconds / layout.Seconds + 1e-9, BatchSamples / layout.EpochSize));
    }

    public EpochLayout Layout { get; }

    public string[] Names { get; }

    /// <summary>How many epochs a kernel sees at once. It bounds memory, and is part of the definition of the pooled features.</summary>
    public int BatchEpochs { get; }

    public Range ColumnsOf(int extractor) => _offsets[extractor].._offsets[extractor + 1];

    /// <summary>The features of a row of one or more epochs.</summary>
    public float[] Compute(ReadOnlyMemory<float> epochs)
    {
        var sums = new double[Names.Length];
        int size = BatchEpochs * Layout.EpochSize;
        for (int start = 0; start < epochs.Length; start += size)
            AddBatch(epochs.Slice(start, Math.Min(size, epochs.Length - start)), sums);
        return Mean(sums, epochs.Length / Layout.EpochSize);
    }

    /// <summary>Adds the features of at most <see cref="BatchEpochs"/> epochs, times their number.</summary>
    public void AddBatch(ReadOnlyMemory<float> epochs, Span<double> sums)
    {
        using var batch = new EpochBatch(Layout, epochs);
        using var values = new Pooled<double>(Names.Length);
        for (int i = 0; i < _extractors.Length; i++)
            _extractors[i].Compute(batch, values.Span[ColumnsOf(i)]);
        Vectors.AddScaled(sums, values.Span, batch.Count);
    }

    public float[] Mean(ReadOnlySpan<double> sums, int epochs)
    {
        var features = new float[sums.Length];
        for (int i = 0; i < features.Length; i++)
        {
            if (double.IsNaN(sums[i]))
                throw new EegInputException($"The feature {Names[i]} is not a number. Check the signal for NaN or infinite samples.");
            features[i] = (float)Math.Clamp(sums[i] / epochs, float.MinValue, float.MaxValue);
        }

        return features;
    }
}
