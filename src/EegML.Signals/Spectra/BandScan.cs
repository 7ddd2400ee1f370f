namespace EegML.Signals;

/// <summary>Relative power in every whole-hertz band of a range, from one transform rather than one filtering a band.</summary>
public static class BandScan
{
    /// <summary>
    /// The power that each Butterworth band-pass, run forward and backward, lets through, over that of the whole range. Bands are
    /// ordered by low edge, then by high edge: 1-2, 1-3 and so on. It works in single precision; a flat signal counts as white.
    /// </summary>
    /// <param name="signal">At least a second of samples.</param>
    /// <param name="rate">Samples a second.</param>
    /// <param name="low">The lowest band edge, at least 1 Hz.</param>
    /// <param name="high">The highest band edge, at most half the rate.</param>
    /// <param name="order">The order of the filters, from 1 to 8.</param>
    public static double[] RelativePower(ReadOnlySpan<float> signal, double rate, int low = 1, int high = 30, int order = 3)
    {
        if (!(low >= 1 && low < high && high <= rate / 2))
            throw new ArgumentException("The edges must rise from at least 1 Hz to at most half the rate.", nameof(high));
        ArgumentOutOfRangeException.ThrowIfLessThan(signal.Length, rate);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(order);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(order, 8);
        var plan = new BandScanPlan(rate, low, high, order);
        var shares = new double[plan.Count];
        plan.Compute(signal, 1, signal.Length, [[0]], shares);
        return shares;
    }
}
