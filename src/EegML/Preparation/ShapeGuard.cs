using EegML.Data;
using EegML.Data.Formats.Text;

namespace EegML.Preparation;

/// <summary>
/// The last guard against files that were read in the wrong shape, and would still give a plausible figure.
/// </summary>
internal static class ShapeGuard
{
    /// <param name="analysed">The channels that the cohort comes out with.</param>
    /// <param name="warnings">Receives a warning if they do not look like electrodes.</param>
    public static void Check(Channel[] analysed, List<EegWarning> warnings)
    {
        if (Array.Exists(analysed, channel =>
            channel.Kind == ChannelKind.Bipolar || Montage.Position(channel.Name) is not null))
            return;
        const string names = "ReadOptions.ChannelNames";
        if (analysed is [Channel only])
        {
            warnings.Add(new("one-unnamed-channel", $"Each recording was read as one channel, '{only.Name}', which "
                + "names no electrode. If a file holds several channels one after another, or each file is one "
                + $"channel of a person, the result is wrong. Name the channels with {names}."));
            return;
        }

        // An electrode without a site is numbered, as in Ch3, E12 or A#7.
        static bool IsOdd(string name) => !char.IsAsciiDigit(name[^1]) || ColumnWords.NamesMeasure(name)
            || ColumnWords.Words(name)[0] is "feature" or "feat";
        string[] odd = [.. analysed.Select(channel => channel.Name).Where(IsOdd)];
        if (odd.Length > 0)
        {
            warnings.Add(new("unlike-eeg", $"These were analysed as EEG, but are not named so: {Prose.List(odd)}. "
                + $"If they are electrodes, name them with {names}. If not, the result means nothing."));
        }
    }
}
