namespace EegML.Data.Formats.Edf;

/// <summary>Reads how an EDF file was recorded: its start, and the filters of its signals.</summary>
internal static class EdfFacts
{
    // EDF's two-digit years run from 1985.
    private const int FirstYear = 85;

    public static HeaderFacts Of(EdfHeader header)
    {
        string filters = UsualFilters(header.Signals);
        return new()
        {
            SignalCount = header.Signals.Length,
            HighPass = Cutoff(filters, "HP"),
            LowPass = Cutoff(filters, "LP") is > 0 and double low ? low : null,
            Notch = (Cutoff(filters, "NOTCH") ?? Cutoff(filters, "N")) is > 0 and double notch ? notch : null,
            Start = Start(header.StartText),
        };
    }

    // Most signals are EEG, so the commonest text is theirs.
    private static string UsualFilters(EdfSignal[] signals)
    {
        var counts = new Dictionary<string, int>();
        (string usual, int most) = ("", 0);
        foreach (EdfSignal signal in signals)
        {
            int count = counts[signal.Filters] = counts.GetValueOrDefault(signal.Filters) + 1;
            if (count > most && !signal.IsAnnotations)
                (usual, most) = (signal.Filters, count);
        }

        return usual.ToUpperInvariant();
    }

    // HP:0.1Hz LP:75Hz N:50Hz. A high-pass may be DC, or a time constant in seconds.
    private static double? Cutoff(string filters, string name)
    {
        string[] parts = filters.Split(':', StringSplitOptions.TrimEntries);
        int at = Array.FindIndex(parts, part => EndsWithWord(part, name));
        if (at < 0 || at == parts.Length - 1)
            return null;
        ReadOnlySpan<char> rest = parts[at + 1];
        if (rest.StartsWith("DC"))
            return 0;
        int digits = 0;
        while (digits < rest.Length && rest[digits] is (>= '0' and <= '9') or '.' or ',')
            digits++;
        double? number = Numbers.Parse(rest[..digits].TrimEnd(',').ToString());
        string unit = string.Concat(rest[digits..].TrimStart().ToString().TakeWhile(char.IsAsciiLetter));
        return unit switch
        {
            "S" or "SEC" or "SECS" or "SECOND" or "SECONDS" or "SLP" when name == "HP" && number > 0 =>
                1 / (2 * Math.PI * number),
            "K" or ['K', 'H', 'Z', ..] => 1000 * number,
            _ => number,
        };
    }

    // The N of GAIN or S/N names no filter. Some writers leave no space after the value before, as in 75HzN:50Hz.
    private static bool EndsWithWord(string text, string word)
    {
        if (!text.EndsWith(word, StringComparison.Ordinal))
            return false;
        string before = text[..^word.Length];
        bool followsUnit = before is [.., 'H', 'Z'] or "DC" or [.., >= '0' and <= '9', 'S'];
        bool isRatio = before is "S/" or [.., ' ', 'S', '/'];
        return followsUnit || (!isRatio && before is not [.., >= 'A' and <= 'Z']);
    }

    // dd.mm.yyhh.mm.ss
    private static DateTime? Start(string text)
    {
        if (text.Length < 16)
            return null;
        long Pair(int at) => Numbers.ParseWhole(text.Substring(at, 2)) ?? -1;
        long year = Pair(6);
        long century = year >= FirstYear ? 1900 : 2000;
        return year < 0 ? null : HeaderFacts.Moment(century + year, Pair(3), Pair(0), Pair(8), Pair(11), Pair(14));
    }
}
