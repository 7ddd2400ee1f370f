using EegML.Features;
using EegML.Learning;
using EegML.Settings;
using EegML.Signals;

namespace EegML.Extraction;

/// <summary>Each channel's power at every whole hertz. Reports draw it, and scoring compares it with the training cohort's.</summary>
[Component("spectrum-profile")]
internal sealed record SpectrumProfileExtractor : Extractor
{
    internal override FeatureKernel Bind(EpochLayout layout)
    {
        var grid = new FrequencyGrid(layout.Rate, layout.Samples);
        Range[] bands = [.. Enumerable.Range(1, SpectrumProfile.Frequencies(layout.Rate)).Select(hertz => Around(grid, hertz))];
        return new(FeatureNames.PerChannel(layout, [.. bands.Select((_, i) => $"profile.{i + 1}")]), (batch, features) =>
        {
            using var densities = new Pooled<double>(layout.Channels.Count * grid.Bins);
            SharedSpectra.MeanPower(batch, densities.Span);
            for (int i = 0; i < features.Length; i++)
            {
                Span<double> band = densities.Span.Slice(i / bands.Length * grid.Bins, grid.Bins)[bands[i % bands.Length]];
                features[i] = 0;
                foreach (double density in band)
                    features[i] += density / band.Length;
            }
        });
    }

    private static Range Around(FrequencyGrid grid, int hertz)
    {
        Range band = grid.Band(hertz - 0.5, hertz + 0.5);
        int nearest = Math.Min(grid.Bins - 1, (int)Math.Round(hertz / grid.Resolution));
        return band.End.Value > band.Start.Value ? band : nearest..(nearest + 1);
    }
}

/// <summary>One person's spectra from 1 Hz up, each channel's scaled to sum to 1 so that gain plays no part.</summary>
internal sealed class SpectrumProfile
{
    private const double Floor = 1e-9;

    private SpectrumProfile(double[][] channels) => Channels = channels;

    /// <summary>Relative power by channel, then by hertz from 1.</summary>
    public double[][] Channels { get; }

    /// <summary>The decimal logarithm of the mean over the channels.</summary>
    public double[] Curve => [.. Channels[0].Select((_, bin) => Math.Log10(Floor + Channels.Sum(channel => channel[bin]) / Channels.Length))];

    /// <summary>The top stays clear of line noise and of where a resampler's filter begins to bite.</summary>
    public static int Frequencies(double rate) => (int)Math.Clamp(0.42 * rate, 1, 40);

    public static FeatureTable Request(SignalExtraction signal) => signal.Request(RowLevel.Subject, [new SpectrumProfileExtractor()]);

    public static SpectrumProfile Of(FeatureTable table, SubjectFeatures subject)
    {
        double[] values = table.Rows(subject).Values;
        double[][] channels = [.. values.Chunk(Frequencies(table.Signal.Chain.Layout.Rate))];
        foreach (double[] channel in channels)
        {
            double total = channel.Sum() + double.Epsilon;
            foreach (ref double value in channel.AsSpan())
                value /= total;
        }

        return new(channels);
    }
}

/// <summary>The spectra of one class. Saved in models.</summary>
internal sealed record GroupSpectrum
{
    /// <summary>The mean of the people's <see cref="SpectrumProfile.Curve"/>.</summary>
    public required double[] Means { get; init; }

    public required double[] Deviations { get; init; }

    /// <summary>The mean relative power by channel, then by hertz from 1.</summary>
    public required double[][] Channels { get; init; }

    public static GroupSpectrum[] OfClasses(SpectrumProfile[] people, int[] labels) =>
        [.. Enumerable.Range(0, labels.Max() + 1).Select(label => Of([.. people.Where((_, person) => labels[person] == label)]))];

    private static GroupSpectrum Of(SpectrumProfile[] people)
    {
        (double[] means, double[] deviations) = FeatureMatrix.Of(Array.ConvertAll(people, person => person.Curve)).Moments();
        double[][] channels = [.. people[0].Channels.Select((_, channel) => FeatureMatrix.Of(Array.ConvertAll(people, person => person.Channels[channel])).Moments().Means)];
        return new() { Means = means, Deviations = deviations, Channels = channels };
    }
}
