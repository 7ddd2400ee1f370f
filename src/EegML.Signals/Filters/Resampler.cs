using System.Numerics;

namespace EegML.Signals;

/// <summary>Changes a signal's rate with the polyphase filter of SciPy's <c>resample_poly</c>. It is immutable, so threads can share it.</summary>
public sealed class Resampler
{
    /// <summary>The most that <see cref="Up"/> or <see cref="Down"/> can be, which bounds the filter's size.</summary>
    internal const int LargestFactor = 20_000;

    private const int ZeroCrossings = 10;
    private const double KaiserBeta = 5;
    private const double RatioTolerance = 1e-7;

    private readonly double[] _taps;
    private readonly PolyphaseBank<float>?[] _singleBanks = new PolyphaseBank<float>?[2];
    private readonly PolyphaseBank<double>?[] _doubleBanks = new PolyphaseBank<double>?[2];

    /// <summary>Prepares the change between two rates, in samples a second. An awkward ratio is replaced by a close fraction.</summary>
    public Resampler(double fromRate, double toRate)
    {
        SignalChecks.RequirePositive(fromRate, nameof(fromRate));
        SignalChecks.RequirePositive(toRate, nameof(toRate));
        if (Math.Max(fromRate / toRate, toRate / fromRate) > LargestFactor)
            throw new ArgumentOutOfRangeException(nameof(toRate), toRate, $"The rates may differ by a factor of at most {LargestFactor}.");
        (Up, Down) = Fraction(toRate / fromRate);
        _taps = Up == Down ? [1] : LowPass(Math.Max(Up, Down));
        SettlingSeconds = _taps.Length / 2 / (Up * fromRate);
    }

    /// <summary>Output samples for every <see cref="Down"/> input samples.</summary>
    public int Up { get; }

    /// <summary>Input samples for every <see cref="Up"/> output samples.</summary>
    public int Down { get; }

    /// <summary>How far before and after an output sample the input still affects it.</summary>
    public double SettlingSeconds { get; }

    /// <summary>The samples that an input of this length gives. The first output lies at the time of the first input.</summary>
    public int OutputLength(int inputLength)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(inputLength);
        return checked((int)(((long)inputLength * Up + Down - 1) / Down));
    }

    /// <summary>Resamples one signal.</summary>
    /// <param name="input">The signal.</param>
    /// <param name="output">Takes <see cref="OutputLength"/> samples. It must not overlap the input.</param>
    /// <param name="extendEdges">
    /// False takes the signal to be zero beyond its ends, as SciPy does. True continues it by point reflection and passes a constant
    /// exactly, so that a large offset leaves neither a step at the ends nor a ripple.
    /// </param>
    public void Apply(ReadOnlySpan<float> input, Span<float> output, bool extendEdges) => Apply(_singleBanks, input, output, extendEdges);

    /// <inheritdoc cref="Apply(ReadOnlySpan{float}, Span{float}, bool)"/>
    public void Apply(ReadOnlySpan<double> input, Span<double> output, bool extendEdges) => Apply(_doubleBanks, input, output, extendEdges);

    private void Apply<T>(PolyphaseBank<T>?[] banks, ReadOnlySpan<T> input, Span<T> output, bool extendEdges)
        where T : unmanaged, INumberBase<T>
    {
        FilterChecks.Length(output.Length, OutputLength(input.Length), nameof(output));
        if (input.Overlaps(output))
            throw new ArgumentException("The output must not overlap the input.", nameof(output));

        // Threads that race here build equal banks, so it does not matter whose is kept.
        if (Up == Down)
            input.CopyTo(output);
        else
            (banks[extendEdges ? 1 : 0] ??= new(_taps, Up, Down, extendEdges)).Apply(input, output);
    }

    // The convergents of the continued fraction are the closest fractions of their size.
    private static (int Up, int Down) Fraction(double ratio)
    {
        double up = 1, down = 0, lastUp = 0, lastDown = 1, rest = ratio;
        while (down == 0 || Math.Abs(up / down - ratio) > RatioTolerance * ratio)
        {
            double whole = Math.Floor(rest), nextUp = whole * up + lastUp, nextDown = whole * down + lastDown;
            if (!(Math.Max(nextUp, nextDown) <= LargestFactor))
                break;
            (lastUp, lastDown, up, down) = (up, down, nextUp, nextDown);
            rest = 1 / (rest - whole);
        }

        return ((int)up, (int)down);
    }

    private static double[] LowPass(int factor)
    {
        int half = ZeroCrossings * factor;
        double[] taps = new double[2 * half + 1];
        for (int i = 0; i <= half; i++)
        {
            double position = (double)i / half;
            taps[half - i] = taps[half + i] = WindowedSinc.Sinc((double)i / factor) * BesselI0(KaiserBeta * Math.Sqrt(1 - position * position));
        }

        return WindowedSinc.WithUnitSum(taps);
    }

    // Its short series spares a run the loading of MathNet.
    private static double BesselI0(double x)
    {
        double sum = 1, term = 1;
        for (int k = 1; term > 1e-17 * sum; k++)
            sum += term *= x * x / (4 * k * k);
        return sum;
    }
}
