namespace EegML.Data.Formats.Xdf;

/// <summary>
/// How a stream's clock lay to the recorder's. Each measured offset carries the network's delay, and some are far off,
/// so a robust line is laid through those between two resets of the clock (repeated medians, Siegel 1982).
/// </summary>
internal sealed class XdfClock
{
    private const double ResetSeconds = 1;
    private const double MostDrift = 0.01;
    private const int MostPointsOfSlope = 200;

    private readonly List<(double Time, double Offset)> _measured;
    private readonly List<double> _fitted = [];
    private readonly List<double> _drifts = [];

    public XdfClock(List<(double Time, double Offset)> measured)
    {
        _measured = measured;
        int start = 0;
        for (int end = 1; end <= measured.Count; end++)
        {
            if (end < measured.Count && !FollowsReset(end))
                continue;
            Fit(measured[start..end]);
            start = end;
        }
    }

    /// <summary>What to add to a stamp. Times repeat after a reset, so its place in the file counts too.</summary>
    public double Offset(double time, int offsetsBefore)
    {
        if (_measured.Count == 0)
            return 0;
        int before = Math.Max(0, offsetsBefore - 1);
        int after = Math.Min(_measured.Count - 1, offsetsBefore);
        double Distance(int i) => Math.Abs(time - _measured[i].Time);
        int nearest = Distance(before) <= Distance(after) ? before : after;
        return _fitted[nearest] + _drifts[nearest] * (time - _measured[nearest].Time);
    }

    // Of two middle values, the one nearer to zero: among few points, the other may be the outlier.
    private static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return sorted.Length == 0 ? 0 : Math.MinMagnitude(sorted[(sorted.Length - 1) / 2], sorted[sorted.Length / 2]);
    }

    private bool FollowsReset(int i) => Differ(i - 1, i) && !IsStray(i - 1) && !IsStray(i);

    private bool IsStray(int i) => i > 0 && i + 1 < _measured.Count && !Differ(i - 1, i + 1);

    private bool Differ(int i, int j) => Math.Abs(_measured[i].Offset - _measured[j].Offset) > ResetSeconds;

    private void Fit(List<(double Time, double Offset)> run)
    {
        int stride = 1 + run.Count / MostPointsOfSlope;
        (double Time, double Offset)[] some = [.. run.Where((_, i) => i % stride == 0)];
        double slope = Median(some.Select(from => Median(
            some.Where(to => to.Time != from.Time).Select(to => (to.Offset - from.Offset) / (to.Time - from.Time)))));
        double drift = Math.Abs(slope) <= MostDrift ? slope : 0;
        double origin = run[0].Time;
        double level = Median(run.Select(point => point.Offset - drift * (point.Time - origin)));
        _fitted.AddRange(run.Select(point => level + drift * (point.Time - origin)));
        _drifts.AddRange(run.Select(_ => drift));
    }
}
