using System.Numerics.Tensors;
using EegML.Data;
using EegML.Settings;
using EegML.Signals;

namespace EegML.Features;

/// <summary>Windows whose ends follow the signal, so that one autoregressive model describes each. All channels are cut alike.</summary>
public abstract record StationaryWindows : Segmentation
{
    private protected StationaryWindows()
    {
    }

    /// <summary>The length of the shortest window allowed.</summary>
    [Within(0, ExcludesMinimum = true)]
    public double MinSeconds { get; init; } = 0.5;

    /// <summary>The order of the autoregressive models that judge the cuts.</summary>
    [Within(0, AutoregressiveExtractor.HighestOrder)]
    public int Order { get; init; } = Segmenter.DefaultOrder;

    /// <summary>The price of a cut, as a multiple of the Bayesian information criterion's; a higher one gives fewer windows.</summary>
    [Within(0, ExcludesMinimum = true)]
    public double Penalty { get; init; } = 1;

    internal sealed override SegmentKernel Bind(EpochLayout layout)
    {
        double shortest = Math.Round(MinSeconds * layout.Rate);
        long least = Segmenter.LeastSegment(Order);
        if (shortest < least || shortest > layout.Samples)
        {
            throw new EegInputException(FormattableString.Invariant(
                $"minSeconds, {MinSeconds}, must hold at least {least} samples at order {Order} and fit in an epoch of {layout.Seconds:0.###} s."));
        }

        return new((int)shortest, epoch =>
        {
            using var signals = new Pooled<double>(epoch.Length);
            TensorPrimitives.ConvertTruncating(epoch, signals.Span);

            // An epoch with NaN stays whole, and the feature then reports it.
            return SignalChecks.IsFinite(signals.Span) ? Cut(signals.Span, (int)shortest, layout.Channels.Count) : [0..layout.Samples];
        });
    }

    private protected abstract Range[] Cut(ReadOnlySpan<double> signals, int shortest, int channels);
}
