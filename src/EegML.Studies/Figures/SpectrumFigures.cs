using EegML.Extraction;
using EegML.Features;

namespace EegML.Studies.Figures;

/// <summary>The spectra of the classes, and of one person against them.</summary>
internal static class SpectrumFigures
{
    private const string HowToReadMaps =
        ": the head from above, nose up. Relative power in dB, above (red) or below (blue) the classes' mean.";

    public static Figure Groups(
        IReadOnlyList<string> classes,
        GroupSpectrum[] groups,
        SpectrumProfile? person = null,
        string title = "Group spectra")
    {
        double[] hertz = [.. groups[0].Means.Select((_, bin) => bin + 1.0)];
        static double[] Decibels(GroupSpectrum group, int side) =>
            [.. group.Means.Zip(group.Deviations, (mean, deviation) => 10 * (mean + side * deviation))];
        double[] own = person is null ? [] : Array.ConvertAll(person.Curve, value => 10 * value);
        Plot plot = Plot.Titled(
            title,
            new("Frequency (Hz)", 0, hertz[^1] + 1),
            Axis.Around("Relative power (dB)", [.. own, .. groups.SelectMany(group => Decibels(group, -1).Concat(Decibels(group, 1)))]));
        for (int label = 0; label < groups.Length; label++)
        {
            plot.Band(hertz, Decibels(groups[label], -1), Decibels(groups[label], 1), Palette.Series(label));
            plot.Line(hertz, Decibels(groups[label], 0), Palette.Series(label));
        }

        List<(string, string)> legend = [.. classes.Select((name, label) => (name, Palette.Series(label)))];
        if (person is not null)
        {
            plot.Line(hertz, own, Palette.Ink, 2.4);
            legend.Add(("this person", Palette.Ink));
        }

        plot.Legend(legend);
        return plot.Canvas.ToFigure(
            "spectra",
            "The cleaned signal's spectrum, averaged over the channels: each class's mean, "
                + "with one standard deviation. "
                + "Relative power is each frequency's share of the signal; 3 dB (decibels) more is twice as much.");
    }

    /// <summary>For each band, the person's relative power beside each class's, all against the mean of the classes.</summary>
    public static IEnumerable<Figure> Maps(
        IReadOnlyList<string> channels, IReadOnlyList<string> classes, GroupSpectrum[] groups, SpectrumProfile person)
    {
        Band[] bands = [.. Bands(person.Channels[0].Length)];
        bool IsShared(int channel) => SpectrumProfile.IsPresent(person.Channels[channel])
            && groups.All(group => SpectrumProfile.IsPresent(group.Channels[channel]));
        int[] shown = [.. Enumerable.Range(0, channels.Count).Where(IsShared)];
        channels = [.. shown.Select(channel => channels[channel])];
        double Usual(int channel, Band band) => groups.Average(group => Power(group.Channels[channel], band));
        double[] Contrast(double[][] spectra, Band band) =>
            Array.ConvertAll(shown, channel => 10 * Math.Log10(Power(spectra[channel], band) / Usual(channel, band)));
        IEnumerable<(string Name, double[][] Spectra)> rows =
            groups.Select((group, label) => ($"Mean of {classes[label]}", group.Channels))
            .Prepend(("This person", person.Channels));
        return rows
            .Select((row, index) =>
                ScalpMaps.Row("maps", row.Name, $"{row.Name}{(index == 0 ? HowToReadMaps : ", on the same scale.")}",
                    bands.Select(band => new ScalpValues(Title(band), channels, Contrast(row.Spectra, band))), limit: 4))
            .OfType<Figure>();
    }

    /// <summary>The standard bands that a profile of so many whole hertz covers.</summary>
    public static IEnumerable<Band> Bands(int frequencies) => Band.Standard.Where(band => band.High - 1 <= frequencies);

    public static string Title(Band band) => $"{band.Name} {Prose.Number(band.Low)}-{Prose.Number(band.High)} Hz";

    public static double Power(double[] profile, Band band) => 1e-9 + profile[((int)band.Low - 1)..((int)band.High - 1)].Sum();
}
