using EegML.Settings;
using EegML.Signals;

namespace EegML.Features;

/// <summary>Windows that end where the spectrum is found to change.</summary>
[Component("adaptive")]
public sealed record AdaptiveWindows : StationaryWindows
{
    private protected override Range[] Cut(ReadOnlySpan<double> signals, int shortest, int channels) =>
        Segmenter.Adaptive(signals, shortest, channels, Order, Penalty);
}
