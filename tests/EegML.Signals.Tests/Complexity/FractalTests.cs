using System.Numerics;

namespace EegML.Signals.Tests;

public class FractalTests
{
    [Fact]
    public void Slopes_match_their_definitions_in_numpy()
    {
        double[] signal = Reference.Channel(0)[..997];
        Close.Equal(1.275796498365117, FractalDimension.Higuchi(signal), 1e-10);
        Close.Equal(0.6404775264327369, ScalingExponent.Hurst(signal), 1e-10);
        Close.Equal(1.0751466213908187, ScalingExponent.DetrendedFluctuation(signal), 1e-10);
    }

    [Fact]
    public void A_sine_gives_the_values_in_antropys_manual()
    {
        double[] sine = Noise.Sine(3000, 1, 100);
        Close.Equal(2.4871, FractalDimension.Katz(sine), 5e-5);
        Close.Equal(1.0010, FractalDimension.Petrosian(sine), 5e-5);
        Close.Equal(1.5848, ScalingExponent.DetrendedFluctuation(sine), 5e-5);
    }

    [Theory]
    [InlineData(20)]
    [InlineData(475)]
    [InlineData(1000)]
    public void A_straight_line_has_dimension_one(int length)
    {
        double[] line = [.. Enumerable.Range(0, length).Select(i => 7.0 - 3 * i)];
        Assert.Equal(1, FractalDimension.Higuchi(line));
        Assert.Equal(1, FractalDimension.BoxCounting(line));
        Assert.Equal(1, FractalDimension.Katz(line));
        Assert.Equal(1, FractalDimension.Petrosian(line));
    }

    [Fact]
    public void A_zigzag_fills_the_plane()
    {
        double[] zigzag = [.. Enumerable.Range(0, 513).Select(i => (double)(i % 2))];
        Close.Equal(2, FractalDimension.Higuchi(zigzag), 1e-12);
        Close.Equal(2, FractalDimension.BoxCounting(zigzag), 1e-12);
        Close.Equal(Math.Log(512) / Math.Log(1.1), FractalDimension.Katz(zigzag), 1e-12);
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(0.5)]
    [InlineData(0.8)]
    public void The_exponent_of_fractional_noise_is_recovered(double hurst)
    {
        double[][] noises = [.. Enumerable.Range(0, 10).Select(seed => FractionalNoise(8192, hurst, seed))];
        Close.Equal(hurst, noises.Average(noise => ScalingExponent.Hurst(noise)), 0.08);
        Close.Equal(hurst, noises.Average(noise => ScalingExponent.DetrendedFluctuation(noise)), 0.04);
        Close.Equal(2 - hurst, noises.Average(noise => FractalDimension.Higuchi(RunningSum(noise))), 0.01);
        Close.Equal(2 - hurst, noises.Average(noise => FractalDimension.BoxCounting(RunningSum(noise))), 0.11);
    }

    [Fact]
    public void The_correction_removes_the_bias_on_short_white_noise()
    {
        double[][] noises = [.. Enumerable.Range(0, 300).Select(seed => Noise.White(475, seed))];
        Assert.InRange(noises.Average(noise => ScalingExponent.Hurst(noise)), 0.53, 0.58);
        Close.Equal(0.5, noises.Average(noise => ScalingExponent.Hurst(noise, corrected: true)), 0.015);
    }

    private static double[] RunningSum(double[] steps)
    {
        double sum = 0;
        return [.. steps.Select(step => sum += step)];
    }

    // Davies and Harte's method: white noise coloured by the spectrum of the circularly embedded autocovariance.
    private static double[] FractionalNoise(int length, double hurst, int seed)
    {
        double Power(int lag) => Math.Pow(Math.Abs(lag), 2 * hurst);
        Complex[] spectrum = [.. Enumerable.Range(0, 2 * length).Select(i => Math.Min(i, 2 * length - i))
            .Select(lag => new Complex((Power(lag + 1) + Power(lag - 1)) / 2 - Power(lag), 0))];
        Fft.Forward(spectrum);
        var random = new Random(seed);
        Complex[] noise = [.. spectrum.Select(power => Math.Sqrt(power.Real) * new Complex(random.Gaussian(), random.Gaussian()))];
        Fft.Forward(noise);
        return [.. noise.Take(length).Select(value => value.Real)];
    }
}
