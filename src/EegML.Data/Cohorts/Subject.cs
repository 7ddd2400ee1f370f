namespace EegML.Data;

/// <summary>One person in a cohort.</summary>
/// <param name="Id">The person's id, unique in the cohort.</param>
/// <param name="Label">The person's class, or null when the cohort gives none.</param>
/// <param name="Recordings">The person's recordings, in a repeatable order.</param>
/// <param name="Columns">The cohort table's other values for this person by header, ignoring case. Missing values are left out.</param>
public sealed record Subject(string Id, string? Label, IReadOnlyList<RecordingSource> Recordings, IReadOnlyDictionary<string, string> Columns);
