using System.Globalization;
using EegML.Data.Formats;

namespace EegML.Data;

/// <summary>A maker's standard cap, whose files number the electrodes.</summary>
/// <param name="Name">What the user calls it.</param>
/// <param name="Size">The number of electrodes, without EGI's reference at the vertex.</param>
/// <param name="Sites">The site of each electrode that has one, by its number from 1.</param>
internal sealed record NumberedCap(string Name, int Size, Dictionary<int, string> Sites)
{
    private const int BankSize = 32;

    // BioSemi's are from MNE-Python's montages: all names of the small caps, and the nearest electrode to each 10-20
    // site of the dense ones. EGI's are the nets' usual 10-20 equivalents.
    private static readonly NumberedCap[] All =
    [
        InOrder("biosemi16", "Fp1 Fp2 F4 Fz F3 T7 C3 Cz C4 T8 P4 Pz P3 O1 Oz O2"),
        InOrder("biosemi32", "Fp1 AF3 F7 F3 FC1 FC5 T7 C3 CP1 CP5 P7 P3 Pz PO3 O1 Oz "
            + "O2 PO4 P4 P8 CP6 CP2 C4 T8 FC6 FC2 F4 F8 AF4 Fp2 Fz Cz"),
        InOrder("biosemi64", "Fp1 AF7 AF3 F1 F3 F5 F7 FT7 FC5 FC3 FC1 C1 C3 C5 T7 TP7 "
            + "CP5 CP3 CP1 P1 P3 P5 P7 P9 PO7 PO3 O1 Iz Oz POz Pz CPz "
            + "Fpz Fp2 AF8 AF4 AFz Fz F2 F4 F6 F8 FT8 FC6 FC4 FC2 FCz Cz "
            + "C2 C4 C6 T8 TP8 CP6 CP4 CP2 P2 P4 P6 P8 P10 PO8 PO4 O2"),
        AtTenTwenty("biosemi128", 128, "C29 C16 D7 D4 C21 C4 C7 D23 D19 A1 B22 B26 D31 A7 A19 B4 B11 A15 A28"),
        AtTenTwenty("biosemi160", 160, "D9 C32 D32 D19 D4 C21 C12 E9 E4 A1 C7 B32 E18 A7 A19 B4 B17 A15 A28"),
        AtTenTwenty("biosemi256", 256, "E29 D32 F28 F7 E17 D27 D12 G11 G16 A1 C23 C18 G30 H19 A6 B18 C11 H29 B9"),
        AtTenTwenty("egi32", 32, "1 2 11 3 17 4 12 13 5 33 6 14 15 7 19 8 16 9 10"),
        AtTenTwenty("egi64", 64, "10 5 18 12 6 60 58 24 20 65 50 52 30 28 34 42 44 35 39"),
        AtTenTwenty("egi128", 128, "22 9 33 24 11 124 122 45 36 129 104 108 58 52 62 92 96 70 83"),
        AtTenTwenty("egi256", 256, "37 18 47 36 21 224 2 69 59 257 183 202 96 87 101 153 170 116 150"),
    ];

    /// <summary>The names that <see cref="Find"/> knows, for a message.</summary>
    public static string Choices => string.Join(", ", All.Select(cap => cap.Name));

    private bool IsEgi => Name.StartsWith("egi", StringComparison.Ordinal);

    /// <summary>The cap of this name, or of MNE's name for it, in any letter case.</summary>
    public static NumberedCap? Find(string name)
    {
        string key = string.Concat(name.Replace("_1.0", "", StringComparison.Ordinal).Where(char.IsLetterOrDigit))
            .Replace("GSN", "", StringComparison.OrdinalIgnoreCase)
            .Replace("HydroCel", "egi", StringComparison.OrdinalIgnoreCase);
        bool Is(FormattableString known) =>
            key.Equals(FormattableString.Invariant(known), StringComparison.OrdinalIgnoreCase);
        return Array.Find(All, cap => Is($"{cap.Name}") || (cap.IsEgi && Is($"egi{cap.Size + 1}")));
    }

    /// <summary>Names the electrodes that lie at a site. The others keep their numbers.</summary>
    /// <exception cref="EegInputException">The labels are not those of this cap.</exception>
    public void Rename(string path, string[] labels, (string Name, ChannelKind Kind)[] identities)
    {
        int[] numbers = Array.ConvertAll(labels, NumberOf);
        int[] found = Array.FindAll(numbers, number => number > 0);
        int highest = found.DefaultIfEmpty().Max();
        bool fits = highest <= Size + (IsEgi ? 1 : 0) && 8 * found.Length >= 7 * Size
            && found.Distinct().Count() == found.Length;
        if (!fits)
        {
            string advice = $"Give the right one with ReadOptions.Cap ({Choices}), "
                + "or names with ReadOptions.ChannelNames";
            throw Faults.In(
                path, $"its channels are not the {Size} of the cap {Name}: {Faults.Some(labels)}. {advice}.");
        }

        for (int i = 0; i < labels.Length; i++)
        {
            // A file may hold the vertex both by number and by name.
            if (Sites.TryGetValue(numbers[i], out string? site) && !Array.Exists(identities, one => one.Name == site))
                identities[i] = (site, ChannelKind.Eeg);
        }
    }

    private static NumberedCap InOrder(string name, string sites)
    {
        string[] names = sites.Split(' ');
        return new(name, names.Length, names.Index().ToDictionary(site => site.Index + 1, site => site.Item));
    }

    private static NumberedCap AtTenTwenty(string name, int size, string electrodes)
    {
        var cap = new NumberedCap(name, size, []);
        foreach ((string electrode, string site) in electrodes.Split(' ').Zip(TenTwenty.Sites))
            cap.Sites.Add(cap.NumberOf(electrode), site);
        return cap;
    }

    // B1 is BioSemi's 33rd electrode, and may follow the number of its box, as in 1-B1. Zero is no electrode.
    private int NumberOf(string label)
    {
        string text = ChannelLabel.Parse(label.StartsWith("1-", StringComparison.Ordinal) ? label[2..] : label)
            .Electrode.ToUpperInvariant();
        if (IsEgi && text is ("VREF" or "VERTEX REFERENCE"))
            return Size + 1;
        string letters = text.AsSpan().TrimEnd("0123456789").ToString();
        if (!int.TryParse(text.AsSpan(letters.Length), NumberStyles.None, CultureInfo.InvariantCulture, out int number))
            return 0;
        return letters.Trim() switch
        {
            "" or "CH" or "EEG" => number,
            "E" when IsEgi => number,
            [>= 'A' and <= 'H' and char bank] when !IsEgi && number <= BankSize => ((bank - 'A') * BankSize) + number,
            _ => 0,
        };
    }
}
