namespace EegML.Data;

/// <summary>Brings the marks that a file states into the form that <see cref="Recording.Marks"/> promises.</summary>
internal static class MarkList
{
    // Sidecars repeat a file's own marks, with times rounded otherwise.
    private const double SameMoment = 0.002;

    /// <summary>The marks in order of time, cut to the recording's length, and each once.</summary>
    public static Mark[] Tidy(IEnumerable<Mark> marks, double duration)
    {
        var tidy = new List<Mark>();
        var latest = new Dictionary<(string, string?), Mark>();
        Mark[] ordered = [.. marks.Where(mark => double.IsFinite(mark.Start)).OrderBy(mark => mark.Start)];

        // Of the moments before the first sample, the last and the last state are kept, since they may still hold.
        Mark[] early = [.. ordered.TakeWhile(mark => mark.Start < 0).Where(mark => !(mark.Duration > 0))];
        Mark? lastEarly = early.LastOrDefault();
        Mark? earlyState = early.LastOrDefault(mark => MarkWords.IsState(mark.Kind));
        foreach (Mark mark in ordered)
        {
            double length = mark.Duration > 0 && !IsCut(mark) ? mark.Duration : 0;
            bool isOver =
                length > 0 ? mark.Start + length <= 0 : mark.Start < 0 && mark != lastEarly && mark != earlyState;
            if (isOver || mark.Start > duration)
                continue;

            double start = Math.Max(0, mark.Start);
            double end = Math.Clamp(mark.Start + length, start, duration);
            bool isWhole = start == mark.Start && end == mark.Start + length;
            Mark placed = mark with { Start = start, Duration = isWhole ? length : end - start };
            if (latest.TryGetValue((mark.Text, mark.Channel), out Mark? before) && AreAlike(before, placed))
                continue;
            latest[(mark.Text, mark.Channel)] = placed;
            tidy.Add(placed);
        }

        return [.. tidy];
    }

    // The duration of EEGLAB's boundary is that of the signal which was cut out, and is no longer there.
    private static bool IsCut(Mark mark) =>
        mark.Kind == MarkKind.Splice && MarkWords.Key(MarkWords.WithoutMarkerType(mark.Text)) is "boundary" or "-99";

    private static bool AreAlike(Mark a, Mark b) =>
        Math.Abs(a.Start - b.Start) < SameMoment && Math.Abs(a.Duration - b.Duration) < SameMoment;
}
