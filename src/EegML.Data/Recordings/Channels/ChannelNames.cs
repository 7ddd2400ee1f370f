using System.Globalization;

namespace EegML.Data;

/// <summary>Turns the labels found in files into standard channel names.</summary>
public static class ChannelNames
{
    /// <summary>The standard name of a label: <c>EEG T3-REF</c> gives <c>T7</c>.</summary>
    public static string Standardize(string label)
    {
        ArgumentNullException.ThrowIfNull(label);
        return ChannelLabel.Parse(label).Name;
    }

    /// <summary>Unique standard names and kinds for all the labels of one recording, in their order.</summary>
    internal static (string Name, ChannelKind Kind)[] Identify(IReadOnlyList<string> labels)
    {
        var parsed = new ChannelLabel[labels.Count];
        for (int i = 0; i < parsed.Length; i++)
            parsed[i] = ChannelLabel.Parse(labels[i]);
        DropDeviceName(labels, parsed);
        RenameBanks(parsed);
        DropCommonReference(parsed);

        int known = Count(parsed, label => label.Kind is ChannelKind.Eeg or ChannelKind.Bipolar);
        int unknown = Count(parsed, label => label.Kind is null);
        bool isNamedBySite = known >= 8 || known >= unknown || (known >= 2 && 4 * known >= unknown);
        bool hasNet = HasNet(parsed, known);
        bool marksEeg = Count(parsed, label => label.SaysEeg) > 0;

        string[] names = UniqueNames(labels, parsed);
        var channels = new (string Name, ChannelKind Kind)[parsed.Length];
        for (int i = 0; i < parsed.Length; i++)
        {
            // Beside a full set of sites, "EEG 27" is a spare input. Beside a few, it is an electrode that has no name.
            channels[i] = (names[i], parsed[i].Kind ?? (parsed[i].SaysEeg && known < 8 ? ChannelKind.Eeg
                : hasNet && NetRow(parsed[i]) is not null ? ChannelKind.Eeg
                : isNamedBySite ? KindBesideSites(parsed[i], parsed)
                : marksEeg ? ChannelKind.Other
                : ChannelKind.Eeg));
        }

        return channels;
    }

    // Dense nets number their electrodes (E17, LL3) and may name a few by site. Beside a full set of sites, only EGI's
    // numbers are taken so, as others may be depth electrodes or spare inputs.
    private static bool HasNet(ChannelLabel[] labels, int sites)
    {
        const int Many = 16;
        int numbered = Count(labels, label => NetRow(label) is not null);
        return numbered >= Many
            && (sites < Many ? numbered >= 2 * sites : Count(labels, label => NetRow(label) == "E") == numbered);
    }

    private static string? NetRow(ChannelLabel label)
    {
        if (label.Kind is not null)
            return null;
        string row = label.Electrode.AsSpan().TrimEnd("0123456789").ToString().ToUpperInvariant();
        bool isNumbered = row.Length is 1 or 2 && row.Length < label.Electrode.Length && row.All(char.IsAsciiLetter);
        return isNumbered && row is not ("X" or "CH" or "IN" or "EX" or "BP") ? row : null;
    }

    // LiveAmp_Fp1, LiveAmp_Fp2: one word before every label names the device, unless it names a measure of the sites.
    private static void DropDeviceName(IReadOnlyList<string> labels, ChannelLabel[] parsed)
    {
        int end = labels.Count < 4 ? -1 : labels[0].LastIndexOf('_') + 1;
        if (end <= 1 || Array.Exists(parsed, label => label.Kind is ChannelKind.Eeg or ChannelKind.Bipolar))
            return;
        string device = labels[0][..end];
        string[] measures =
            ["delta", "theta", "alpha", "beta", "gamma", "pow", "psd", "mean", "std", "var", "entropy", "hsi", "eq"];
        bool isMeasure = measures.Any(measure => device.Contains(measure, StringComparison.OrdinalIgnoreCase));
        if (isMeasure || ChannelWords.KindOf(device) is not null
            || !labels.All(label => label.StartsWith(device, StringComparison.Ordinal)))
            return;
        ChannelLabel[] bare = [.. labels.Select(label => ChannelLabel.Parse(label[end..]))];
        if (2 * Count(bare, label => label.Kind == ChannelKind.Eeg) > bare.Length)
            bare.CopyTo(parsed, 0);
    }

    // E1 and E2 are the eyes in sleep recordings, and X and Y in the UCI set. With a Z they are an accelerometer.
    private static ChannelKind KindBesideSites(ChannelLabel label, ChannelLabel[] all) => label.Name.ToUpperInvariant() switch
    {
        "E1" or "E2" when Count(all, other => other.Kind is null && BankOf(other) == 'E') <= 2 => ChannelKind.Eog,
        "X" or "Y" when Count(all, other => other.Name is "Z" or "z") == 0 => ChannelKind.Eog,
        _ => ChannelKind.Other,
    };

    // BioSemi numbers its electrodes in lettered banks, where A1 is no ear and C3 no site. Those become A#1 and C#3, so that they
    // neither take a site's position nor match that site in another recording.
    private static void RenameBanks(ChannelLabel[] labels)
    {
        int[] members = new int['Z' + 1], strangers = new int['Z' + 1];
        foreach (ChannelLabel label in labels)
        {
            members[BankOf(label)]++;
            strangers[BankOf(label)] += label.Kind is null ? 1 : 0;
        }

        bool hasSites = Count(labels, label => label.Kind == ChannelKind.Eeg && BankOf(label) == 0) >= 3;
        bool IsBank(char letter) =>
            members[letter] >= 6 && strangers[letter] >= 2 && (!hasSites || CountsFromOne(labels, letter));
        bool allAreBanks = IsBank('A') && Count(labels, label => label.Kind == ChannelKind.Eeg && BankOf(label) == 0) <= 1;
        for (int i = 0; i < labels.Length; i++)
        {
            char letter = BankOf(labels[i]);
            bool isMastoid = letter == 'M' && !IsBank('M');
            if (letter != 0 && labels[i].Kind is not null && !isMastoid && (allAreBanks || IsBank(letter)))
                labels[i] = labels[i] with { Name = $"{letter}#{labels[i].Electrode[1..]}", Kind = null };
        }
    }

    // A bank counts up from 1, through the labels that pass for sites. Spare inputs, such as C33 to C40, start apart.
    private static bool CountsFromOne(ChannelLabel[] labels, char letter)
    {
        static int Number(ChannelLabel label) => int.Parse(label.Electrode.AsSpan(1), CultureInfo.InvariantCulture);
        ChannelLabel[] bank = Array.FindAll(labels, label => BankOf(label) == letter);
        int firstStranger = bank.Where(label => label.Kind is null).Min(Number);
        int present = bank.Select(Number).Where(number => number <= firstStranger).Distinct().Count();
        return 4 * present >= 3 * firstStranger;
    }

    private static char BankOf(ChannelLabel label) => label.Electrode is [_, >= '0' and <= '9'] or [_, >= '0' and <= '9', >= '0' and <= '9']
        && char.IsAsciiLetter(label.Electrode[0]) ? char.ToUpperInvariant(label.Electrode[0]) : '\0';

    // Fp1-Cz, Fp2-Cz, F3-Cz and so on are no bipolar montage: they are the sites against one reference.
    private static void DropCommonReference(ChannelLabel[] labels)
    {
        int withSite = Count(labels, label => label.Kind == ChannelKind.Eeg || label.Second is not null);
        var seconds = new Dictionary<string, int>();
        foreach (ChannelLabel label in labels)
        {
            if (label is { Second: { } second, Kind: null or ChannelKind.Bipolar })
                seconds[second] = seconds.TryGetValue(second, out int count) ? count + 1 : 1;
        }

        for (int i = 0; i < labels.Length; i++)
        {
            if (labels[i].Second is { } second && seconds.TryGetValue(second, out int count) && count >= 4 && 4 * count >= 3 * withSite)
                labels[i] = ChannelLabel.Parse(labels[i].FirstSite!);
        }
    }

    private static string[] UniqueNames(IReadOnlyList<string> labels, ChannelLabel[] parsed)
    {
        string[] names = new string[parsed.Length];
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        for (int i = 0; i < names.Length; i++)
            taken.Add(names[i] = parsed[i].Name.Length > 0 ? parsed[i].Name : $"Ch{(i + 1).ToString(CultureInfo.InvariantCulture)}");
        if (taken.Count == names.Length)
            return names;

        // The plainest label keeps the name wherever it stands in the file, and no copy takes a name that another channel has.
        foreach (IGrouping<string, int> same in Enumerable.Range(0, names.Length).ToLookup(i => names[i], StringComparer.OrdinalIgnoreCase))
        {
            int number = 1;
            foreach (int i in same
                .OrderBy(i => parsed[i].Name.Length == 0)
                .ThenBy(i => !parsed[i].Electrode.Equals(same.Key, StringComparison.OrdinalIgnoreCase))
                .ThenBy(i => labels[i].Trim().Length)
                .ThenBy(i => labels[i], StringComparer.Ordinal)
                .Skip(1))
            {
                string name = names[i];
                do
                    names[i] = $"{name}#{(++number).ToString(CultureInfo.InvariantCulture)}";
                while (!taken.Add(names[i]));
            }
        }

        return names;
    }

    private static int Count(ChannelLabel[] labels, Predicate<ChannelLabel> test) => Array.FindAll(labels, test).Length;
}
