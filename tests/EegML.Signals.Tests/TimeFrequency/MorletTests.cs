namespace EegML.Signals.Tests;

public class MorletTests
{
    [Fact]
    public void The_scalogram_equals_the_power_of_MNE_over_the_rate()
    {
        TimeFrequencyMap map = Morlet.Scalogram(Reference.Channel(0), 200, 10, 30, step: 10);
        double[] power = [.. Enumerable.Range(0, 150).Select(i => 200 * map.Power[i % 50 * 20, i / 50])];
        Close.Equal(FilterReference.Values("morlet_power_10_20_30_every20th"), power, 1e-3);
    }

    [Theory]
    [InlineData(1, 4)]
    [InlineData(8, 13)]
    [InlineData(30, 47.5)]
    public void Band_energy_is_the_integral_of_the_scalogram(double low, double high)
    {
        double[] noise = Noise.White(475, 1, 20);
        double mean = noise.Average(), step = (high - low) / 120;
        double[] padded = [.. new double[500], .. noise.Select(x => x - mean), .. new double[500]];
        double integral = Morlet.Scalogram(padded, 95, low + step / 2, high, step).Power.Cast<double>().Sum() * step / 95;
        Close.Equal(integral, Morlet.BandEnergy(noise, 95, low, high), 1e-3);
    }

    [Fact]
    public void A_sine_has_its_energy_in_its_own_band()
    {
        double[] sine = Noise.Sine(475, 10, 95, amplitude: 20);
        Close.Equal(20 * 20 / 2 * 5, Morlet.BandEnergy(sine, 95, 5, 20), 0.02);
        Assert.InRange(Morlet.BandEnergy(sine, 95, 0, 5), 0, 5);
    }
}
