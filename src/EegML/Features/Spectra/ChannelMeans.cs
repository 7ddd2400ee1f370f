using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EegML.Signals;

namespace EegML.Features;

/// <summary>Averages values held in SIMD lanes, one lane for each channel of each epoch, into channels x outputs.</summary>
internal readonly ref struct ChannelMeans
{
    private readonly Span<double> _features;
    private readonly int _channels, _epochs;

    public ChannelMeans(EpochBatch batch, Span<double> features)
    {
        _features = features;
        (_channels, _epochs) = (batch.Layout.Channels.Count, batch.Count);
        features.Clear();
    }

    /// <summary>Adds one group's values, each lane's times its scale if there are scales.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int group, ReadOnlySpan<Vector<float>> values, ReadOnlySpan<double> scales = default)
    {
        ReadOnlySpan<float> floats = MemoryMarshal.Cast<Vector<float>, float>(values);
        for (int lane = 0, row = group * SignalLanes.Width; lane < SignalLanes.Width && row < _channels * _epochs; lane++, row++)
        {
            Span<double> means = _features.Slice(row % _channels * values.Length, values.Length);
            double weight = (scales.IsEmpty ? 1 : scales[lane]) / _epochs;
            for (int i = 0, at = lane; i < means.Length; i++, at += SignalLanes.Width)
                means[i] += weight * floats[at];
        }
    }

    /// <summary>Adds the scaled values or their natural logarithms. The values are overwritten.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int group, Span<Vector<float>> values, ReadOnlySpan<double> scales, bool logarithm)
    {
        if (logarithm)
        {
            Vector<float> offset = default, least = Vector.Create((float)Math.Log(SpectrumMeasures.LeastPower));
            for (int lane = 0; lane < scales.Length; lane++)
                offset = offset.WithElement(lane, (float)Math.Log(scales[lane]));
            foreach (ref Vector<float> value in values)
            {
                Vector<float> log = SignalLanes.Log(value) + offset;
                value = Vector.ConditionalSelect(Vector.LessThan(value, Vector.Create(1e-37f)) | Vector.LessThan(log, least), least, log);
            }
        }

        Add(group, values, logarithm ? default : scales);
    }
}
