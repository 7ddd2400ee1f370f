using MathNet.Numerics;

namespace EegML.Signals;

/// <summary>How a signal's fluctuations grow with the time scale. Each exponent is near 0.5 for white noise, and 0.5 for a flat signal.</summary>
public static class ScalingExponent
{
    internal const int HurstSamples = 2 * ShortestHurstWindow;
    internal const int FluctuationSamples = 58;

    private const int ShortestHurstWindow = 8;
    private const double NoMemory = 0.5;

    /// <summary>
    /// The Hurst exponent H: the slope of ln(mean rescaled range) on ln(window length), over windows of N, N/2, N/4... down to
    /// 8 samples. The fractal dimension is 2 - H.
    /// </summary>
    /// <param name="signal">At least 16 samples.</param>
    /// <param name="corrected">Removes the excess that short windows give on white noise, by Anis and Lloyd's expected range.</param>
    public static double Hurst(ReadOnlySpan<double> signal, bool corrected = false)
    {
        SignalChecks.Require(signal, HurstSamples);
        var fit = new LogLogFit();
        for (int length = signal.Length; length >= ShortestHurstWindow; length /= 2)
            fit.Add(length, MeanRescaledRange(signal, length) * (corrected ? Math.Sqrt(length) / WhiteNoiseRange(length) : 1));
        return fit.Slope ?? NoMemory;
    }

    /// <summary>
    /// The exponent of detrended fluctuation analysis, with a straight line removed from each window of the running sum.
    /// Windows do not overlap, and grow by a fifth from 4 samples to a tenth of the signal. It needs 58 samples.
    /// </summary>
    public static double DetrendedFluctuation(ReadOnlySpan<double> signal)
    {
        SignalChecks.Require(signal, FluctuationSamples);
        var fit = new LogLogFit();
        int previous = 0;
        for (double length = 4; length <= signal.Length / 10.0; length *= 1.2)
        {
            if ((int)length == previous)
                continue;
            previous = (int)length;
            fit.Add(previous, Fluctuation(signal, previous));
        }

        return fit.Slope ?? NoMemory;
    }

    private static double MeanRescaledRange(ReadOnlySpan<double> signal, int length)
    {
        double total = 0;
        int windows = 0;
        for (; signal.Length >= length; signal = signal[length..])
        {
            double mean = Deviations.Mean(signal[..length]), walk = 0, low = 0, high = 0, squares = 0;
            foreach (double sample in signal[..length])
            {
                double deviation = sample - mean;
                walk += deviation;
                squares += deviation * deviation;
                (low, high) = (double.MinNative(low, walk), double.MaxNative(high, walk));
            }

            if (squares == 0)
                continue;
            total += (high - low) / Math.Sqrt(squares / length);
            windows++;
        }

        return total / Math.Max(1, windows);
    }

    private static double WhiteNoiseRange(int length)
    {
        double sum = 0;
        for (int i = 1; i < length; i++)
            sum += Math.Sqrt((double)(length - i) / i);
        return sum * Math.Exp(SpecialFunctions.GammaLn((length - 1) / 2.0) - SpecialFunctions.GammaLn(length / 2.0)) / Math.Sqrt(Math.PI);
    }

    // Detrending removes any offset and slope, so each window's running sum may start at 0 and level. That keeps it small and exact.
    private static double Fluctuation(ReadOnlySpan<double> signal, int length)
    {
        double residual = 0, timeSquares = length * ((double)length * length - 1) / 12;
        int used = signal.Length - signal.Length % length;
        for (int start = 0; start < used; start += length)
        {
            double origin = signal[start + 1], walk = 0, sum = 0, squares = 0, moment = 0, time = (1 - length) / 2.0;
            foreach (double sample in signal.Slice(start + 1, length - 1))
            {
                walk += sample - origin;
                sum += walk;
                squares += walk * walk;
                moment += ++time * walk;
            }

            residual += squares - sum * sum / length - moment * moment / timeSquares;
        }

        return Math.Sqrt(Math.Max(0, residual) / used);
    }
}
