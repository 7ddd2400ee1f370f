using System.Numerics.Tensors;
using EegML.Signals;

namespace EegML.Features;

/// <summary>Fills one value for each of the kernel's outputs from one signal.</summary>
internal delegate void SignalFunction(ReadOnlySpan<double> signal, Span<double> values);

/// <summary>A feature of one signal, bound to its rate and length. Outputs are names without the channel, such as <c>hjorth.mobility</c>.</summary>
internal sealed record SignalKernel(IReadOnlyList<string> Outputs, SignalFunction Compute);

/// <summary>A feature of each channel's samples on their own.</summary>
public abstract record ChannelExtractor : Extractor
{
    private protected ChannelExtractor()
    {
    }

    internal abstract SignalKernel BindSignal(EpochLayout layout);

    internal sealed override FeatureKernel Bind(EpochLayout layout)
    {
        SignalKernel kernel = BindSignal(layout);
        int width = kernel.Outputs.Count;
        return new(FeatureNames.PerChannel(layout, kernel.Outputs), (batch, features) =>
        {
            using var signal = new Pooled<double>(layout.Samples);
            using var values = new Pooled<double>(features.Length);
            features.Clear();
            for (int epoch = 0; epoch < batch.Count; epoch++)
            {
                for (int channel = 0; channel < layout.Channels.Count; channel++)
                {
                    TensorPrimitives.ConvertTruncating(batch.Signal(epoch, channel), signal.Span);
                    kernel.Compute(signal.Span, values.Span.Slice(channel * width, width));
                }

                TensorPrimitives.Add(features, values.Span, features);
            }

            TensorPrimitives.Divide(features, batch.Count, features);
        });
    }
}
