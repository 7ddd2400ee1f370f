using EegML.Data;

namespace EegML.Preparation;

/// <summary>Set operations on stretches of time.</summary>
internal static class Spans
{
    /// <summary>Seconds below which two times differ only by rounding.</summary>
    public const double Instant = 1e-6;

    public static double End(this Segment span) => span.Start + span.Duration;

    public static double Seconds(this IEnumerable<Segment> spans) => spans.Sum(span => span.Duration);

    /// <summary>The spans in order, with those that overlap or touch joined.</summary>
    public static List<Segment> Union(IEnumerable<Segment> spans)
    {
        var joined = new List<Segment>();
        foreach (Segment span in spans.OrderBy(span => span.Start))
        {
            if (joined.Count > 0 && span.Start <= joined[^1].End() + Instant)
                joined[^1] = Between(joined[^1].Start, Math.Max(joined[^1].End(), span.End()));
            else
                joined.Add(span);
        }

        return joined;
    }

    /// <summary>All the time that a union does not cover.</summary>
    public static List<Segment> Complement(List<Segment> union, double duration) =>
        Without(new Segment(0, duration), union);

    /// <summary>The parts of the stretches that a union covers.</summary>
    public static List<Segment> Common(IEnumerable<Segment> stretches, List<Segment> union) =>
    [
        .. stretches.Where(stretch => stretch.Duration > Instant).SelectMany(stretch => Touching(stretch, union)
            .Select(span => Between(Math.Max(span.Start, stretch.Start), Math.Min(span.End(), stretch.End())))),
    ];

    /// <summary>What a union leaves of the stretches.</summary>
    public static List<Segment> Without(IEnumerable<Segment> stretches, List<Segment> union) =>
        [.. stretches.SelectMany(stretch => Without(stretch, union))];

    /// <summary>What a union leaves of a stretch. A span of no length parts it in two.</summary>
    public static List<Segment> Without(Segment stretch, List<Segment> union)
    {
        var parts = new List<Segment>();
        double from = stretch.Start;
        foreach (Segment span in Touching(stretch, union))
        {
            if (span.Start > from + Instant)
                parts.Add(Between(from, span.Start));
            from = span.End();
        }

        if (stretch.End() > from + Instant)
            parts.Add(from == stretch.Start ? stretch : Between(from, stretch.End()));
        return parts;
    }

    /// <summary>The spans of a union that reach into a stretch.</summary>
    public static IEnumerable<Segment> Touching(Segment stretch, IReadOnlyList<Segment> union)
    {
        (int low, int high) = (0, union.Count);
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = union[middle].End() > stretch.Start + Instant ? (low, middle) : (middle + 1, high);
        }

        for (int i = low; i < union.Count && union[i].Start < stretch.End() - Instant; i++)
            yield return union[i];
    }

    public static Segment Between(double start, double end) => new(start, end - start);
}
