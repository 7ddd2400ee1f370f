namespace EegML.Signals.Tests;

public class SegmenterTests
{
    [Theory]
    [InlineData(60)]
    [InlineData(137)]
    [InlineData(333)]
    [InlineData(940)]
    public void A_planted_change_of_spectrum_is_found(int change)
    {
        int found = Enumerable.Range(0, 20).Count(seed =>
            Cuts(Segmenter.Adaptive(Alternating(seed, change, 1000 - change), 50)) is [int cut] && Math.Abs(cut - change) <= 10);
        Assert.InRange(found, 18, 20);
    }

    [Fact]
    public void Many_changes_back_and_forth_are_found()
    {
        int[] cuts = Cuts(Segmenter.Adaptive(Alternating(1, 300, 90, 410, 120, 150, 700, 230), 50));
        Assert.Equal([300, 390, 800, 920, 1070, 1770], cuts, (planted, cut) => Math.Abs(planted - cut) <= 10);
    }

    [Fact]
    public void Dyadic_blocks_are_split_only_down_to_the_change() =>
        Assert.Equal([0..256, 256..384, 384..512, 512..1024], Segmenter.Dyadic(Alternating(1, 384, 640), 32));

    [Fact]
    public void Dyadic_search_looks_past_a_first_halving_that_gains_nothing() =>
        Assert.Equal([256, 512, 768], Cuts(Segmenter.Dyadic(Alternating(1, 256, 256, 256, 256), 32)));

    [Fact]
    public void A_change_in_one_of_several_channels_cuts_them_all()
    {
        double[] signals = [.. Noise.White(600, 1, sd: 1000), .. new double[600], .. Alternating(2, 300, 300)];
        Assert.InRange(Assert.Single(Cuts(Segmenter.Adaptive(signals, 50, channels: 3))), 290, 310);
        Assert.Equal([300], Cuts(Segmenter.Dyadic(signals, 50, channels: 3)));
        Assert.Single(Segmenter.Adaptive(signals, 50, channels: 3, penalty: 100));
    }

    [Fact]
    public void A_signal_that_goes_flat_is_cut_there() =>
        Assert.InRange(Assert.Single(Cuts(Segmenter.Adaptive([.. Noise.White(300, 1), .. new double[400]], 50))), 298, 306);

    [Fact]
    public void Stationary_signals_stay_whole()
    {
        double[][] signals =
        [
            new double[475], Noise.Sine(475, 10, 95), Noise.Sine(475, 3.3, 95, amplitude: 1e30),
            .. Enumerable.Range(0, 50).Select(seed => Alternating(seed, 475)),
            .. Enumerable.Range(0, 50).Select(seed => Noise.White(475, seed)),
        ];
        Assert.All(signals, signal => Assert.Equal([0..475], Segmenter.Dyadic(signal, 48)));
        Assert.All(signals, signal => Assert.Equal([0..475], Segmenter.Adaptive(signal, 48)));
    }

    [Fact]
    public void Segments_cover_the_signal_and_none_is_too_short()
    {
        var random = new Random(5);
        for (int trial = 0; trial < 100; trial++)
        {
            int shortest = random.Next(20, 60);
            double[] signal = Alternating(trial, shortest + random.Next(100), random.Next(100), random.Next(200), random.Next(50));
            foreach (Range[] segments in new[] { Segmenter.Dyadic(signal, shortest), Segmenter.Adaptive(signal, shortest, penalty: 0.3) })
            {
                Assert.Equal(signal, segments.SelectMany(segment => signal[segment]));
                Assert.All(segments, segment => Assert.True(signal[segment].Length >= shortest));
            }
        }
    }

    [Fact]
    public void Segments_too_short_for_the_model_or_too_long_for_the_signal_are_refused()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => Segmenter.Adaptive(new double[100], 19));
        Assert.Throws<ArgumentOutOfRangeException>(() => Segmenter.Dyadic(new double[100], 60, channels: 2));
    }

    private static int[] Cuts(Range[] segments) => [.. segments.Skip(1).Select(segment => segment.Start.Value)];

    // Simulated rhythms of 10 and 25 Hz by turns, each scaled to unit variance so that only the spectrum's shape changes.
    private static double[] Alternating(int seed, params int[] lengths) =>
    [
        .. lengths.SelectMany((length, i) =>
        {
            double[] phi = ArProcess.Resonance(i % 2 == 0 ? 10 : 25, 100, 0.9);
            double variance = (1 - phi[1]) / (1 + phi[1]) / (Math.Pow(1 - phi[1], 2) - phi[0] * phi[0]);
            return ArProcess.Simulate(length, 100 * seed + i, phi).Select(sample => sample / Math.Sqrt(variance));
        }),
    ];
}
