namespace EegML.Signals.Tests;

public class SignalStatisticsTests
{
    // A prime length leaves a remainder at every vector width.
    private static readonly double[] Signal = Reference.Channel(0)[..997];

    [Fact]
    public void Moments_and_hjorth_match_the_reference()
    {
        double[] signal = Reference.Channel(0);
        Close.Equal(Reference.Value("skewness"), SignalStatistics.Skewness(signal), 1e-12);
        Close.Equal(Reference.Value("kurtosis"), SignalStatistics.Kurtosis(signal), 1e-12);
        (double activity, double mobility, double complexity) = SignalStatistics.Hjorth(signal);
        Close.Equal(Reference.Values("hjorth"), [activity, mobility, complexity], 1e-12);
    }

    [Fact]
    public void Simple_statistics_match_numpy_and_statsmodels()
    {
        Close.Equal(-1.537430290872618, SignalStatistics.Mean(Signal), 1e-12);
        Close.Equal(305.3446049291928, SignalStatistics.Variance(Signal), 1e-12);
        Close.Equal(17.541616140723335, SignalStatistics.RootMeanSquare(Signal), 1e-12);
        Close.Equal(106.659, SignalStatistics.PeakToPeak(Signal), 1e-12);
        Close.Equal(5.206048192771084, SignalStatistics.LineLength(Signal), 1e-12);
        Assert.Equal(115, SignalStatistics.ZeroCrossings(Signal));
        Close.Equal(58.38977943517588, SignalStatistics.TeagerKaiserEnergy(Signal), 1e-12);
        Close.Equal(0.03, SignalStatistics.DecorrelationTime(Signal, Reference.Rate), 1e-12);
    }

    [Fact]
    public void Quantiles_match_numpy_in_any_order()
    {
        var quantiles = new double[6];
        SignalStatistics.Quantiles(Signal, [0, 0.1, 0.5, 0.33, 0.999, 1], quantiles);
        Close.Equal([-58.512, -24.2326, -0.998, -10.09316, 42.900072, 48.147], quantiles, 1e-12);
    }

    [Fact]
    public void Quantiles_agree_with_sorting_whatever_the_ties()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 500; trial++)
        {
            int levels = 1 << random.Next(12);
            double[] signal = [.. Enumerable.Range(0, random.Next(1, 200)).Select(_ => (double)(random.Next(levels) - 1))];
            double[] probabilities = [random.NextDouble(), random.NextDouble(), 0.5, random.NextDouble()], quantiles = new double[4];
            SignalStatistics.Quantiles(signal, probabilities, quantiles);
            double[] sorted = [.. signal.Order()];
            double At(double rank) => double.Lerp(sorted[(int)rank], sorted[(int)Math.Ceiling(rank)], rank % 1);
            Close.Equal([.. probabilities.Select(probability => At(probability * (signal.Length - 1)))], quantiles, 1e-9);
        }
    }

    [Fact]
    public void A_sinusoid_has_its_known_energy_and_kurtosis()
    {
        double[] sine = Noise.Sine(475, 10, 95, amplitude: 3);
        Close.Equal(Math.Pow(3 * Math.Sin(Math.Tau * 10 / 95), 2), SignalStatistics.TeagerKaiserEnergy(sine), 1e-10);
        Close.Equal(1.5, SignalStatistics.Kurtosis(sine), 1e-10);
    }

    [Fact]
    public void Shape_does_not_depend_on_offset_or_scale()
    {
        double[] moved = [.. Signal.Select(sample => 1e100 * (sample + 1e6))];
        Close.Equal(SignalStatistics.Skewness(Signal), SignalStatistics.Skewness(moved), 1e-8);
        Close.Equal(SignalStatistics.Kurtosis(Signal), SignalStatistics.Kurtosis(moved), 1e-8);
        Close.Equal(SignalStatistics.Hjorth(Signal).Complexity, SignalStatistics.Hjorth(moved).Complexity, 1e-8);
    }

    [Fact]
    public void Bad_arguments_are_refused()
    {
        Assert.Throws<ArgumentException>(() => SignalStatistics.Mean([]));
        Assert.Throws<ArgumentException>(() => SignalStatistics.Hjorth([1, 2]));
        Assert.Throws<ArgumentException>(() => SignalStatistics.ZeroCrossings([1, double.NaN, -1]));
        Assert.Throws<ArgumentOutOfRangeException>(() => SignalStatistics.Quantiles([1, 2], [50], new double[1]));
        Assert.Throws<ArgumentOutOfRangeException>(() => SignalStatistics.DecorrelationTime([1, 2], 0));
    }
}
