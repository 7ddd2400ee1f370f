namespace EegML.Signals.Tests;

public class ResamplerTests
{
    [Fact]
    public void It_equals_resample_poly()
    {
        Close.Equal(Reference.Values("resample_200to128"), Run(new(200, 128), Reference.Channel(0), false), 1e-10);
        Close.Equal(Reference.Values("resample_200to128"), Run(new(200, 128), Reference.Channel(0).Singles(), false), 2e-5);
        Close.Equal(FilterReference.Values("resample_3over2"), Run(new(200, 300), FilterReference.Short, false), 1e-10);
        Close.Equal(FilterReference.Values("resample_19over100"), Run(new(500, 95), FilterReference.Short, false), 1e-10);
    }

    [Theory]
    [InlineData(256, 95, 95, 256)]
    [InlineData(500, 95, 19, 100)]
    [InlineData(16384, 95, 95, 16384)]
    [InlineData(100, 300, 3, 1)]
    [InlineData(256.0001, 256, 1, 1)]
    [InlineData(256, 256.0001, 1, 1)]
    public void The_ratio_is_a_small_fraction(double from, double to, int up, int down)
    {
        var resampler = new Resampler(from, to);
        Assert.Equal((up, down), (resampler.Up, resampler.Down));
    }

    [Theory]
    [InlineData(173.61, 95)]
    [InlineData(256, 95)]
    [InlineData(500, 95)]
    [InlineData(95, 256)]
    [InlineData(128, 128)]
    public void With_extended_edges_a_sine_on_a_large_offset_survives_from_end_to_end(double from, double to)
    {
        float[] output = Run(new(from, to), Noise.Sine(10_000, 3, from, 20, 1).Select(x => x + 1e5).Singles(), true);
        int inside = (int)(9999 * to / from) + 1;
        double[] expected = Noise.Sine(inside, 3, to, 20, 1);
        Assert.InRange(expected.Select((x, i) => Math.Abs(output[i] - 1e5 - x)).Max(), 0, 0.25);
    }

    [Fact]
    public void With_extended_edges_a_constant_of_any_length_stays_exact()
    {
        foreach (int length in (int[])[0, 1, 2, 7, 5000])
            Assert.All(Run(new(256, 95), Enumerable.Repeat(1e30, length).Singles(), true), value => Assert.Equal(1e30f, value));
    }

    [Fact]
    public void A_cut_does_not_show_beyond_the_settling_time()
    {
        var resampler = new Resampler(500, 95);
        double[] signal = Noise.White(10_000, 1);
        int margin = (int)Math.Ceiling(resampler.SettlingSeconds * 95);
        Close.Equal(Run(resampler, signal, true).AsSpan(190 + margin), Run(resampler, signal[1000..], true).AsSpan(margin), 1e-12);
    }

    private static double[] Run(Resampler resampler, double[] input, bool extendEdges)
    {
        double[] output = new double[resampler.OutputLength(input.Length)];
        resampler.Apply(input, output, extendEdges);
        return output;
    }

    private static float[] Run(Resampler resampler, float[] input, bool extendEdges)
    {
        float[] output = new float[resampler.OutputLength(input.Length)];
        resampler.Apply(input, output, extendEdges);
        return output;
    }
}
