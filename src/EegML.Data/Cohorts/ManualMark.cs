namespace EegML.Data;

/// <summary>A stretch or an electrode that a reviewer has marked as bad: one row of a marks file.</summary>
/// <param name="File">The recording's path.</param>
/// <param name="Stretch">The seconds of stored signal, or null for an electrode that is bad throughout.</param>
/// <param name="Electrode">The electrode, or null for a stretch that is bad in all of them.</param>
public sealed record ManualMark(string File, Segment? Stretch, string? Electrode = null)
{
    /// <summary>The word bad, which a reason may follow.</summary>
    public string Text { get; init; } = "bad";

    /// <summary>Which recording it is, in a file of several: as a cohort table's variable column has it.</summary>
    public string? Variable { get; init; }

    /// <summary>A mark on one of a cohort's recordings.</summary>
    public static ManualMark On(RecordingSource recording, Segment? stretch, string? electrode = null)
    {
        ArgumentNullException.ThrowIfNull(recording);
        return new(Path.GetFullPath(recording.Path), stretch, electrode) { Variable = recording.Variable };
    }

    /// <summary>Whether the mark is about that recording.</summary>
    public bool IsOn(RecordingSource recording)
    {
        ArgumentNullException.ThrowIfNull(recording);
        return (Variable is null || Variable == recording.Variable)
            && MarksFile.Paths.Equals(MarksFile.Full(File), MarksFile.Full(recording.Path));
    }

    internal string? Fault() => this switch
    {
        { Stretch: null, Electrode: null } => "it marks nothing. Give a start and seconds, or an electrode.",
        { Stretch: { } span } when !(span.Start >= 0 && span.Duration > 0 && span.Start + span.Duration < 1e9) =>
            "the start must be 0 or more, and the seconds more than 0. Correct them.",
        _ when !Text.StartsWith("bad", StringComparison.OrdinalIgnoreCase) =>
            $"'{Text}' is no mark that this file can hold. Write bad, which a reason may follow.",
        _ => null,
    };
}
