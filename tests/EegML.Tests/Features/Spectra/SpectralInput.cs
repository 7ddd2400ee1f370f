using EegML.Features;

namespace EegML.Tests;

/// <summary>Epochs for the tests of spectral and connectivity features: each channel of each epoch in turn.</summary>
internal sealed record SpectralInput(EpochLayout Layout, double[][] Signals)
{
    public static SpectralInput OfReference => Of(Reference.Rate, Reference.ChannelNames, [.. Enumerable.Range(0, 3).Select(Reference.Channel)]);

    public static SpectralInput Of(double rate, string[] channels, params double[][] signals) =>
        new(new(channels, rate, signals[0].Length), [.. signals.Select(signal => Array.ConvertAll(signal, sample => (double)(float)sample))]);

    /// <summary>Red noise with a source that all the channels of an epoch share.</summary>
    public static SpectralInput Random(int channels, int samples, double rate, int epochs = 1, double scale = 1) => Of(
        rate,
        [.. Enumerable.Range(0, channels).Select(i => $"E{i}")],
        [.. Enumerable.Range(0, epochs * channels).Select(row =>
            Red(samples, row).Zip(Red(samples, 9999 + row / channels), (a, b) => scale * (a + 3 * b)).ToArray())]);

    public SpectralInput Epoch(int epoch) => this with { Signals = [.. Signals.Skip(epoch * Layout.Channels.Count).Take(Layout.Channels.Count)] };

    public EpochBatch Batch() => new(Layout, Signals.SelectMany(signal => signal).Select(sample => (float)sample).ToArray());

    public IReadOnlyList<string> Names(Extractor extractor) => new BoundExtractor(extractor, Layout).Names;

    public double[] Features(Extractor extractor)
    {
        var bound = new BoundExtractor(extractor, Layout);
        var features = new double[bound.Names.Count];
        using EpochBatch batch = Batch();
        bound.Compute(batch, features);
        return features;
    }

    public double Feature(Extractor extractor, string name) => Names(extractor).Zip(Features(extractor)).Single(pair => pair.First == name).Second;

    public static double[] Mean(IEnumerable<double[]> rows)
    {
        double[][] all = [.. rows];
        return [.. all[0].Select((_, i) => all.Average(row => row[i]))];
    }

    private static double[] Red(int samples, int seed)
    {
        double state = 0;
        return [.. Noise.White(samples, seed, 4).Select(step => state = 0.9 * state + step)];
    }
}
