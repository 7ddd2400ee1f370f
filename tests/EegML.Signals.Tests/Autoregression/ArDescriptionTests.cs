using System.Numerics;

namespace EegML.Signals.Tests;

public class ArDescriptionTests
{
    [Fact]
    public void The_recursion_matches_the_cepstrum_of_the_models_spectrum()
    {
        var cepstrum = new double[10];
        Cepstrum.FromAutoregression(Reference.Values("burg10_phi"), cepstrum);
        Close.Equal(Reference.Values("burg10_cepstrum_c1to10"), cepstrum, 1e-10);
    }

    [Fact]
    public void The_cepstrum_of_one_pole_goes_on_past_the_order()
    {
        var cepstrum = new double[6];
        Cepstrum.FromAutoregression([0.7], cepstrum);
        Close.Equal([.. Enumerable.Range(1, 6).Select(n => Math.Pow(0.7, n) / n)], cepstrum, 1e-12);
    }

    [Fact]
    public void The_real_cepstrum_matches_numpy()
    {
        var cepstrum = new double[20];
        Cepstrum.Real(Reference.Channel(0), cepstrum);
        Close.Equal(Reference.Values("realCepstrum_hamming_first20"), cepstrum, 1e-10);
    }

    [Fact]
    public void Poles_match_numpys_roots()
    {
        ArPole[] poles = Autoregression.Poles(Reference.Values("burg10_phi"), Reference.Rate);
        Close.Equal(
            [
                0, 0.793138568, 9.977987573, 0.957525138, 34.879422298, 0.789036893,
                58.526843109, 0.788713471, 81.705051358, 0.722121676, 100, 0.592406460,
            ],
            [.. poles.SelectMany(pole => new[] { pole.Frequency, pole.Radius })],
            1e-8);
    }

    [Fact]
    public void The_poles_multiply_back_to_the_model()
    {
        var random = new Random(4);
        for (int trial = 0; trial < 1000; trial++)
        {
            var phi = new double[random.Next(1, 25)];
            double[] signal = [.. Noise.Sine(100, 50 * random.NextDouble(), 100, trial % 4 * 30).Zip(Noise.White(100, trial), (a, b) => a + b)];
            Autoregression.Burg(signal, phi);
            Complex z = Complex.FromPolarCoordinates(1.5, trial), product = 1;
            foreach (ArPole pole in Autoregression.Poles(phi, 100))
            {
                Complex root = Complex.FromPolarCoordinates(pole.Radius, Math.Tau * pole.Frequency / 100);
                product *= pole.Frequency is 0 or 50 ? z - root : (z - root) * (z - Complex.Conjugate(root));
            }

            Close.Equal(0, (product / phi.Aggregate(Complex.One, (value, coefficient) => value * z - coefficient) - 1).Magnitude, 1e-8);
        }
    }

    [Fact]
    public void Real_repeated_and_zero_poles_are_each_listed()
    {
        ArPole[] poles = Autoregression.Poles([0, 0.25, 0], 100);
        Close.Equal([0, 0, 0, 0.5, 50, 0.5], [.. poles.SelectMany(pole => new[] { pole.Frequency, pole.Radius })], 1e-12);
        ArPole[] triple = Autoregression.Poles([1.5, -0.75, 0.125], 100);
        Assert.InRange(triple.Length, 2, 3);
        Assert.All(triple, pole => Close.Equal([0, 0.5], [pole.Frequency, pole.Radius], 1e-3));
    }

    [Fact]
    public void A_region_holds_its_low_edge_and_its_rim_but_not_its_high_edge() =>
        Assert.Equal(2, Autoregression.CountPoles([new(41, 0.5), new(50, 0.965), new(50, 0.97), new(63, 0.5), new(40, 0.5)], 41, 63, 0.965));

    [Theory]
    [InlineData(ArMethod.Burg)]
    [InlineData(ArMethod.YuleWalker)]
    public void Aic_usually_finds_the_true_order_and_never_less(ArMethod method)
    {
        IEnumerable<double[]> signals = Enumerable.Range(0, 60).Select(seed => ArProcess.Simulate(1000, seed, 0.5, -0.4, 0.3));
        int[] orders = [.. signals.Select(signal => Autoregression.OrderByAic(signal, 10, method))];
        Assert.Equal(3, orders.Min());
        Assert.InRange(orders.Count(order => order == 3), 35, 55);
    }

    [Theory]
    [InlineData(95)]
    [InlineData(500)]
    public void Each_peak_above_the_threshold_adds_two_to_the_order(int rate)
    {
        double[] strong = Noise.Sine(5 * rate, 10, rate, 10), medium = Noise.Sine(5 * rate, 22, rate, 6), weak = Noise.Sine(5 * rate, 38, rate, 2);
        double[] signal = [.. Noise.White(5 * rate, 1).Select((noise, i) => noise + strong[i] + medium[i] + weak[i])];
        Assert.Equal(4, Autoregression.OrderByPeaks(signal, rate, 10));
        Assert.Equal(6, Autoregression.OrderByPeaks(signal, rate, 10, threshold: 0.02));
        Assert.Equal(5, Autoregression.OrderByPeaks(signal, rate, 5, threshold: 0.02));
        Assert.Equal(1, Autoregression.OrderByPeaks(ArProcess.Simulate(50 * rate, 1, 0.99), rate, 10));
    }
}
