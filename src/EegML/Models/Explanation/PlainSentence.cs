using EegML.Extraction;

namespace EegML.Models;

/// <summary>Says how a person's <see cref="Rhythms"/> compare with those of a group of people.</summary>
internal static class PlainSentence
{
    // With fewer people, "9 in 10" would claim more than is known.
    private const int FewestForShares = 10;

    // A model of the first format knows only each class's mean. These differences from it are worth a word.
    private const double NotableDecibels = 1.5, NotableHertz = 0.75;

    private static readonly (string Less, string More)[] Words =
    [
        ("less delta", "more delta"),
        ("less theta", "more theta"),
        ("less alpha", "more alpha"),
        ("less beta", "more beta"),
        ("a slower alpha peak", "a faster alpha peak"),
    ];

    /// <param name="person">The person's spectra.</param>
    /// <param name="group">The class to compare with.</param>
    /// <param name="channels">The channels of both.</param>
    /// <param name="people">What to call its people, such as "your 20 healthy people".</param>
    /// <param name="size">The number of its people.</param>
    public static string Of(
        SpectrumProfile person, GroupSpectrum group, IReadOnlyList<string> channels, string people, int size)
    {
        double[] measures = Rhythms.Of(person, group, channels);
        if (double.IsNaN(measures[0]))
            return "";
        if (group.RhythmBounds.Length == 0)
            return AgainstMean(measures, Rhythms.Of(SpectrumProfile.Of(group), group, channels), people);

        double[][] bounds = group.RhythmBounds;
        string[] far = Beyond(measures, measure => (bounds[measure][0], bounds[measure][3]));
        string[] near = [.. Beyond(measures, measure => (bounds[measure][1], bounds[measure][2])).Except(far)];
        if (size < FewestForShares)
        {
            return far.Length > 0
                ? $"This person has {Joined(far)} than any of {people}."
                : $"This person's delta, theta, alpha and beta lie within the range of {people}.";
        }

        return (far, near) switch
        {
            ([], []) => $"This person's delta, theta, alpha and beta are like those of the middle half of {people}.",
            ([], _) => $"This person has {Joined(near)} than 3 in 4 of {people}.",
            (_, []) => $"This person has {Joined(far)} than 9 in 10 of {people}.",
            _ => $"This person has {Joined(far)} than 9 in 10 of {people}, and {Joined(near)} than 3 in 4 of them.",
        };
    }

    private static string AgainstMean(double[] measures, double[] usual, string people)
    {
        (double, double) Margins(int measure)
        {
            double margin = measure == Rhythms.Peak ? NotableHertz : NotableDecibels;
            return (usual[measure] - margin, usual[measure] + margin);
        }

        string[] notable = Beyond(measures, Margins);
        return notable.Length > 0
            ? $"This person has {Joined(notable)} than the average of {people}."
            : $"This person's delta, theta, alpha and beta are near the average of {people}.";
    }

    private static string[] Beyond(double[] measures, Func<int, (double Low, double High)> bounds)
    {
        var phrases = new List<string>();
        for (int measure = 0; measure < measures.Length; measure++)
        {
            (double low, double high) = bounds(measure);
            if (measures[measure] < low)
                phrases.Add(Words[measure].Less);
            else if (measures[measure] > high)
                phrases.Add(Words[measure].More);
        }

        return [.. phrases];
    }

    private static string Joined(string[] phrases) =>
        phrases.Length == 1 ? phrases[0] : $"{string.Join(", ", phrases[..^1])} and {phrases[^1]}";
}
