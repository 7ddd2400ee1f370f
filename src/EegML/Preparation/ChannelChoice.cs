using System.Numerics;
using EegML.Data;
using EegML.Settings;

namespace EegML.Preparation;

/// <summary>Decides which of a cohort's channels are analysed, in an order that does not depend on the files'.</summary>
internal static class ChannelChoice
{
    /// <summary>One example of each channel that any recording has, by name.</summary>
    public static Channel[] Known(IReadOnlyList<RecordingHeader> recordings) =>
        [.. recordings.SelectMany(recording => recording.Channels).DistinctBy(channel => channel.Name, StringComparer.OrdinalIgnoreCase)];

    public static Channel[] Choose(IReadOnlyList<RecordingHeader> recordings, Preprocessing settings, List<EegWarning> warnings, List<string> faults)
    {
        Channel[] known = Known(recordings);
        Channel[] excluded = Named(known, settings.ExcludeChannels, "excludeChannels", faults);
        Channel[] chosen = settings.Channels is null
            ? Common([.. known.Except(excluded)], recordings, warnings, faults)
            : [.. Named(known, settings.Channels, "channels", faults).Except(excluded)];
        chosen = [.. chosen.Union(Optional(known, recordings, settings.OptionalChannels, warnings).Except(excluded))];
        if (chosen.Length == 0 && settings is { Channels: [], OptionalChannels.Count: > 0 })
            chosen = Common([.. known.Except(excluded)], recordings, warnings, faults);
        if (settings.Channels is null && chosen.Length > 0)
        {
            bool isBipolar = 2 * chosen.Count(channel => channel.Kind == ChannelKind.Bipolar) > chosen.Length;

            // Pairs and the sites that are rebuilt from them are the same electrodes.
            bool hasRebuilt = recordings.Any(recording => recording.Channels.Any(IsRebuilt));
            IEnumerable<Channel> others = known.Except(excluded).Where(channel =>
                isBipolar ? !IsRebuilt(channel) : !hasRebuilt || channel.Kind != ChannelKind.Bipolar);
            UnusedElectrodes.Warn(others, isBipolar ? ChannelKind.Bipolar : ChannelKind.Eeg, chosen, warnings);
            chosen = UnusedElectrodes.WithoutSilent(chosen, recordings, warnings);
        }

        if (chosen.Length == 0 && faults.Count == 0)
        {
            faults.Add($"{recordings[0].Source.Path}: "
                + $"no scalp EEG channel is left to analyse among {Prose.List(known.Select(channel => channel.Name), 40)}. "
                + "Name the ones to use under 'channels' in an experiment file.");
        }

        Array.Sort(chosen, FrontToBack);
        return chosen;
    }

    public static bool IsRebuilt(Channel channel) => channel.Origin == ChannelOrigin.Rebuilt;

    /// <summary>Whether a plan reads sites that the recording stores only as bipolar pairs.</summary>
    public static bool UsesRebuilt(SignalPlan plan, RecordingHeader recording) =>
        recording.Channels.Any(channel => IsRebuilt(channel) && plan.Channels.Any(site => site.Name == channel.Name));

    private static Channel[] Named(Channel[] known, IReadOnlyList<string> wanted, string key, List<string> faults)
    {
        string[] names = Array.ConvertAll(known, channel => channel.Name);
        string[] absent = [.. wanted.Where(name => ChannelLookup.Find(names, name) < 0)];
        if (absent.Length > 0)
            faults.Add($"'{key}' names {Prose.List(absent)}, which no recording has. The recordings' channels are {Prose.List(names, 70)}.");
        return [.. wanted.Except(absent).Select(name => known[ChannelLookup.Find(names, name)]).Distinct()];
    }

    private static IEnumerable<Channel> Optional(
        Channel[] known, IReadOnlyList<RecordingHeader> recordings, IReadOnlyList<string> wanted, List<EegWarning> warnings)
    {
        bool Answers(Channel channel, string name) =>
            SettingNames.Match(channel.Kind.ToString(), name) || ChannelLookup.Find([channel.Name], name) == 0;
        bool IsInAll(Channel channel) => recordings.All(recording => recording.Find(channel.Name) is not null);
        Channel[][] found = [.. wanted.Select(name => Array.FindAll(known, channel => Answers(channel, name) && IsInAll(channel)))];
        if (wanted.Where((_, i) => found[i].Length == 0).ToArray() is { Length: > 0 } absent)
            warnings.Add(
                new("optional-channels", $"These optional channels are not in every recording, and were passed over: {Prose.List(absent, 40)}."));
        return found.SelectMany(channels => channels);
    }

    private static Channel[] Common(Channel[] known, IReadOnlyList<RecordingHeader> recordings, List<EegWarning> warnings, List<string> faults)
    {
        var holders = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        foreach (Channel channel in recordings.SelectMany(recording => recording.Channels))
            holders[channel.Name] = holders.GetValueOrDefault(channel.Name) + 1;

        // Pairs are analysed as they are stored, unless the recordings have far more sites in common.
        HashSet<string> names = new(known.Select(channel => channel.Name), StringComparer.OrdinalIgnoreCase);
        int Stored(ChannelKind kind) => recordings.Sum(recording =>
            recording.Channels.Count(one => one.Kind == kind && !IsRebuilt(one) && names.Contains(one.Name)));
        int InAll(ChannelKind kind) =>
            known.Count(channel => channel.Kind == kind && holders[channel.Name] == recordings.Count);
        bool keepsPairs = Stored(ChannelKind.Bipolar) > 2 * Stored(ChannelKind.Eeg)
            && 2 * InAll(ChannelKind.Bipolar) >= InAll(ChannelKind.Eeg);
        ChannelKind kind = keepsPairs ? ChannelKind.Bipolar : ChannelKind.Eeg;
        Channel[] scalp = Array.FindAll(known, channel => channel.Kind == kind);
        Channel[] common = Array.FindAll(scalp, channel => holders[channel.Name] == recordings.Count);
        Channel[] usual = Array.FindAll(scalp, channel => holders[channel.Name] >= 0.8 * recordings.Count);
        if (common.Length == scalp.Length)
            return common;

        // One odd file must not quietly strip the whole cohort of most of its channels.
        if (common.Length == 0 || 2 * common.Length < usual.Length)
        {
            Channel[] expected = usual.Length > 0 ? usual : scalp;
            RecordingHeader poorest = recordings.MinBy(recording => expected.Count(channel => recording.Find(channel.Name) is not null))!;
            faults.Add($"The recordings have {Prose.Count(common.Length, "scalp channel")} in common: "
                + $"{poorest.Source.Path} (subject {poorest.Subject.Id}) lacks "
                + $"{Prose.List(expected.Select(channel => channel.Name).Where(name => poorest.Find(name) is null))}. "
                + "Remove such recordings, name the channels to use under 'channels' in an experiment file, "
                + "or use the portable recipe, which takes mixed caps.");
            return [];
        }

        string[] dropped = [.. scalp.Except(common).Select(channel => channel.Name)];
        IEnumerable<string> lacking = recordings.Where(recording => dropped.Any(name => recording.Find(name) is null))
            .Select(recording => recording.Subject.Id);
        warnings.Add(new("mixed-channels", $"The recordings have different channels, so the {common.Length} that all have are used. "
            + $"Left out: {Prose.List(dropped, 40)}, missing from {Prose.List(lacking.Distinct())}."));
        return common;
    }

    private static int FrontToBack(Channel a, Channel b)
    {
        int order = Place(a.Name).CompareTo(Place(b.Name));
        return order != 0 ? order : FileNames.Compare(a.Name, b.Name);
    }

    // Rows run front to back by their letters, and each row left to right.
    private static double Place(string name)
    {
        if (Montage.Position(name) is not Vector3 position || !Site.TryParse(name, out Site site))
            return double.MaxValue;
        return site.Row * 10 + Math.Round(position.X, 3);
    }
}
