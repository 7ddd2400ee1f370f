namespace EegML.Data;

/// <summary>What the names of files and folders say.</summary>
internal static class FileNames
{
    /// <summary>The value of a BIDS entity: <c>rest</c> for the key <c>task</c> in <c>sub-01_task-rest_eeg.edf</c>.</summary>
    public static string? Entity(string path, string key)
    {
        foreach (string part in Stem(path).Split('_'))
        {
            if (part.Length > key.Length + 1 && part[key.Length] == '-' && part.StartsWith(key, StringComparison.OrdinalIgnoreCase))
                return part[(key.Length + 1)..];
        }

        return null;
    }

    /// <summary>The person that a name states, as a BIDS <c>sub-</c> entity or a UCI id.</summary>
    public static string? StatedSubject(string path) => Entity(path, "sub") is { } label ? "sub-" + label : UciId(path);

    /// <summary>The name without its extension, where <c>.tar.gz</c> counts as one.</summary>
    public static string Stem(string path) =>
        Path.GetFileNameWithoutExtension(path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path);

    /// <summary>The last part of a name, in lower case: <c>eeg</c> in <c>sub-01_eeg.edf</c>.</summary>
    public static string Suffix(string path) => Stem(path).Split('_')[^1].ToLowerInvariant();

    /// <summary>Whether this is a table that describes recordings, which may be all numbers and still no signal.</summary>
    public static bool IsSidecar(string path) => Table.IsText(path) && Suffix(path) switch
    {
        "events" or "markers" or "participants" => true,
        "channels" or "electrodes" or "scans" or "sessions" => path.EndsWith(".tsv", StringComparison.Ordinal),
        _ => false,
    };

    public static bool HasRecordingExtension(string name) =>
        Path.GetExtension(name).ToUpperInvariant() is ".EDF" or ".BDF" or ".VHDR" or ".SET" or ".MAT"
            or ".CSV" or ".TSV" or ".TXT" or ".GZ" or ".FIF" or ".NPY" or ".NPZ" or ".XDF" or ".RAW"
            or ".EEG" or ".LAY" or ".CNT" or ".TRC";

    /// <summary>The id in a name of the UCI EEG Database, such as <c>co2a0000364</c>.</summary>
    public static string? UciId(string path)
    {
        foreach (string part in Path.GetFileName(path).ToLowerInvariant().Split('_', '.'))
        {
            if (part is ['c', 'o', >= '0' and <= '9', 'a' or 'c', ..] && part.Length == 11 && IsNumber(part[4..]))
                return part;
        }

        return null;
    }

    /// <summary>The class that the fourth letter of a UCI id gives.</summary>
    public static string UciLabel(string id) => id[3] == 'a' ? "alcoholic" : "control";

    public static bool IsNumber(string text) => text.Length > 0 && !text.AsSpan().ContainsAnyExceptInRange('0', '9');

    /// <summary>Orders names the same on every machine, with s2 before s10.</summary>
    public static int Compare(string a, string b)
    {
        int i = 0, j = 0;
        while (i < a.Length && j < b.Length)
        {
            int order;
            if (char.IsAsciiDigit(a[i]) && char.IsAsciiDigit(b[j]))
            {
                ReadOnlySpan<char> x = TakeNumber(a, ref i), y = TakeNumber(b, ref j);
                order = x.Length != y.Length ? x.Length - y.Length : x.SequenceCompareTo(y);
            }
            else
            {
                order = char.ToUpperInvariant(a[i++]) - char.ToUpperInvariant(b[j++]);
            }

            if (order != 0)
                return order;
        }

        return i < a.Length ? 1 : j < b.Length ? -1 : string.CompareOrdinal(a, b);
    }

    private static ReadOnlySpan<char> TakeNumber(string text, scoped ref int at)
    {
        int start = at;
        while (at < text.Length && char.IsAsciiDigit(text[at]))
            at++;
        return text.AsSpan(start, at - start).TrimStart('0');
    }
}
