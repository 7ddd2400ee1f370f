using EegML.Settings;
using EegML.Signals;

namespace EegML.Features;

/// <summary>Windows made by halving the epoch, and its halves, wherever that lowers the total cost.</summary>
[Component("dyadic")]
public sealed record DyadicWindows : StationaryWindows
{
    private protected override Range[] Cut(ReadOnlySpan<double> signals, int shortest, int channels) =>
        Segmenter.Dyadic(signals, shortest, channels, Order, Penalty);
}
