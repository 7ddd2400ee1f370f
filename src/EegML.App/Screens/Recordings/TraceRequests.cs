using System.Runtime.InteropServices;
using EegML.Studies;

namespace EegML.App.Screens;

/// <summary>Which recording a page shows, and how.</summary>
/// <param name="Recording">Its key in the <see cref="Roster"/>.</param>
/// <param name="Labels">Whether the page may be told what could give the class away.</param>
/// <param name="Auto">Whether to show automatic cleaning, although the study does not use it.</param>
internal sealed record ViewRequest(string Recording, bool? Labels, bool? Auto);

/// <summary>Which seconds a page shows, and on how many pixels.</summary>
internal sealed record WindowRequest(double Start, double Seconds, int Pixels, bool Bipolar, bool Cleaned);

/// <summary>What the trace viewer asks of the server.</summary>
internal static class TraceRequests
{
    private const int MostPixels = 8000;
    private const int MostMarks = 2000;

    public static void Map(IEndpointRouteBuilder api, Func<Review> review)
    {
        api.MapGet("recordings/about", ([AsParameters] ViewRequest asked) => review().Viewing(asked, view =>
            new { view.Duration, view.LongestWindow, view.Electrodes, view.BadElectrodes, view.HasBipolar }));
        api.MapGet("recordings/states", ([AsParameters] ViewRequest asked) => review().Viewing(asked, view =>
            view.States().Select(part => new { part.Stretch.Start, part.Stretch.Duration, Text = part.State })));
        api.MapGet(
            "recordings/window",
            ([AsParameters] ViewRequest asked, [AsParameters] WindowRequest window, CancellationToken left) =>
                review().Viewing(asked, view => Window(view, window, asked.Labels == true, left)));
    }

    private static Traces Window(RecordingView view, WindowRequest asked, bool showsLabels, CancellationToken left)
    {
        if (!double.IsFinite(asked.Start) || !(asked.Seconds > 0) || asked.Pixels is < 1 or > MostPixels)
            throw new EegInputException($"A window needs a start, a length, and 1 to {MostPixels} pixels.");
        TraceMontage montage = asked.Bipolar ? TraceMontage.Bipolar : TraceMontage.Average;
        TraceWindow window = asked.Cleaned
            ? view.Cleaned(asked.Start, asked.Seconds, montage, left)
            : view.Raw(asked.Start, asked.Seconds, montage);

        // Raw traces must not wait for the marks, which may be spread over the whole file.
        IEnumerable<Mark> marks = asked.Cleaned ? view.Marks() : [];
        Note[] notes =
        [
            .. marks.Where(mark => mark.End >= window.Start && mark.Start <= window.Start + window.Seconds)
                .Take(MostMarks)
                .Select(mark => new Note(mark.Start, mark.Duration, mark.Kind, showsLabels ? mark.Text : null)),
        ];
        byte[] Bytes(int trace) => MemoryMarshal.AsBytes<float>(window.Extremes(trace, asked.Pixels)).ToArray();
        byte[][] extremes = [.. Enumerable.Range(0, window.Names.Count).Select(Bytes)];
        (double step, double[] density) = window.Spectrum();
        return new(window.Start, window.Seconds, window.Names, extremes, window.Rejected, window.Rebuilt, notes, step,
            density);
    }

    private sealed record Note(double Start, double Duration, MarkKind Kind, string? Text);

    private sealed record Traces(
        double Start,
        double Seconds,
        IReadOnlyList<string> Names,
        byte[][] Extremes,
        IReadOnlyList<Segment> Rejected,
        IReadOnlyList<string> Rebuilt,
        Note[] Marks,
        double Step,
        double[] Density);
}
