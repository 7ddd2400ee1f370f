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
    public static string? WithoutHeader(TextColumn[] columns, TextPreamble preamble, List<SampleRow> data)
    {
        SampleRow first = data[0];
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
        if (!countsWithDecimals || !endsWithTime || BrainFlowInputs(time, data) is not int count)
            return null;
        KeepLeading(columns, count);
        if (time < columns.Length - 1)
            columns[^1] = columns[^1] with { Role = TextRole.Marker, Kind = ChannelKind.Trigger };
        return BrainFlow;
    }

    // The place of the time column tells the board, by BrainFlow's descriptions of them. Where two share it, the
    // smaller has its accelerometer and status bytes in place of the larger's further inputs.
    private static int? BrainFlowInputs(int timeColumn, List<SampleRow> data) => timeColumn switch
    {
        6 or 13 => 4, // Muse; Ganglion
        22 => 8, // Cyton
        23 => HoldsInput(data, 5, 8) ? 8 : 4, // NTL Wi-Fi, or Ganglion with the Wi-Fi shield
        30 => IsFast(data, timeColumn) && HoldsInput(data, 17, 24) ? 24 : 16, // ANT Neuro EE-511, or Cyton with Daisy
        _ => null,
    };

    // BrainFlow's synthetic board has the Daisy's columns too, with noise in them all, at 250 Hz.
    private static bool IsFast(List<SampleRow> data, int timeColumn) =>
        Numbers.Parse(data[^1][timeColumn]) - Numbers.Parse(data[0][timeColumn]) < data.Count / 400.0;

    // Status bytes are whole numbers. An accelerometer on a head stays within a few g, and moves little in a sample.
    private static bool HoldsInput(List<SampleRow> data, int firstColumn, int lastColumn)
    {
        const double MostG = 16, MostMeanStep = 0.5;
        bool IsInput(int column)
        {
            double[] values = [.. data.Select(row => Numbers.Parse(row[column]) ?? 0)];
            double travel = values.Zip(values.Skip(1), (earlier, later) => Math.Abs(later - earlier)).Sum();
            return !Array.TrueForAll(values, double.IsInteger)
                && (values.Average(Math.Abs) > MostG || travel > MostMeanStep * values.Length);
        }

        return Enumerable.Range(firstColumn, lastColumn - firstColumn + 1).Any(IsInput);
    }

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
