using System.Numerics;
using EegML.Data;
using EegML.Features;
using EegML.Signals;

namespace EegML.Tests;

public class BandScanTests
{
    [Theory]
    [InlineData(95, 475, 7, 1, 30, 3)]
    [InlineData(500, 500, 3, 1, 30, 3)]
    [InlineData(65, 65, 1, 20, 32, 8)]
    [InlineData(129, 129, 1, 1, 64, 4)]
    [InlineData(256, 1280, 2, 2, 12, 1)]
    public void It_equals_the_spectrum_times_each_exact_gain(double rate, int samples, int epochs, int low, int high, int order)
    {
        var input = SpectralInput.Random(1, samples, rate, epochs);
        double[] joined = [.. input.Signals.SelectMany(signal => signal)];
        var spectrum = new Complex[joined.Length / 2 + 1];
        Fft.ForwardReal(joined, spectrum);
        double Warp(double frequency) => Math.Tan(Math.PI * frequency / rate);
        double Passed(double from, double to) => Enumerable.Range(1, spectrum.Length - 1).Sum(k =>
        {
            double w = Warp(k * rate / joined.Length), x = (w * w - Warp(from) * Warp(to)) / (w * (Warp(to) - Warp(from)));
            return Math.Pow(spectrum[k].Magnitude / (1 + Math.Pow(x, 2 * order)), 2);
        });

        double whole = Passed(low, high);
        double[] actual = input.Features(new BandScanExtractor { Low = low, High = high, Order = order });
        Assert.All(Bands(low, high).Zip(actual), pair => Close.Equal(1, pair.Second * whole / Passed(pair.First.Low, pair.First.High), 1e-4));
    }

    [Fact]
    public void It_agrees_with_filtering_a_long_signal()
    {
        var input = SpectralInput.Random(1, 22800, 95);
        double Passed(int low, int high)
        {
            double[] filtered = [.. input.Signals[0]];
            IirFilter.Butterworth(95, low, high).Apply(input.Signals[0], filtered);
            return filtered.Sum(sample => sample * sample);
        }

        foreach ((int low, int high) in Bands(1, 30).Where((_, index) => index % 20 == 0))
            Close.Equal(1, input.Feature(new BandScanExtractor(), $"mean.bandscan.{low}-{high}") * Passed(1, 30) / Passed(low, high), 0.01);
        Assert.Equal(1, input.Feature(new BandScanExtractor(), "mean.bandscan.1-30"));
    }

    [Fact]
    public void Regions_and_the_mean_average_their_own_channels()
    {
        string[] names = ["Fp1", "F7", "T7", "P7", "Pz", "O1", "E9", "Oz", "PO3", "O2-A1"];
        var input = SpectralInput.Of(95, names, SpectralInput.Random(10, 475, 95, epochs: 2).Signals);
        double[][] each = [.. input.Features(new BandScanExtractor { Average = ChannelAverage.None }).Chunk(435)];
        var regions = new BandScanExtractor { Average = ChannelAverage.Regions };
        Assert.Equal(["frontal", "temporal", "parietal", "occipital"], input.Names(regions).Select(name => name.Split('.')[0]).Distinct());
        double[] expected = [.. SpectralInput.Mean(each[..2]), .. SpectralInput.Mean(each[2..4]),
            .. each[4], .. SpectralInput.Mean([each[5], .. each[7..]])];
        Close.Equal(expected, input.Features(regions), 1e-5);
        Close.Equal(SpectralInput.Mean(each), input.Features(new BandScanExtractor()), 1e-5);
        Assert.Throws<EegInputException>(() => SpectralInput.Random(2, 475, 95).Names(regions));
    }

    [Fact]
    public void A_flat_signal_counts_as_white()
    {
        double[] impulse = new double[475];
        impulse[0] = 1;
        Close.Equal(
            SpectralInput.Of(95, ["Cz"], impulse).Features(new BandScanExtractor()),
            SpectralInput.Of(95, ["Cz"], new double[475]).Features(new BandScanExtractor()),
            1e-5);
    }

    [Fact]
    public void Four_to_seven_hertz_best_separates_Alzheimers_disease_from_controls()
    {
        var cohort = Cohort.Load(TestPaths.Shared("cohorts/ahepa"), new() { Classes = ["A", "C"] });
        double[][][] classes = [.. cohort.Subjects.GroupBy(subject => subject.Label, Scan).Select(group => group.ToArray())];
        (double Mean, double Sd) Moments(double[][] rows, int band)
        {
            double mean = rows.Average(row => row[band]);
            return (mean, Math.Sqrt(rows.Sum(row => Math.Pow(row[band] - mean, 2)) / (rows.Length - 1)));
        }

        var best = Bands(1, 30).Select((band, i) => (Band: band, A: Moments(classes[0], i), C: Moments(classes[1], i)))
            .Select(x => (x.Band, J: Math.Abs(x.A.Mean - x.C.Mean) / (x.A.Sd + x.C.Sd + 1e-300))).MaxBy(x => x.J);
        Assert.Equal((4, 7), best.Band);
        Close.Equal(0.945, best.J, 5e-4);
    }

    private static double[] Scan(Subject subject)
    {
        using Recording recording = subject.Recordings[0].Open();
        const int Channels = 19, Samples = 22800;
        var samples = new float[Channels * Samples];
        recording.Read([.. Enumerable.Range(0, Channels)], 0, Samples, samples);
        for (int i = 0; i < Samples; i++)
        {
            float mean = 0;
            for (int at = i; at < samples.Length; at += Samples)
                mean += samples[at] / Channels;
            for (int at = i; at < samples.Length; at += Samples)
                samples[at] -= mean;
        }

        var layout = new EpochLayout([.. recording.Channels.Select(channel => channel.Name)], 95, Samples);
        return Array.ConvertAll(new FeatureSet([new BandScanExtractor()], layout).Compute(samples), value => (double)value);
    }

    private static IEnumerable<(int Low, int High)> Bands(int low, int high) =>
        Enumerable.Range(low, high - low).SelectMany(from => Enumerable.Range(from + 1, high - from).Select(to => (from, to)));
}
