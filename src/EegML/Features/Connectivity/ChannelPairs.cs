using EegML.Data;

namespace EegML.Features;

/// <summary>Two different channels, by their places in the layout.</summary>
internal sealed record ChannelPair(string Name, int First, int Second);

internal static class ChannelPairs
{
    /// <summary>Names such as <c>O1-O2.covariance</c> for the upper triangle with its diagonal, in row order.</summary>
    public static IEnumerable<string> TriangleNames(EpochLayout layout, string output)
    {
        for (int i = 0; i < layout.Channels.Count; i++)
        {
            for (int j = i; j < layout.Channels.Count; j++)
                yield return $"{layout.Channels[i]}-{layout.Channels[j]}.{output}";
        }
    }

    /// <summary>The pairs that a user wrote as <c>O1-O2</c>, or else every pair in row order.</summary>
    public static ChannelPair[] Of(EpochLayout layout, IReadOnlyList<string>? written)
    {
        int count = layout.Channels.Count;
        if (count < 2)
            throw new EegInputException($"It needs at least two channels and gets only {string.Join(", ", layout.Channels)}.");
        return written is null
            ? [.. Enumerable.Range(0, count).SelectMany(i => Enumerable.Range(i + 1, count - i - 1).Select(j => Pair(layout, i, j)))]
            : [.. written.Select(text => Parse(layout, text)).Distinct()];
    }

    private static ChannelPair Pair(EpochLayout layout, int first, int second) =>
        new($"{layout.Channels[first]}-{layout.Channels[second]}", first, second);

    // A bipolar channel has a hyphen of its own, so each hyphen is tried.
    private static ChannelPair Parse(EpochLayout layout, string text)
    {
        for (int cut = text.IndexOf('-'); cut >= 0; cut = text.IndexOf('-', cut + 1))
        {
            int first = ChannelLookup.Find(layout.Channels, text[..cut].Trim());
            int second = ChannelLookup.Find(layout.Channels, text[(cut + 1)..].Trim());
            if (first >= 0 && second >= 0 && first != second)
                return Pair(layout, first, second);
        }

        throw new EegInputException(
            $"The pair '{text}' must be two different channels joined by a hyphen; the channels in use are {string.Join(", ", layout.Channels)}.");
    }
}
