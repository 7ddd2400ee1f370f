using System.Runtime.InteropServices;

namespace EegML.Data.Formats.Xdf;

/// <summary>The time stamps of a stream's samples. They jitter, so they place only gaps and marks.</summary>
internal sealed class XdfTimes(List<double> times, double rate)
{
    // Below this, a jump is more likely a stall of the computer that stamps than a loss.
    private const double ShortestGap = 0.05;
    private const double WindowSeconds = 2;
    private const int MostWindowSamples = 2000;

    /// <summary>The samples that follow a gap.</summary>
    public List<long> Gaps()
    {
        double least = Math.Max(ShortestGap, 1.5 / rate);
        var gaps = new List<long>();
        for (int i = 1; i < times.Count; i++)
        {
            double jump = times[i] - times[i - 1] - 1 / rate;
            if (Math.Abs(jump) > WindowSeconds || (jump > least && Persists(i, least)))
                gaps.Add(i);
        }

        return gaps;
    }

    /// <summary>Samples a second by the stamps, between the gaps; null when they span too little to tell.</summary>
    public double? MeasuredRate(List<long> gaps)
    {
        double seconds = times[^1] - times[0] - gaps.Sum(gap => times[(int)gap] - times[(int)gap - 1]);
        return seconds > 5 * WindowSeconds ? (times.Count - 1 - gaps.Count) / seconds : null;
    }

    /// <summary>Moves marks from the recorder's clock to the stored signal.</summary>
    public IEnumerable<Mark> Place(IEnumerable<Mark> marks, List<long> gaps)
    {
        List<double> rising = [.. times];
        int[] edges = [0, .. gaps.Select(gap => (int)gap), times.Count];
        for (int i = 1; i < edges.Length; i++)
            Straighten(CollectionsMarshal.AsSpan(rising)[edges[i - 1]..edges[i]]);
        for (int i = 1; i < rising.Count; i++)
            rising[i] = Math.Max(rising[i], rising[i - 1]);
        return marks.OrderBy(mark => mark.Start).Select(mark => mark with { Start = Stored(rising, mark.Start) });
    }

    // An amplifier samples evenly, so between gaps the stamps give way to their least-squares line, as in pyxdf.
    private static void Straighten(Span<double> stamps)
    {
        if (stamps.Length < 2)
            return;
        double first = stamps[0];
        double middle = (stamps.Length - 1) / 2.0;
        (double sum, double products, double squares) = (0, 0, 0);
        for (int i = 0; i < stamps.Length; i++)
        {
            sum += stamps[i] - first;
            products += (i - middle) * (stamps[i] - first);
            squares += (i - middle) * (i - middle);
        }

        for (int i = 0; i < stamps.Length; i++)
            stamps[i] = first + sum / stamps.Length + products / squares * (i - middle);
    }

    // The nearest sample; within a gap, the first after it; outside the stream, as far outside.
    private double Stored(List<double> rising, double time)
    {
        if (time <= rising[0])
            return time - rising[0] > -0.5 / rate ? 0 : time - rising[0];
        if (time >= rising[^1])
            return (rising.Count - 1) / rate + (time - rising[^1]);
        int found = CollectionsMarshal.AsSpan(rising).BinarySearch(time);
        int next = Math.Clamp(found >= 0 ? found : ~found, 1, rising.Count - 1);
        return (time - rising[next - 1] < 0.5 / rate ? next - 1 : next) / rate;
    }

    // A late packet is caught up with. After lost samples, every stamp stays later than all before would have it.
    private bool Persists(int sample, double least)
    {
        int window = (int)Math.Clamp(WindowSeconds * rate, 1, MostWindowSamples);
        double Lag(int i) => times[i] - i / rate;
        double before = double.NegativeInfinity;
        for (int i = Math.Max(0, sample - window); i < sample; i++)
            before = Math.Max(before, Lag(i));
        for (int i = sample; i < Math.Min(times.Count, sample + window); i++)
        {
            if (Lag(i) - before <= least)
                return false;
        }

        return true;
    }
}
