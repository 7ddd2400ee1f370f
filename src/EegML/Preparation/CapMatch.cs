using System.Numerics;
using EegML.Data;

namespace EegML.Preparation;

/// <summary>Which of a recording's electrodes serve the sites of a plan that takes any cap.</summary>
internal static class CapMatch
{
    // On the unit sphere. Neighbouring 10-20 sites lie 0.58 or more apart.
    private const float FarthestStandIn = 0.55f;

    /// <summary>
    /// The electrode for each site, or null. A site that the cap lacks takes the nearest spare electrode, as Fp1 takes
    /// AF3. So a dense cap gives just the sites, and with them the reference, that a sparser one gave in training.
    /// </summary>
    /// <param name="sites">The names wanted.</param>
    /// <param name="channels">A recording's channels.</param>
    /// <param name="shunned">Electrodes that must not be used.</param>
    public static Channel?[] Of(
        IReadOnlyList<string> sites, IEnumerable<Channel> channels, IReadOnlyList<string> shunned)
    {
        Channel[] usable = [.. channels.Where(channel => !channel.IsBad && !Holds(shunned, channel.Name))];
        Channel?[] matched = [.. sites.Select(site => Array.Find(usable, channel => Holds([site], channel.Name)))];
        if (!matched.Contains(null))
            return matched;

        List<Channel> spare = [.. usable.Where(channel => channel.Kind == ChannelKind.Eeg
            && !Holds(sites, channel.Name) && !Holds(TenTwenty.Sites, channel.Name))];
        IEnumerable<(int Site, Channel Electrode)> nearestFirst =
            from site in Enumerable.Range(0, sites.Count)
            from electrode in spare.ToArray()
            let distance = Distance(sites[site], electrode.Name)
            where distance < FarthestStandIn
            orderby MathF.Round(distance, 3), site, electrode.Name.ToUpperInvariant()
            select (site, electrode);
        foreach ((int site, Channel electrode) in nearestFirst)
        {
            if (matched[site] is null && spare.Remove(electrode))
                matched[site] = electrode;
        }

        return matched;
    }

    /// <summary>The 10-20 sites that at least one of a cohort's recordings can serve.</summary>
    public static Channel[] Sites(
        IReadOnlyList<RecordingHeader> recordings, Preprocessing settings, List<string> faults)
    {
        string[] excluded = Excluded(recordings, settings);
        string[] sites = [.. TenTwenty.Sites.Where(site => ChannelLookup.Find(excluded, site) < 0)];
        var served = new Channel?[sites.Length];
        for (int next = 0; next < recordings.Count && served.Contains(null); next++)
        {
            Channel?[] matched = Of(sites, recordings[next].Channels, excluded);
            for (int site = 0; site < sites.Length; site++)
                served[site] ??= matched[site] is Channel electrode ? electrode with { Name = sites[site] } : null;
        }

        Channel[] found = [.. served.OfType<Channel>()];
        if (found.Length == 0)
            faults.Add(TooFew(recordings[0], 0, settings.MinChannels!.Value));
        return found;
    }

    /// <summary>The channels that the settings leave out, as the recordings spell them.</summary>
    public static string[] Excluded(IReadOnlyList<RecordingHeader> recordings, Preprocessing settings)
    {
        if (settings.ExcludeChannels.Count == 0)
            return [];
        string[] known = Array.ConvertAll(ChannelChoice.Known(recordings), channel => channel.Name);
        string Spelt(string name) => ChannelLookup.Find(known, name) is >= 0 and int index ? known[index] : name;
        return [.. settings.ExcludeChannels.Select(Spelt)];
    }

    public static string TooFew(RecordingHeader recording, int found, int least) =>
        $"{recording.Source.Path}: has too few electrodes: {found} of the standard scalp sites in use, where at least "
        + $"{least} are needed. Its channels are {Prose.List(recording.Channels.Select(channel => channel.Name), 24)}. "
        + (NamingAdvice(recording) ?? "Use a recording with more electrodes that are named by site, such as O1; "
            + "or train with a lower 'minChannels'.");

    /// <summary>What to do about electrodes that are numbered or only paired, or null for any others.</summary>
    public static string? NamingAdvice(RecordingHeader recording)
    {
        Channel[] scalp =
            [.. recording.Channels.Where(channel => channel.Kind is ChannelKind.Eeg or ChannelKind.Bipolar)];
        int pairs = scalp.Count(channel => channel.Kind == ChannelKind.Bipolar);
        int sites = scalp.Count(channel => Derivation.IsSite(channel.Name));
        if (sites > 1 || scalp.Length == sites)
            return null;
        if (2 * pairs <= scalp.Length)
        {
            return $"Its electrodes are not named by site: give a standard cap with ReadOptions.Cap "
                + $"({NumberedCap.Choices}), or the names in order with ReadOptions.ChannelNames.";
        }

        string[][] groups = CommonReference.PairedGroups(recording.Channels);
        return "Sites are rebuilt from bipolar pairs only if pairs that carry a signal link most of them. "
            + $"The labels link these groups: {string.Join("; ", groups.Select(group => string.Join(' ', group)))}. "
            + "Export the recording against one reference, or with pairs that cross the head, such as C3-Cz and Cz-C4.";
    }

    private static bool Holds(IEnumerable<string> names, string name) =>
        names.Contains(name, StringComparer.OrdinalIgnoreCase);

    private static float Distance(string site, string electrode) =>
        (Montage.Position(site), Montage.Position(electrode)) is (Vector3 first, Vector3 second)
            ? Vector3.Distance(first, second)
            : float.MaxValue;
}
