namespace EegML.Signals.Tests;

public class FirFilterTests
{
    [Theory]
    [InlineData("fir_0.1to40", 0.1, 40.0)]
    [InlineData("fir_lowPass90", null, 90.0)]
    [InlineData("fir_highPass1", 1.0, null)]
    public void It_equals_the_design_of_MNE_even_on_a_signal_shorter_than_the_filter(string key, double? low, double? high)
    {
        float[] samples = FilterReference.Short.Singles();
        FirFilter.Hamming(200, low, high).ApplyToChannels(samples, 1);
        Close.Equal(FilterReference.Values(key), samples, 5e-5);
    }

    [Fact]
    public void Many_long_channels_on_different_offsets_each_equal_direct_convolution()
    {
        double[] tiled = [.. Enumerable.Repeat(Reference.Channel(0), 5).SelectMany(tile => tile)];
        float[] samples = Enumerable.Range(1, 19).SelectMany(channel => tiled.Select(x => channel * (x + 100))).Singles();
        FirFilter.Hamming(200, 4, 40).ApplyToChannels(samples, 19);
        for (int channel = 0; channel < 19; channel++)
        {
            double[] kept = [.. Enumerable.Range(0, 100).Select(i => samples[5000 * channel + 50 * i] / (channel + 1.0))];
            Close.Equal(FilterReference.Values("fir_4to40_tiled5_every50th"), kept, 5e-5);
        }
    }

    [Fact]
    public void A_sine_in_the_pass_band_keeps_its_phase_and_one_past_the_transition_goes()
    {
        double[] passed = Noise.Sine(4000, 10, 200), stopped = Noise.Sine(4000, 13, 200);
        float[] samples = passed.Zip(stopped, (a, b) => a + b).Singles();
        FirFilter.Hamming(200, 8, 12, transition: 1).ApplyToChannels(samples, 1);
        Close.Equal(passed.AsSpan(400..3600), samples.AsSpan(400..3600), 0.01);
    }
}
