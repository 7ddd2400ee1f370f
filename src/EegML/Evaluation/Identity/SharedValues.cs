using EegML.Data;

namespace EegML.Evaluation;

/// <summary>Reads a column that sorts recordings into sets, such as sites or families.</summary>
internal static class SharedValues
{
    /// <summary>A recording's value in a form that is equal for all spellings, or null if it has none.</summary>
    public static string? Key(Subject subject, RecordingSource recording, string column) =>
        subject.ValueOf(column, recording) is string value && ClassLabels.Tidy(value) is { Length: > 0 } tidy
            ? tidy.ToUpperInvariant()
            : null;

    /// <summary>The key that all of a subject's recordings have, or null if they differ or have none.</summary>
    public static string? Only(Subject subject, string column) =>
        subject.Recordings.Select(recording => Key(subject, recording, column)).Distinct().ToArray() is [string key]
            ? key
            : null;

    /// <summary>The units that result when those who share a value are joined. An empty cell joins nobody.</summary>
    /// <param name="units">For each subject, the index of the first subject in their unit.</param>
    /// <param name="subjects">The subjects.</param>
    /// <param name="column">The column, or null to join nobody.</param>
    public static int[] Join(int[] units, IReadOnlyList<Subject> subjects, string? column)
    {
        int[] joined = [.. units];
        var firstWith = new Dictionary<string, int>();
        for (int subject = 0; column is not null && subject < subjects.Count; subject++)
        {
            foreach (RecordingSource recording in subjects[subject].Recordings)
            {
                if (Key(subjects[subject], recording, column) is string key && !firstWith.TryAdd(key, subject))
                    Identities.Join(joined, firstWith[key], subject);
            }
        }

        return joined;
    }
}
