namespace EegML.Signals;

/// <summary>
/// Cuts signals into stretches that are each described by one autoregressive model. The ranges are in order, cover every sample,
/// and hold for all channels. A stationary or flat signal stays whole.
/// </summary>
public static class Segmenter
{
    internal const int DefaultOrder = 4;

    /// <summary>The partition of least cost among those made by halving, and halving the halves.</summary>
    /// <param name="signals">Channels x samples.</param>
    /// <param name="shortest">The fewest samples in a segment: at least 4 x (order + 1), and no more than a channel has.</param>
    /// <param name="channels">The number of channels.</param>
    /// <param name="order">The order of the models.</param>
    /// <param name="penalty">The price of a cut, as a multiple of the Bayesian information criterion's. A higher one gives fewer cuts.</param>
    public static Range[] Dyadic(ReadOnlySpan<double> signals, int shortest, int channels = 1, int order = DefaultOrder, double penalty = 1)
    {
        using SegmentCost cost = Prepare(signals, shortest, channels, order, penalty);
        var segments = new List<Range>();
        AddCheapest(cost, 0, cost.Samples, shortest, segments);
        return [.. segments];
    }

    /// <summary>Cuts wherever a likelihood-ratio test finds that the spectrum, in shape or level, has changed.</summary>
    /// <inheritdoc cref="Dyadic" path="/param"/>
    public static Range[] Adaptive(ReadOnlySpan<double> signals, int shortest, int channels = 1, int order = DefaultOrder, double penalty = 1)
    {
        using SegmentCost cost = Prepare(signals, shortest, channels, order, penalty);
        var segments = new List<Range>();
        new ChangeSearch(cost, shortest).AddSegments(0, cost.Samples, segments);
        return [.. segments];
    }

    /// <summary>On fewer samples a model fits noise so well that every cut would seem to pay.</summary>
    internal static long LeastSegment(int order) => 4 * (order + 1L);

    private static SegmentCost Prepare(ReadOnlySpan<double> signals, int shortest, int channels, int order, double penalty)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(order);
        ArgumentOutOfRangeException.ThrowIfLessThan(shortest, LeastSegment(order));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(shortest, SignalChecks.RequireChannels(signals, channels));
        SignalChecks.RequirePositive(penalty, nameof(penalty));
        return new(signals, channels, order, penalty);
    }

    /// <summary>Adds the cheapest partition of a block, and returns its cost.</summary>
    private static double AddCheapest(SegmentCost cost, int start, int end, int shortest, List<Range> segments)
    {
        double whole = cost.Of(start, end);
        int middle = start + (end - start) / 2, before = segments.Count;
        if (middle - start >= shortest)
        {
            double halves = cost.CutPrice + AddCheapest(cost, start, middle, shortest, segments) + AddCheapest(cost, middle, end, shortest, segments);
            if (halves < whole)
                return halves;
            segments.RemoveRange(before, segments.Count - before);
        }

        segments.Add(start..end);
        return whole;
    }
}
