namespace EegML.Data;

/// <summary>A recording that no path opens: some rows of a table, a set of files, or samples in memory.</summary>
/// <param name="Key">Tells it from the other recordings of the same path, as a person's id does in a table.</param>
/// <param name="Open">Opens it afresh, on any thread. Its files must be all that its samples come from.</param>
internal sealed record RecordingPart(string Key, Func<ReadOptions, Recording> Open)
{
    /// <summary>A digest of the samples as they are now, for a recording that has no files.</summary>
    public Func<string>? Digest { get; init; }

    /// <summary>What a cohort table's variable column calls it, if it is some rows of a table of samples.</summary>
    public string? Name { get; init; }

    /// <summary>Whether it opens as <see cref="FeatureRows"/>, and not as a signal.</summary>
    public bool HoldsFeatures { get; init; }
}
