namespace EegML.Signals;

/// <summary>Finds changes from left to right, in a window that doubles until two models describe it better than one.</summary>
internal sealed class ChangeSearch(SegmentCost cost, int shortest)
{
    private const int CoarseSteps = 8;

    public void AddSegments(int start, int end, List<Range> segments)
    {
        while (NextChange(start, end) is int cut)
        {
            // A window can hold two changes, of which the later was the stronger.
            AddSegments(start, cut, segments);
            start = cut;
        }

        segments.Add(start..end);
    }

    private int? NextChange(int start, int end)
    {
        for (int stop = start; stop < end && end - start >= 2 * shortest;)
        {
            stop = (int)Math.Min(end, start + Math.Max(3L * shortest, 2L * (stop - start)));
            if (BestCut(start, stop) is not int cut)
                continue;

            // A change near the window's end is noticed before a cut may be placed on it, so it is placed in a longer window.
            return stop == end ? cut : BestCut(start, Math.Min(end, stop + shortest)) ?? cut;
        }

        return null;
    }

    /// <summary>The cut that saves most, if it is worth its price: the best of a coarse grid, refined by halving the step.</summary>
    private int? BestCut(int start, int end)
    {
        int first = start + shortest, last = end - shortest, best = first, step = Math.Max(1, (last - first + CoarseSteps - 1) / CoarseSteps);
        double whole = cost.Of(start, end), mostSaved = double.NegativeInfinity;
        for (int cut = first; cut < last; cut += step)
            Try(cut);
        Try(last);

        while (step > 1 && mostSaved > cost.CutPrice / 2)
        {
            step = (step + 1) / 2;
            int centre = best;
            Try(centre - step);
            Try(centre + step);
        }

        return mostSaved > cost.CutPrice ? best : null;

        void Try(int cut)
        {
            if (cut < first || cut > last)
                return;
            double saved = whole - cost.Of(start, cut) - cost.Of(cut, end);
            if (saved > mostSaved)
                (mostSaved, best) = (saved, cut);
        }
    }
}
