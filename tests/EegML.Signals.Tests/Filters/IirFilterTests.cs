namespace EegML.Signals.Tests;

public class IirFilterTests
{
    [Fact]
    public void The_standard_band_pass_equals_sosfiltfilt() =>
        Close.Equal(Reference.Values("butterworth3_1to40_forwardBackward"), Run(IirFilter.Butterworth(200, 1, 40), Reference.Channel(0)), 1e-9);

    [Theory]
    [InlineData("lowPass5_30", null, 30.0, 5)]
    [InlineData("lowPass2_30", null, 30.0, 2)]
    [InlineData("highPass1_2", 2.0, null, 1)]
    [InlineData("highPass4_2", 2.0, null, 4)]
    [InlineData("bandPass8_8to13", 8.0, 13.0, 8)]
    public void Other_shapes_and_orders_equal_sosfiltfilt(string key, double? low, double? high, int order) =>
        Close.Equal(FilterReference.Values(key), Run(IirFilter.Butterworth(200, low, high, order), FilterReference.Short), 1e-9);

    [Fact]
    public void Notches_equal_iirnotch() =>
        Close.Equal(FilterReference.Values("notch_20_40_60_80_width2"), Run(IirFilter.Notch(200, [20, 40, 60, 80]), FilterReference.Short), 1e-9);

    [Fact]
    public void A_very_low_edge_under_a_large_offset_keeps_its_precision()
    {
        float[] samples = Enumerable.Repeat(Reference.Channel(0), 30).SelectMany(tile => tile).Select(x => Math.Round(x) + 1e5).Singles();
        IirFilter.Butterworth(1000, 0.1, 40).ApplyToChannels(samples, 1);
        float[] kept = [.. samples.Where((_, i) => i % 300 == 0)];
        Close.Equal(FilterReference.Values("bandPass3_0.1to40_at1000_roundedAndTiled30_every300th"), kept, 1e-6);
    }

    [Fact]
    public void Any_number_of_channels_of_any_length_are_filtered_as_each_alone()
    {
        var filter = IirFilter.Butterworth(200, 1, 40);
        foreach (int length in (int[])[1, 2, 5, 21, 22, 103])
        {
            for (int channels = 1; channels <= 9; channels++)
            {
                float[] samples = Noise.White(channels * length, channels, 30).Singles();
                double[] expected = [.. samples.Chunk(length).SelectMany(channel => Run(filter, [.. channel.Select(x => (double)x)]))];
                filter.ApplyToChannels(samples, channels);
                Close.Equal(expected, samples, 1e-6);
            }
        }
    }

    [Fact]
    public void A_constant_is_removed_or_passed_exactly()
    {
        double[] constant = [.. Enumerable.Repeat(1e30, 50)];
        Assert.Equal(new double[50], Run(IirFilter.Butterworth(200, 1, 40), constant));
        Assert.Equal(constant, Run(IirFilter.Butterworth(200, null, 40), constant));
    }

    [Fact]
    public void A_cut_does_not_show_beyond_the_settling_time()
    {
        var filter = IirFilter.Butterworth(200, 1, 40);
        double[] signal = Noise.White(6000, 1, 30);
        int margin = (int)Math.Ceiling(filter.SettlingSeconds * 200);
        Close.Equal(Run(filter, signal).AsSpan(2500..3500), Run(filter, signal[(2500 - margin)..(3500 + margin)]).AsSpan(margin, 1000), 1e-3);
    }

    [Theory]
    [InlineData(1.0, 100.0)]
    [InlineData(40.0, 1.0)]
    [InlineData(0.0, 40.0)]
    [InlineData(double.NaN, 40.0)]
    [InlineData(null, null)]
    public void Impossible_edges_are_refused(double? low, double? high) =>
        Assert.ThrowsAny<ArgumentException>(() => IirFilter.Butterworth(200, low, high));

    private static double[] Run(IirFilter filter, double[] signal)
    {
        double[] output = new double[signal.Length];
        filter.Apply(signal, output);
        return output;
    }
}
