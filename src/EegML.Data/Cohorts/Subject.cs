using System.Collections.ObjectModel;

namespace EegML.Data;

/// <summary>One person in a cohort or, within subjects, one person under one label.</summary>
/// <param name="Id">The id, unique in the cohort: the person's or, within subjects, <c>person/label</c>.</param>
/// <param name="Label">The person's class, or null when the cohort gives none.</param>
/// <param name="Recordings">The person's recordings, in a repeatable order.</param>
/// <param name="Columns">
/// The cohort table's other values for this person by header, ignoring case. Missing values are left out. Where the
/// person's rows differ, it is the mean of a quantity, the earliest day, or all the categories.
/// </param>
public sealed record Subject(
    string Id, string? Label, IReadOnlyList<RecordingSource> Recordings, IReadOnlyDictionary<string, string> Columns)
{
    private readonly string? _person;

    /// <summary>A subject with no further columns.</summary>
    public Subject(string id, string? label, params IReadOnlyList<RecordingSource> recordings)
        : this(id, label, recordings, ReadOnlyDictionary<string, string>.Empty)
    {
    }

    /// <summary>Whose recordings these are; by default <see cref="Id"/>. No split parts a person.</summary>
    public string Person
    {
        get => _person ?? Id;
        init => _person = value == Id ? null : value;
    }

    /// <summary>What a column says of one of the recordings: its own row's value, or else the person's.</summary>
    internal string? ValueOf(string column, RecordingSource recording) =>
        recording.Row?.GetValueOrDefault(column) ?? Columns.GetValueOrDefault(column);
}
