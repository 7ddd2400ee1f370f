namespace EegML.Data;

/// <summary>Which part of a cohort to use, and how to read it.</summary>
public record CohortOptions
{
    /// <summary>The column that holds the label. By default the one with a usual name, such as label, group or diagnosis.</summary>
    public string? Label { get; init; }

    /// <summary>The classes to keep; the first is the positive one. By default all of them.</summary>
    public IReadOnlyList<string>? Classes { get; init; }

    /// <summary>The BIDS task to use.</summary>
    public string? Task { get; init; }

    /// <summary>The BIDS session to use. By default all of them.</summary>
    public string? Session { get; init; }

    /// <summary>The BIDS derivatives to use in place of the raw recordings: a folder under derivatives, or "." for that folder itself.</summary>
    public string? Derivatives { get; init; }

    /// <summary>What the files do not say about themselves. A cohort table's own columns come first.</summary>
    public ReadOptions Read { get; init; } = new();
}
