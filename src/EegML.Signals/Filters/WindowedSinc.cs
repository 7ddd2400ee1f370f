namespace EegML.Signals;

internal static class WindowedSinc
{
    public static double Sinc(double x) => x == 0 ? 1 : Math.Sin(Math.PI * x) / (Math.PI * x);

    /// <summary>Scales the taps in place so that they pass a constant unchanged.</summary>
    public static double[] WithUnitSum(double[] taps)
    {
        double sum = 0;
        foreach (double tap in taps)
            sum += tap;
        for (int i = 0; i < taps.Length; i++)
            taps[i] /= sum;
        return taps;
    }
}
