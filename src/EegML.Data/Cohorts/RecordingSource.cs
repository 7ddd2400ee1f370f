namespace EegML.Data;

/// <summary>Where a recording is, and what the cohort says about reading it.</summary>
/// <param name="Path">The file, or the folder of a UCI subject.</param>
/// <param name="Options">What the cohort table or the user states about it.</param>
public sealed record RecordingSource(string Path, ReadOptions Options)
{
    /// <summary>Opens the recording, with the types, units and bad channels of its BIDS channels.tsv if it has one.</summary>
    public Recording Open() => BidsChannels.OpenDescribed(Path, Options);
}
