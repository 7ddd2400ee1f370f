using System.Numerics;

namespace EegML.Signals.Tests;

public class WignerVilleTests
{
    [Theory]
    [InlineData(100)]
    [InlineData(101)]
    public void The_analytic_signal_equals_SciPy(int length)
    {
        double[] signal = Reference.Channel(0)[..length];
        Complex[] analytic = Analytic(signal);
        Close.Equal(signal, [.. analytic.Select(z => z.Real)], 1e-10);
        Close.Equal(FilterReference.Values($"hilbert_first{length}"), [.. analytic.Select(z => z.Imaginary)], 1e-10);

        float[] channels = Enumerable.Range(1, 21).SelectMany(gain => signal.Select(x => gain * x)).Singles();
        AnalyticSignal.HilbertOfChannels(channels, 21);
        for (int gain = 1; gain <= 21; gain++)
            Close.Equal(
                FilterReference.Values($"hilbert_first{length}"), [.. channels.Skip((gain - 1) * length).Take(length).Select(x => x / gain)], 1e-4);
    }

    [Theory]
    [InlineData(9)]
    [InlineData(130)]
    public void The_distribution_equals_its_defining_double_sum(int length)
    {
        double[] signal = Noise.White(length, 1, 10);
        double mean = signal.Average();
        Complex[] z = Analytic([.. signal.Select(x => x - mean)]);
        TimeFrequencyMap map = WignerVille.Distribution(signal, 80, 1, 39, timeWindow: 0.2, lagWindow: 0.5);
        Complex At(int i) => i >= 0 && i < length ? z[i] : 0;
        for (int time = 0; time < map.Times.Count; time++)
        {
            for (int bin = 0; bin < map.Frequencies.Count; bin++)
            {
                Complex sum = 0;
                for (int u = -8, centre = (int)Math.Round(map.Times[time] * 80); u <= 8; u++)
                {
                    for (int k = -10; k <= 10; k++)
                        sum += Hann(u / 16.0) / 8 * Hann(k / 20.0) * At(centre + u + k) * Complex.Conjugate(At(centre + u - k))
                            * Complex.FromPolarCoordinates(1 / 80.0, -2 * Math.Tau * map.Frequencies[bin] * k / 80);
                }

                Close.Equal(sum.Real, map.Power[time, bin], 1e-10);
            }
        }
    }

    [Theory]
    [InlineData(95)]
    [InlineData(256)]
    public void A_chirp_in_noise_gives_one_track_along_its_instantaneous_frequency(int rate)
    {
        double[] chirp = [.. Noise.White(5 * rate, 1, 2).Select((noise, i) => noise + 20 * Math.Sin(Math.Tau * (5 + 2.5 * i / rate) * i / rate))];
        TimeFrequencyMap map = WignerVille.Distribution(chirp, rate);
        for (int time = 4; time < map.Times.Count - 4; time++)
        {
            int crest = Enumerable.Range(0, map.Frequencies.Count).MaxBy(bin => map.Power[time, bin]);
            Assert.Equal(5 + 5 * map.Times[time], map.Frequencies[crest], 0.5);
        }

        Track track = map.PrincipalTrack();
        Assert.Equal(17.5, track.Frequency, 0.3);
        Assert.Equal(5, track.Length, 0.15);
        Close.Equal(20 * 20 / 2 * 5, track.Energy, 0.05);
    }

    [Fact]
    public void The_principal_track_is_the_longest_and_not_the_strongest()
    {
        double[] weak = Noise.Sine(475, 9.2, 95, 10), strong = Noise.Sine(475, 28, 95, 20);
        double[] signal = [.. weak.Select((x, i) => (i is >= 95 and < 380 ? x : 0) + (i is >= 190 and < 285 ? strong[i] : 0))];
        Track track = WignerVille.Distribution(signal, 95).PrincipalTrack();
        Assert.Equal(9.2, track.Frequency, 0.05);
        Assert.Equal(3, track.Length, 0.2);
        Assert.Equal(1, track.Start, 0.15);
        Close.Equal(10 * 10 / 2 * 3, track.Energy, 0.05);
    }

    [Fact]
    public void A_constant_has_no_track() => Assert.Equal(default, WignerVille.Distribution([.. Enumerable.Repeat(7.1, 475)], 95).PrincipalTrack());

    private static double Hann(double position) => Math.Pow(Math.Cos(Math.PI * position), 2);

    private static Complex[] Analytic(double[] signal)
    {
        var analytic = new Complex[signal.Length];
        AnalyticSignal.Compute(signal, analytic);
        return analytic;
    }
}
