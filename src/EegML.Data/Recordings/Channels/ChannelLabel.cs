namespace EegML.Data;

/// <summary>What one label says by itself, before the recording's other labels are considered.</summary>
/// <param name="Name">The standard name.</param>
/// <param name="Kind">The kind, or null when the label does not tell.</param>
internal sealed record ChannelLabel(string Name, ChannelKind? Kind)
{
    /// <summary>Whether the label begins with <c>EEG</c>.</summary>
    public bool SaysEeg { get; private init; }

    /// <summary>The site that the label begins with, when something other than a usual reference follows it.</summary>
    public string? FirstSite { get; private init; }

    /// <summary>What follows <see cref="FirstSite"/>, in upper case.</summary>
    public string? Second { get; private init; }

    /// <summary>The label without its type prefix and reference, as it was spelt.</summary>
    public string Electrode { get; private init; } = "";

    /// <summary>The usual reference that ends the label, such as <c>A1</c> or <c>REF</c>, in upper case.</summary>
    public string Reference { get; private init; } = "";

    public static ChannelLabel Parse(string label)
    {
        string text = WithoutStream(Tidy(label));
        string bare = WithoutPrefix(text);
        string whole = WithoutNote(bare);
        string electrode = WithoutReference(whole);
        string ending = whole[(whole.IndexOf(electrode, StringComparison.Ordinal) + electrode.Length)..];
        ChannelLabel parsed = AsElectrodes(electrode) ?? AsOther(text, WithoutReference(bare));
        return parsed with
        {
            SaysEeg = text.StartsWith("EEG", StringComparison.OrdinalIgnoreCase),
            Electrode = electrode,
            Reference = TrimSeparators(ending).ToUpperInvariant(),
        };
    }

    private static ChannelLabel? AsElectrodes(string text)
    {
        if (AsElectrode(text) is { } single)
            return single;
        int split = IndexOfSeparator(text);
        if (split < 0 || AsElectrode(text[..split]) is not { } first)
            return null;
        string rest = TrimSeparators(text[split..]);
        return AsElectrode(rest) is { } second
            ? new($"{first.Name}-{second.Name}", ChannelKind.Bipolar) { FirstSite = first.Name, Second = second.Name.ToUpperInvariant() }
            : new(text, ChannelWords.KindOf(rest)) { FirstSite = first.Name, Second = rest.ToUpperInvariant() };
    }

    private static ChannelLabel? AsElectrode(string text) =>
        Site.TryParse(text, out Site site) ? new(site.Name, ChannelKind.Eeg)
        : IsEar(text) ? new(text.ToUpperInvariant(), ChannelKind.Ear)
        : null;

    // A bare number is no name, so "EEG 001" keeps its prefix.
    private static ChannelLabel AsOther(string text, string bare) =>
        new(bare.Length > 0 && char.IsLetter(bare[0]) ? bare : WithoutReference(text), ChannelWords.KindOf(bare));

    // Some writers pad labels with dots or zero bytes, and some wrap them in quotes.
    private static string Tidy(string label)
    {
        string text = label.Replace('\0', ' ').Replace('\u00A0', ' ').Replace('\u2013', '-').Trim().Trim('\'', '"').Trim();
        while (text.Contains("  ", StringComparison.Ordinal))
            text = text.Replace("  ", " ", StringComparison.Ordinal);
        return text.TrimEnd('.').TrimEnd() is { Length: > 0 } unpadded ? unpadded : text;
    }

    // Lab Streaming Layer's exporters put the stream's name before each label.
    private static string WithoutStream(string text) =>
        text.StartsWith("BrainVision RDA_", StringComparison.OrdinalIgnoreCase) ? text[16..] : text;

    // POL is Nihon Kohden's prefix for any extra input, and RAW is Muse's for the signal itself.
    private static string WithoutPrefix(string text)
    {
        if (text.Length <= 4 || text[..3].ToUpperInvariant() is not ("EEG" or "POL" or "RAW"))
            return text;
        return IsSeparator(text[3]) ? TrimSeparators(text[3..])
            : AsElectrodes(WithoutReference(text[3..])) is not null ? text[3..]
            : text;
    }

    // Fp1 (uV), Fp1[1]
    private static string WithoutNote(string text) =>
        text is [.., ')' or ']'] && text.AsSpan().IndexOfAny('(', '[') is > 0 and int open ? TrimSeparators(text[..open]) : text;

    private static string WithoutReference(string text)
    {
        // A stray quotation mark can make a whole file one label, so only its end is searched.
        const int LongestEnding = 80;
        for (int i = Math.Max(1, text.Length - LongestEnding); i < text.Length; i++)
        {
            if (IsSeparator(text[i]) && IsReference(TrimSeparators(text[i..])) && (text[i] != ' ' || AsElectrode(text[..i]) is not null))
                return TrimSeparators(text[..i]);
        }

        // Sleep recorders write C3A2 and O1M2.
        return text.Length >= 4 && IsEar(text[^2..]) && Site.TryParse(text[..^2], out _) ? text[..^2] : text;
    }

    private static bool IsEar(string text) => text is ['A' or 'a' or 'M' or 'm', '1' or '2'];

    private static bool IsReference(string text) => IsEar(text) || text.ToUpperInvariant()
        is "REF" or "REF1" or "REF2" or "RF" or "LE" or "RE" or "AR" or "AV" or "AVG" or "AVE" or "AVR" or "AVERAGE" or "CAR" or "LM" or "AA"
        or "A12" or "A1A2" or "A1+A2" or "M12" or "M1M2" or "M1+M2" or "GND" or "G2" or "COM" or "CMS" or "ORG" or "VREF";

    private static bool IsSeparator(char c) => c is '-' or ' ' or '_' or ':' or '/' or '.';

    private static string TrimSeparators(string text) => text.Trim('-', ' ', '_', ':', '/', '.');

    private static int IndexOfSeparator(string text)
    {
        for (int i = 0; i < text.Length; i++)
        {
            if (IsSeparator(text[i]))
                return i;
        }

        return -1;
    }
}
