namespace EegML.Signals.Tests.Filters;

public class SingleCascadeTests
{
    [Theory]
    [InlineData(95, 22.0, 45.0, 700)]
    [InlineData(500, 1.0, 40.0, 3001)]
    [InlineData(5000, 1.0, 5.0, 20_000)]
    [InlineData(2000, null, 4.0, 5000)]
    [InlineData(500, 14.0, null, 1500)]
    [InlineData(128, 1.0, 5.0, 3)]
    [InlineData(128, null, 14.0, 1)]
    public void A_stretch_comes_out_as_in_double_precision(double rate, double? low, double? high, int count)
    {
        const int channels = 11, start = 5;
        int length = start + count + 2;
        float[] input = [.. Noise.White(channels * length, 1).Select(value => (float)value + 1)];
        var output = new float[input.Length];
        var filter = IirFilter.Butterworth(rate, low, high);
        filter.ApplyInSingle(input, output, channels, start..(start + count));
        for (int channel = 0; channel < channels; channel++)
        {
            var expected = new float[length];
            input.AsSpan(channel * length + start, count).CopyTo(expected.AsSpan(start));
            filter.ApplyToChannels(expected.AsSpan(start, count), 1);
            double error = expected.Select((value, i) => Math.Abs(value - output[channel * length + i])).Max();
            Assert.InRange(error, 0, 1e-4 * expected.Max(Math.Abs) + 1e-7);
        }
    }
}
