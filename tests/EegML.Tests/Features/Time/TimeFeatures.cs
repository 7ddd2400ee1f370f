using EegML.Features;

namespace EegML.Tests;

internal static class TimeFeatures
{
    /// <summary>An extractor's outputs by name, on one epoch of the channels O1, Cz and F3, or as many of them as are given.</summary>
    public static Dictionary<string, double> Of(Extractor extractor, double rate, params double[][] channels)
    {
        var features = new FeatureSet([extractor], new(Reference.ChannelNames[..channels.Length], rate, channels[0].Length));
        float[] values = features.Compute(channels.SelectMany(channel => channel).Select(sample => (float)sample).ToArray());
        return features.Names.Zip(values).ToDictionary(pair => pair.First, pair => (double)pair.Second);
    }

    public static double[] Values(Extractor extractor, double rate, params double[][] channels) => [.. Of(extractor, rate, channels).Values];
}
