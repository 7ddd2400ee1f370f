using EegML.Data;
using EegML.Settings;

namespace EegML.Features;

/// <summary>Windows of one length that may overlap. What is left at the end of the epoch is not used.</summary>
[Component("moving")]
public sealed record MovingWindows : Segmentation
{
    /// <summary>The length of a window.</summary>
    [Within(0, ExcludesMinimum = true)]
    public double Seconds { get; init; } = 1;

    /// <summary>The share of a window that the next one repeats, such as 0.25.</summary>
    [Within(0, 1, ExcludesMaximum = true)]
    public double Overlap { get; init; }

    internal override SegmentKernel Bind(EpochLayout layout)
    {
        double length = Math.Round(Seconds * layout.Rate);
        if (length < 2 || length > layout.Samples)
        {
            throw new EegInputException(FormattableString.Invariant(
                $"Windows of {Seconds} s must hold at least two samples and fit in an epoch of {layout.Seconds:0.###} s."));
        }

        int step = Math.Max(1, (int)Math.Round(length * (1 - Overlap)));
        Range[] windows = [.. Enumerable.Range(0, (layout.Samples - (int)length) / step + 1).Select(i => (i * step)..(i * step + (int)length))];
        return new((int)length, _ => windows);
    }
}
