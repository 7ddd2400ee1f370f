using System.Runtime.InteropServices;

namespace EegML.Data.Formats.Text;

/// <summary>Finds the rows that a headset never sent, and that its program made up and flagged.</summary>
internal static class FilledRows
{
    // Wireless links often drop a sample. Bridging so few changes little, and blanking them would cost most epochs.
    private const int MostBridged = 2;

    /// <summary>Turns the made-up EEG into missing samples, and returns the warning, if there is any.</summary>
    public static EegWarning? Blank(string path, TextColumn[] columns, List<float>?[] samples)
    {
        int column = Array.FindIndex(columns, column => column.Key is "interpolated" or "eeginterpolated");
        if (column < 0 || samples[column] is not { } flags || !flags.Exists(flag => flag > 0))
            return null;

        List<float>[] eeg = [.. samples.Where((_, i) => columns[i].Role == TextRole.Signal).OfType<List<float>>()];
        int blanked = 0;
        for (int start = 0, end; start < flags.Count; start = end + 1)
        {
            end = flags.FindIndex(start, flag => !(flag > 0)) is >= 0 and int sent ? sent : flags.Count;
            if (end - start <= MostBridged)
                continue;
            blanked += end - start;
            foreach (List<float> channel in eeg)
                CollectionsMarshal.AsSpan(channel)[start..end].Fill(float.NaN);
        }

        return new("lost-samples", $"{path}: {flags.Count(flag => flag > 0)} of its {flags.Count} rows are flagged as "
            + $"interpolated, so the headset never sent them. The {blanked} in runs of over {MostBridged} count as "
            + "missing.");
    }
}
