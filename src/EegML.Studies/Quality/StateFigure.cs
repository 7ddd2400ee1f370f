using EegML.Data;
using EegML.Preparation;
using EegML.Studies.Figures;

namespace EegML.Studies;

/// <summary>Draws a recording's states, each in a labelled row of its own, so that no colour is needed.</summary>
internal static class StateFigure
{
    // The time axis is that of the map of cleaning, which it stands above.
    private const int Left = 52, Width = 740, Top = 26, RowHeight = 28, BandHeight = 11;
    private const string Title = "States";

    /// <summary>The figure, or null if nothing tells any state.</summary>
    public static Figure? Of(StateTimeline timeline, double duration)
    {
        IGrouping<RecordingState, Segment>[] rows =
            [.. timeline.Parts.GroupBy(part => part.State, part => part.Span).OrderBy(row => row.Key)];
        if (Array.TrueForAll(rows, row => row.Key == RecordingState.Unmarked))
            return null;

        int height = RowHeight * rows.Length;
        var canvas = new Canvas(Left + Width + 16, Top + height + 22, Title);
        canvas.Text(Left, 12, Title, "start", 13);
        foreach ((int i, IGrouping<RecordingState, Segment> row) in rows.Index())
        {
            double bottom = Top + RowHeight * (i + 1), top = bottom - BandHeight;
            string seconds = Prose.Number(row.Sum(span => span.Duration), "0.#");
            canvas.Text(Left, top - 8, $"{row.Key.Name()}, {seconds} s", "start");
            canvas.Box(Left, top, Left + Width, bottom, "#eeeeee");
            foreach (Segment band in Spans.Union(row.Select(span => InPixels(span, duration))))
                canvas.Box(Left + band.Start, top, Left + band.End(), bottom, Palette.Ink);
        }

        foreach ((double at, string text) in new Axis("", 0, duration).Ticks(8))
            canvas.Text(Left + Width * at / duration, Top + height + 10, $"{text} s", size: 10);
        return canvas.ToFigure("states", "From the marks and the task, and for a calibration also from the signal.");
    }

    // Whole pixels, so that a brief state shows, and thousands of marks merge into few shapes.
    private static Segment InPixels(Segment span, double duration)
    {
        double start = Math.Min(Width - 1, Math.Round(Width * span.Start / duration));
        return Spans.Between(start, Math.Max(start + 1, Math.Round(Width * span.End() / duration)));
    }
}
