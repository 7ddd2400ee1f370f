namespace EegML.Preparation;

/// <summary>What a recording's marks cost it. It holds none of the file's own text, which may name a person.</summary>
internal sealed record MarkTally
{
    /// <summary>Seconds left out because they are marked as bad.</summary>
    public double BadSeconds { get; init; }

    public int BadStretches { get; init; }

    /// <summary>Marked splices and bad moments, which no epoch spans.</summary>
    public int Splices { get; init; }

    /// <summary>Seconds left out by the marks to keep and to skip.</summary>
    public double SkippedSeconds { get; init; }

    /// <summary>The names to keep or skip that the recording has a mark for.</summary>
    public string[] Found { get; init; } = [];

    /// <summary>Remarks that lie within a kept state, and did not end it.</summary>
    public int Remarks { get; init; }

    /// <summary>Whether states that were not asked for are among those used.</summary>
    public bool PoolsStates { get; init; }

    /// <summary>The seconds used of each state, by its name.</summary>
    public IReadOnlyDictionary<string, double> UsedStates { get; init; } = new Dictionary<string, double>();

    /// <summary>The seconds of each state that were left out as not rest.</summary>
    public IReadOnlyDictionary<string, double> NotRest { get; init; } = new Dictionary<string, double>();

    /// <summary>Seconds left out as a calibration or test signal.</summary>
    public double CalibrationSeconds { get; init; }

    /// <summary>Whether time with no word on the eyes was taken for rest.</summary>
    public bool AssumesRest { get; init; }

    /// <summary>The marks that were not understood, if they are many.</summary>
    public int NotUnderstood { get; init; }
}
