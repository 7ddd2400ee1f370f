namespace EegML.Extraction;

/// <summary>One person's spectra from 1 Hz up, each channel's scaled to sum to 1 so that gain plays no part.</summary>
internal sealed class SpectrumProfile
{
    private const double Floor = 1e-9;

    private SpectrumProfile(double[][] channels) => Channels = channels;

    /// <summary>Relative power by channel, then by hertz from 1. That of an absent electrode is all zero.</summary>
    public double[][] Channels { get; }

    /// <summary>The decimal logarithm of the mean over the channels that are present.</summary>
    public double[] Curve
    {
        get
        {
            int present = Math.Max(1, Channels.Count(IsPresent));
            return [.. Channels[0]
                .Select((_, bin) => Math.Log10(Floor + Channels.Sum(channel => channel[bin]) / present))];
        }
    }

    public static bool IsPresent(double[] channel) => Array.Exists(channel, power => power > 0);

    /// <summary>The top stays clear of line noise and of where a resampler's filter begins to bite.</summary>
    public static int Frequencies(double rate) => (int)Math.Clamp(0.42 * rate, 1, 40);

    /// <summary>Null where the input has no spectrum.</summary>
    public static FeatureTable? Request(SignalExtraction signal) =>
        signal.RequestIfYielded(new SpectrumProfileExtractor());

    public static SpectrumProfile Of(FeatureTable table, SubjectFeatures subject)
    {
        double[] values = table.Rows(subject).Values;
        return Scaled([.. values.Chunk(Frequencies(table.Signal.Chain.Layout.Rate))]);
    }

    public static SpectrumProfile Of(GroupSpectrum group) => new(group.Channels);

    /// <summary>The spectra from one whole hertz to another, both included, each scaled to sum to 1 there.</summary>
    public SpectrumProfile Within(int low, int high) =>
        Scaled(Array.ConvertAll(Channels, channel => channel[(low - 1)..high]));

    /// <summary>The spectra cut off after a whole hertz, and not scaled anew.</summary>
    public SpectrumProfile UpTo(int hertz) => new(Array.ConvertAll(Channels, channel => channel[..hertz]));

    private static SpectrumProfile Scaled(double[][] channels)
    {
        foreach (double[] channel in channels)
        {
            double total = channel.Sum() + double.Epsilon;
            foreach (ref double value in channel.AsSpan())
                value /= total;
        }

        return new(channels);
    }
}
