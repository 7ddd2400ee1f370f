using EegML.Data;

namespace EegML.Preparation;

/// <summary>The headers of all of a cohort's recordings, read before any sample so that every fault can be listed in one go.</summary>
internal sealed record CohortSurvey(
    Cohort Cohort, IReadOnlyList<RecordingHeader> Recordings, IReadOnlyList<string> Faults,
    IReadOnlyList<EegWarning> Remarks)
{
    /// <summary>The remarks on the cohort and its files, and who was left out.</summary>
    public IReadOnlyList<EegWarning> Warnings => [.. Remarks, .. UnusableRecordings.Warnings(Cohort)];

    public static CohortSurvey Of(Cohort cohort, RunOptions run)
    {
        Subject[] owners = [.. cohort.Subjects.SelectMany(subject => subject.Recordings.Select(_ => subject))];
        RecordingSource[] sources = [.. cohort.Subjects.SelectMany(subject => subject.Recordings)];
        var faults = new string?[sources.Length];
        var warnings = new IReadOnlyList<EegWarning>?[sources.Length];
        RecordingHeader?[] headers = run.Map("Opening recordings", sources.Length, i =>
        {
            try
            {
                using Recording stored = sources[i].Open();
                Recording recording = CommonReference.Of(stored);
                warnings[i] = recording.Warnings;
                return RecordingHeader.Of(owners[i], sources[i], recording);
            }
            catch (EegInputException error)
            {
                faults[i] = error.Message;
                return null;
            }
        });
        List<(Subject Subject, RecordingSource Source, string Fault)> unreadable = [];
        for (int i = 0; i < faults.Length; i++)
        {
            if (faults[i] is string fault)
                unreadable.Add((owners[i], sources[i], fault));
        }

        if (cohort.SkipsUnusable && unreadable.Count > 0)
            (cohort, unreadable) = (cohort.Without(unreadable), []);
        return new(
            cohort,
            [.. headers.OfType<RecordingHeader>()],
            [.. cohort.Faults, .. unreadable.Select(one => $"Subject {one.Subject.Id}: {one.Fault}")],
            [.. cohort.Warnings, .. Condense(warnings.SelectMany(list => list ?? []))]);
    }

    // A whole cohort often shares one oddity, and a thousand copies of a warning would hide the others.
    private static IEnumerable<EegWarning> Condense(IEnumerable<EegWarning> warnings) => warnings
        .GroupBy(warning => warning.Code)
        .SelectMany(same => same.Count() <= 3
            ? same
            : (IEnumerable<EegWarning>)[new(
                same.Key,
                $"{same.First().Message} {same.Count() - 1} more warnings are of this kind; "
                    + "Inspector.Of on a recording shows its own.")]);
}
