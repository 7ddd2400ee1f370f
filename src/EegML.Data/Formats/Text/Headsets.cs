namespace EegML.Data.Formats.Text;

/// <summary>Knows the exports of headsets by their columns. All of them write microvolts.</summary>
internal static class Headsets
{
    public const string BrainFlow = "BrainFlow";
    public const string MindMonitor = "Mind Monitor";
    public const string OpenBci = "OpenBCI";

    private static readonly string[] MuseSites = ["TP9", "AF7", "AF8", "TP10"];

    /// <summary>Names the program that wrote a file with a header, and marks its other columns as not EEG.</summary>
    public static string? WithHeader(TextColumn[] columns, TextPreamble preamble)
    {
        HashSet<string> keys = [.. columns.Select(column => column.Key)];
        if (preamble.IsOpenBci || keys.Contains("exgchannel0"))
            return OpenBci;
        if (keys.IsSupersetOf(["timestamps", "eeg1", "eeg6", "acc1"]))
        {
            NameMuseSites(columns, Array.FindIndex(columns, column => column.Key == "eeg1"));
            return "Muse Direct";
        }

        string? name = keys.IsSupersetOf(["rawtp9", "rawtp10"]) ? MindMonitor
            : keys.IsSupersetOf(["tp9", "af7", "af8", "tp10", "rightaux"]) ? "muse-lsl"
            : keys.Contains("eegcounter") || keys.IsSupersetOf(["counter", "interpolated", "af3"]) ? "Emotiv"
            : null;
        for (int i = 0; name is not null && i < columns.Length; i++)
        {
            // These programs name every electrode by its site.
            if (columns[i] is { Role: TextRole.Signal, NamesChannel: false })
                columns[i] = columns[i].AsOther();
        }

        return name;
    }

    /// <summary>The same for a file without a header, whose counter and times have been found.</summary>
    public static string? WithoutHeader(TextColumn[] columns, TextPreamble preamble, SampleRow first)
    {
        if (MessageLog.IsEeg(first[MessageLog.AddressColumn]))
        {
            columns[0] = columns[0] with { Role = TextRole.Time };
            NameMuseSites(columns, MessageLog.AddressColumn + 1);
            return "MusePlayer";
        }

        int signals = columns.Skip(1).Count(column => column.Role == TextRole.Signal);
        if (preamble.IsOpenBci)
        {
            // The older GUIs follow a board's 4, 8 or 16 inputs with three to five others.
            int inputs = signals >= 16 ? 16 : signals >= 8 ? 8 : Math.Min(signals, 4);
            KeepLeading(columns, preamble.ChannelCount ?? inputs);
            return OpenBci;
        }

        // BrainFlow writes even its counter with decimals, and ends with the time and, in later versions, a marker.
        int time = Array.FindLastIndex(columns, column => column.Role == TextRole.Time);
        bool countsWithDecimals = first[0].Contains(".0", StringComparison.Ordinal)
            && Numbers.ParseWhole(first[0]) >= 0;
        bool endsWithTime = time >= columns.Length - 2 && Numbers.Parse(first[Math.Max(time, 0)]) > 1e9;
        if (!countsWithDecimals || !endsWithTime || BrainFlowInputs(time) is not int count)
            return null;
        KeepLeading(columns, count);
        if (time < columns.Length - 1)
            columns[^1] = columns[^1] with { Role = TextRole.Marker, Kind = ChannelKind.Trigger };
        return BrainFlow;
    }

    // The place of the time column tells the board, by BrainFlow's descriptions of them.
    private static int? BrainFlowInputs(int timeColumn) => timeColumn switch
    {
        6 or 13 or 23 => 4, // Muse; Ganglion; Ganglion with the Wi-Fi shield
        22 => 8, // Cyton
        30 => 16, // Cyton with Daisy
        _ => null,
    };

    // The headband's four electrodes come first, and then its spare inputs and other sensors.
    private static void NameMuseSites(TextColumn[] columns, int first)
    {
        for (int i = first; i < columns.Length; i++)
        {
            if (i - first < MuseSites.Length)
                columns[i] = TextColumn.Of(MuseSites[i - first], "", []);
            else if (columns[i].Role is TextRole.Signal or TextRole.Extra)
                columns[i] = columns[i].AsOther();
        }
    }

    // A counter, then the EEG, then other inputs.
    private static void KeepLeading(TextColumn[] columns, int count)
    {
        columns[0] = columns[0] with { Role = TextRole.Counter };
        for (int i = count + 1; i < columns.Length; i++)
        {
            if (columns[i].Role is TextRole.Signal or TextRole.Extra or TextRole.Counter)
                columns[i] = columns[i].AsOther();
        }
    }
}
