using EegML.Data;

namespace EegML.Evaluation;

/// <summary>Subjects who share something, such as a site. A subject may be in several groups.</summary>
/// <param name="Name">What they share, or null for those of whom it is not known.</param>
/// <param name="Members">Their places in the cohort.</param>
internal sealed record PeopleGroup(string? Name, int[] Members)
{
    /// <summary>A group for each value that a column gives any recording, by name, and last those with none.</summary>
    public static PeopleGroup[] ByColumn(IReadOnlyList<Subject> subjects, string column)
    {
        IEnumerable<(string? Key, string? Name, int Subject)> ValuesOf(Subject subject, int index) => subject.Recordings
            .Select(one => (Key: SharedValues.Key(subject, one, column), subject.ValueOf(column, one), index))
            .DistinctBy(value => value.Key);
        return
        [
            .. subjects.SelectMany(ValuesOf)
                .GroupBy(value => value.Key)
                .OrderBy(group => group.Key is null)
                .ThenBy(group => InNumberOrder(group.Key ?? ""), StringComparer.Ordinal)
                .Select(group => new PeopleGroup(
                    group.Key is null ? null : group.First().Name, [.. group.Select(value => value.Subject)])),
        ];
    }

    // Site 2 comes before site 10.
    private static string InNumberOrder(string key)
    {
        string stem = key.TrimEnd("0123456789".ToCharArray());
        return stem + key[stem.Length..].PadLeft(12, '0');
    }
}
