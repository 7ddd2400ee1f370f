using EegML.Data;
using EegML.Studies.Figures;

namespace EegML.Studies.Reports;

/// <summary>Who went in and who was left out. Everyone counts once, so the numbers add up.</summary>
internal sealed class ParticipantFlow
{
    private const int MostStatedReasons = 12;
    private const int LineHeight = 17;
    private const int LongestLine = 76;

    private readonly string _classSizes;

    /// <param name="cohort">The cohort as it was analysed.</param>
    /// <param name="shown">What the page calls a label.</param>
    public ParticipantFlow(Cohort cohort, Func<string, string> shown)
    {
        string Sizes(IEnumerable<string?> labels) => string.Join(", ", labels.CountBy(label => label ?? "")
            .OrderBy(size => cohort.Classes.TakeWhile(name => name != size.Key).Count())
            .Select(size => $"{size.Value} {(size.Key.Length == 0 ? "unlabelled" : shown(size.Key))}"));
        HashSet<string> counted = new(cohort.Subjects.Select(one => one.Person), StringComparer.OrdinalIgnoreCase);
        Analysed = counted.Count;
        _classSizes = Sizes(cohort.Subjects.Select(one => one.Label));

        // Within subjects someone can be lost in several ways, and counts at the last step that they reached.
        Loss[] losses = [.. Losses(cohort).Reverse().Where(loss => counted.Add(loss.Person)).Reverse()];
        Listed = counted.Count;
        Reasons =
        [
            .. losses.GroupBy(loss => loss.Reason, StringComparer.OrdinalIgnoreCase).Select(same => (
                same.Key,
                same.Count(),
                same.All(loss => loss.Label is null) ? "" : $" ({Sizes(same.Select(loss => loss.Label))})")),
        ];
    }

    public int Listed { get; }

    public int Analysed { get; }

    public IReadOnlyList<(string Reason, int People, string Classes)> Reasons { get; }

    public string Sentence => Listed == Analysed
        ? $"All {Listed} people in the cohort were analysed."
        : $"Of {Listed} people in the cohort, {Analysed} were analysed and {Listed - Analysed} left out: "
            + $"{string.Join("; ", Reasons.Select(one => $"{one.Reason}, {one.People}{one.Classes}"))}.";

    public Figure Draw()
    {
        const int Width = 640, Stem = 130, Side = 170, TopEnd = 36, Gap = 16;
        string[] reasons = [.. Reasons.Select(one => $"{one.People}: {Markup.Shorten(one.Reason, 52)}{one.Classes}")];
        int sideEnd = TopEnd + Gap + Height(reasons.Length), lastTop = sideEnd + Gap;
        var canvas = new Canvas(Width, lastTop + Height(1) + 4, "Who went in and who was left out");
        static int Height(int lines) => LineHeight * (lines + 1) + 14;
        void Box(int left, int top, int right, string title, params string[] lines)
        {
            canvas.Box(left, top, right, top + Height(lines.Length), Palette.Faint, 0.6);
            canvas.Text(left + 10, top + 16, title, "start", 13);
            foreach ((int i, string line) in lines.Index())
                canvas.Text(left + 10, top + 16 + LineHeight * (i + 1), Markup.Shorten(line, LongestLine), "start");
        }

        double branch = (TopEnd + lastTop) / 2.0;
        canvas.Line(Stem, TopEnd, Stem, lastTop, Palette.Ink);
        canvas.Area([Stem - 4, Stem + 4, Stem], [lastTop - 8, lastTop - 8, lastTop], Palette.Ink, 1);
        canvas.Line(Stem, branch, Side, branch, Palette.Ink);
        canvas.Area([Side - 8, Side - 8, Side], [branch - 4, branch + 4, branch], Palette.Ink, 1);
        Box(4, TopEnd - Height(0), 2 * Stem, $"In the cohort: {Listed}");
        Box(Side, TopEnd + Gap, Width - 4, $"Left out: {Listed - Analysed}", reasons);
        int lastRight = Math.Clamp(24 + 6 * _classSizes.Length, 2 * Stem, Width - 4);
        Box(4, lastTop, lastRight, $"Analysed: {Analysed}", _classSizes);
        return canvas.ToFigure(
            "participants", "Each person counts once. Anyone who never reached the cohort's files is not shown.");
    }

    private static IEnumerable<Loss> Losses(Cohort cohort)
    {
        // Free text may give everyone a reason of their own. The methods list them all.
        HashSet<string> common = new(StringComparer.OrdinalIgnoreCase);
        common.UnionWith(cohort.LeftOut.Where(one => one.Kind == OmissionKind.Stated)
            .CountBy(one => one.Reason, common.Comparer)
            .OrderByDescending(same => same.Value)
            .Take(MostStatedReasons)
            .Select(same => same.Key));
        foreach (Omission one in cohort.LeftOut.OrderBy(one => one.Kind))
        {
            bool isRare = one.Kind == OmissionKind.Stated && !common.Contains(one.Reason);
            yield return new(one.Person, one.Label, isRare ? "other reasons in the table" : one.Reason);
        }

        foreach (SkippedRecording one in cohort.Skipped.Where(one => one.SubjectLost))
        {
            bool endsInLabel = cohort.Options.WithinSubject && one.Label is not null;
            string person = endsInLabel ? one.Subject[..^(one.Label!.Length + 1)] : one.Subject;
            yield return new(person, one.Label, one.File is null ? "no recording" : "no usable recording");
        }
    }

    private sealed record Loss(string Person, string? Label, string Reason);
}
