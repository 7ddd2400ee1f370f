namespace EegML.Data;

/// <summary>A cohort that a program has put together. It passes the same checks as one that was read.</summary>
internal static class GivenSubjects
{
    public static Cohort Gather(IEnumerable<Subject> subjects, string name, CohortOptions options)
    {
        var builder = new CohortBuilder(name, options, needsLabels: true);
        if ((options.Label ?? options.Derivatives) is not null || options.Read != new ReadOptions()
            || Array.Exists(NamePart.All, part => part.Wanted(options) is not null))
        {
            throw new ArgumentException(
                "Options that choose or read files do not apply to given subjects.", nameof(options));
        }

        int count = 0;
        foreach (Subject subject in subjects)
        {
            string where = $"{name}, entry {++count}";
            if (string.IsNullOrWhiteSpace(subject?.Person))
                throw new ArgumentException($"Subject {count} has no id.", nameof(subjects));
            Person person = builder.Add(subject.Person, subject.Label, where);
            var row = new RowValues();
            foreach ((string header, string value) in subject.Columns)
                row.TryAdd(header, value);
            person.Rows.Add(row);
            if (StatedRole.ColumnOf(ColumnRole.LeftOut, options) is string reasons)
            {
                string? reason = row.FirstOrDefault(cell => Table.Key(cell.Key) == Table.Key(reasons)).Value?.Trim();
                if (reason is not null && !Table.IsMissing(reason))
                    builder.LeaveOut(person, reason);
            }

            foreach (RecordingSource source in subject.Recordings)
            {
                if (!person.Offer(source with { Row = RowOf(source, subject) }))
                    builder.Warnings.Add(
                        new("repeated-row", $"{where}: {person.Id} has a recording twice. It is used once."));
            }
        }

        return builder.Build("subjects");
    }

    // The subject's values count, as the caller may have changed them. Recordings keep only what they differ in.
    private static RowValues? RowOf(RecordingSource source, Subject subject)
    {
        var row = new RowValues();
        foreach ((string header, string value) in subject.Columns)
        {
            bool differs = subject.Recordings.DistinctBy(one => one.Row?.GetValueOrDefault(header)).Skip(1).Any();
            row[header] = differs ? source.Row?.GetValueOrDefault(header) ?? value : value;
        }

        return row.Count > 0 ? row : null;
    }
}
