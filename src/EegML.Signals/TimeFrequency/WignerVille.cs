namespace EegML.Signals;

/// <summary>The smoothed pseudo Wigner-Ville distribution of the analytic signal.</summary>
public static class WignerVille
{
    /// <summary>The distribution of a signal less its mean. Over all frequencies and times it integrates to the signal's energy.</summary>
    /// <param name="signal">At least one sample.</param>
    /// <param name="rate">Samples a second.</param>
    /// <param name="low">The map's lowest frequency in hertz.</param>
    /// <param name="high">Where its frequencies end, at most half the rate.</param>
    /// <param name="timeWindow">The seconds of the Hann window that smooths over time. The map has four times in each such span.</param>
    /// <param name="lagWindow">The seconds of the Hann window over lags. The map's frequencies are 1 / (2 x lagWindow) apart.</param>
    public static TimeFrequencyMap Distribution(
        ReadOnlySpan<double> signal, double rate, double low = 1, double high = 40, double timeWindow = 0.25, double lagWindow = 1)
    {
        SignalChecks.Require(signal, 1);
        var plan = new WignerVillePlan(signal.Length, rate, low, high, timeWindow, lagWindow);
        var map = new TimeFrequencyMap(plan.Axes);
        plan.Compute(signal, map.Values);
        return map;
    }
}
