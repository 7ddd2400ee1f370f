namespace EegML.Data;

/// <summary>
/// Moves marks from the clock, on which gaps take time, to the stored signal, in which they take none.
/// </summary>
internal sealed class GapClock
{
    private readonly List<double> _clockStarts = [];
    private readonly List<double> _storedStarts = [];

    /// <summary>Notes where a run of signal without a gap begins, in seconds. Runs are given in order.</summary>
    public void BeginRun(double clock, double stored)
    {
        _clockStarts.Add(clock);
        _storedStarts.Add(stored);
    }

    /// <summary>The marks at their places, without those whose whole duration falls in a gap.</summary>
    public List<Mark> Place(IEnumerable<Mark> marks)
    {
        var placed = new List<Mark>();
        foreach (Mark mark in marks.OrderBy(mark => mark.Start))
        {
            Mark moved = Move(mark);
            if (moved.Duration > 0 || mark.Duration <= 0)
                placed.Add(moved);
        }

        return placed;
    }

    private Mark Move(Mark mark)
    {
        double start = Stored(mark.Start);
        double duration = _clockStarts.Count == 1 ? mark.Duration : Stored(mark.End) - start;
        return mark with { Start = start, Duration = duration };
    }

    // A moment inside a gap is the moment at which the signal resumes.
    private double Stored(double clock)
    {
        int found = _clockStarts.BinarySearch(clock);
        int run = found >= 0 ? found : Math.Max(0, ~found - 1);
        double stored = _storedStarts[run] + (clock - _clockStarts[run]);
        return run + 1 < _storedStarts.Count ? Math.Min(stored, _storedStarts[run + 1]) : stored;
    }
}
