namespace EegML.Data;

/// <summary>One row of the table that a layout proposes.</summary>
/// <param name="Person">Whose recording it is.</param>
/// <param name="Label">Their class, if any.</param>
/// <param name="Source">The recording, or null where the row names none that exists.</param>
/// <param name="Values">The other columns.</param>
internal sealed record CohortEntry(string Person, string? Label, RecordingSource? Source, RowValues Values)
{
    /// <summary>What keeps the person out of the cohort.</summary>
    public IReadOnlyList<string> Faults { get; init; } = [];
}
