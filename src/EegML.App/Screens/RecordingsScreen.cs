using EegML.App.Storage;
using EegML.Studies;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace EegML.App.Screens;

/// <summary>What the Recordings page asks of the server.</summary>
internal static class RecordingsScreen
{
    public static void Map(IEndpointRouteBuilder api, Workspace workspace)
    {
        var gate = new Lock();
        Review? current = null;
        Review Review()
        {
            lock (gate)
            {
                if (current?.Study == workspace.Study)
                    return current;
                current?.Dispose();
                return current = new(workspace.Study, workspace.Folders);
            }
        }

        api.ServiceProvider.GetRequiredService<IHostApplicationLifetime>().ApplicationStopped
            .Register(() => current?.Dispose());
        TraceRequests.Map(api, Review);
        api.MapGet("recordings", (bool? labels, string? person) => List(Review(), labels == true, person));
        api.MapPost("recordings/rank", () =>
        {
            Review review = Review();
            return workspace.Jobs.Start(
                "rank",
                review.Study.Run,
                run => review.Grades.Complete(review.Roster.Recordings, workspace.Folders, run));
        });
        api.MapPost("recordings/mark", (HttpContext context, MarkChange change) =>
            workspace.Study.Change(context, () => Mark(Review(), change)));
        api.MapPost("recordings/leave-out", (HttpContext context, Leaving leaving) =>
            workspace.Study.Change(context, () => LeaveOut(Review(), leaving)));
    }

    private static Listing List(Review review, bool showsLabels, string? wanted)
    {
        ListedRecording[] all = review.Roster.Recordings;
        if (!all.All(recording => RecordingView.CanShow(recording.Source)))
            return new([], [], null, HoldsFeatures: true, Cleans: false);

        Shown Show(ListedRecording recording, int index) => new(
            recording.Key,
            showsLabels ? Path.GetFileName(recording.Source.Path) : $"Recording {index + 1}",
            review.Grades.Of(recording),
            [.. recording.Marks.Select(
                mark => new ShownMark(mark.Stretch?.Start, mark.Stretch?.Duration, mark.Electrode))]);
        Person Row(IGrouping<string, ListedRecording> own)
        {
            Shown[] recordings = [.. own.Select(Show)];
            string? label = showsLabels ? string.Join(", ", own.Select(one => one.Subject.Label).Distinct()) : null;
            return new(
                Roster.KeyOf(own.Key), Roster.NameOf(own.Key, showsLabels), label, Untouched(recordings), recordings);
        }

        Person[] people =
        [
            .. all.GroupBy(recording => recording.Subject.Person).Select(Row)
                .OrderBy(person => person.Untouched ?? double.MaxValue),
        ];
        Absent[] absent =
        [
            .. LeftOutOf(review.Study).Select(one => new Absent(
                Roster.KeyOf(one.Person), Roster.NameOf(one.Person, showsLabels), showsLabels ? one.LeftOut : null))
                .OrderBy(one => one.Key, StringComparer.Ordinal),
        ];
        Subject? asked = all.Select(one => one.Subject).FirstOrDefault(one => one.Id == wanted || one.Person == wanted);
        return new(people, absent, asked is null ? null : Roster.KeyOf(asked.Person), false, review.Experiment.Clean);
    }

    private static IEnumerable<StudyRow> LeftOutOf(Study study) =>
        study.Rows().Where(row => row.LeftOut.Length > 0).DistinctBy(row => row.Person);

    // A person with a recording that cannot be read needs a look, however good the others are.
    private static double? Untouched(Shown[] recordings)
    {
        RecordingGrade[] grades = [.. recordings.Select(one => one.Grade).OfType<RecordingGrade>()];
        if (grades.Length < recordings.Length)
            return null;
        return grades.Any(grade => grade.Seconds == 0)
            ? 0
            : grades.Sum(grade => grade.Untouched * grade.Seconds) / grades.Sum(grade => grade.Seconds);
    }

    private static void Mark(Review review, MarkChange change)
    {
        RecordingSource source = review.Roster.Find(change.Recording).Source;
        (double? start, double? seconds, string? electrode) = change.Mark;
        if (start.HasValue != seconds.HasValue)
            throw new EegInputException("A stretch needs a start and a length. Select it again.");
        var mark = ManualMark.On(
            source, (start, seconds) is (double from, double length) ? new(from, length) : null, electrode);
        bool IsIt(ManualMark other) =>
            other.IsOn(source) && (other.Stretch, other.Electrode) == (mark.Stretch, electrode);
        if (!change.IsBad)
        {
            review.ChangeMarks(marks => marks.Where(other => !IsIt(other)));
            return;
        }

        // A mark that does not fit the recording would stop every later run, so it is tried first.
        using Recording tried = review.Viewing(new(change.Recording, null, null), _ => source.WithMarks([mark]).Open());
        review.ChangeMarks(marks => marks.Any(IsIt) ? marks : [.. marks, mark]);
    }

    private static void LeaveOut(Review review, Leaving leaving)
    {
        IEnumerable<string> people = leaving.Reason is null
            ? LeftOutOf(review.Study).Select(one => one.Person)
            : review.Roster.Recordings.Select(recording => recording.Subject.Person);
        string person = people.FirstOrDefault(id => Roster.KeyOf(id) == leaving.Person) ?? throw new StaleException();
        review.Study.LeaveOut(person, leaving.Reason);
    }

    private sealed record ShownMark(double? Start, double? Seconds, string? Electrode);

    private sealed record MarkChange(string Recording, ShownMark Mark, bool IsBad);

    private sealed record Leaving(string Person, string? Reason);

    private sealed record Shown(string Key, string Name, RecordingGrade? Grade, ShownMark[] Marks);

    private sealed record Person(string Key, string Name, string? Label, double? Untouched, Shown[] Recordings);

    private sealed record Absent(string Key, string Name, string? Reason);

    private sealed record Listing(Person[] People, Absent[] LeftOut, string? Wanted, bool HoldsFeatures, bool Cleans);
}
