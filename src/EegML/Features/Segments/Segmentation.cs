namespace EegML.Features;

/// <summary>The weighting of a window's samples.</summary>
public enum Taper
{
    /// <summary>The samples as they are.</summary>
    None,

    /// <summary>The mean is removed and a periodic Hann window applied.</summary>
    Hann,
}

/// <summary>Cuts one epoch (channels x samples) into sample ranges, the same for every channel.</summary>
internal delegate IReadOnlyList<Range> CutFunction(ReadOnlySpan<float> epoch);

/// <summary>A segmentation bound to one layout. No range is shorter than <paramref name="Shortest"/> samples.</summary>
internal sealed record SegmentKernel(int Shortest, CutFunction Cut);

/// <summary>A way to cut an epoch into windows before a feature is computed.</summary>
public abstract record Segmentation
{
    private protected Segmentation()
    {
    }

    /// <summary>The weighting of each window's samples.</summary>
    public Taper Taper { get; init; }

    internal abstract SegmentKernel Bind(EpochLayout layout);
}
