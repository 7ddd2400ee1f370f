namespace EegML.Data;

/// <summary>What a mark says, as far as its text tells.</summary>
public enum MarkKind
{
    /// <summary>Free text of no known meaning. It may hold a person's name.</summary>
    Note,

    /// <summary>A stimulus, response or trigger code.</summary>
    Code,

    /// <summary>A stretch that should not be analysed.</summary>
    Bad,

    /// <summary>A place where two pieces of signal were joined.</summary>
    Splice,

    /// <summary>The eyes are open.</summary>
    EyesOpen,

    /// <summary>The eyes are closed.</summary>
    EyesClosed,

    /// <summary>Deep breathing.</summary>
    Hyperventilation,

    /// <summary>Flashes.</summary>
    Photic,

    /// <summary>Drowsiness or a stage of sleep.</summary>
    Sleep,

    /// <summary>The person is awake.</summary>
    Awake,

    /// <summary>A calibration or test signal, or a check of the impedances.</summary>
    Calibration,
}

/// <summary>An annotation or event. Its times are seconds of stored signal, as a <see cref="Segment"/>'s are.</summary>
/// <param name="Start">Where the mark begins.</param>
/// <param name="Duration">How long it lasts, or 0 for a mark of one moment.</param>
/// <param name="Text">What the file says. It may hold a person's name, so think before you print or store it.</param>
public sealed record Mark(double Start, double Duration, string Text)
{
    /// <summary>What the text means, in any of the usual tools' spellings.</summary>
    public MarkKind Kind => MarkWords.Read(Text).Kind;

    /// <summary>The standard name of the one channel that the mark is about, or null when it is about all.</summary>
    public string? Channel { get; init; }

    /// <summary>Where the mark ends.</summary>
    public double End => Start + Duration;
}
