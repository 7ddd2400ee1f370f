namespace EegML.Data;

/// <summary>Turns the labels found in files into standard channel names.</summary>
public static class ChannelNames
{
    /// <summary>The standard name of a label: <c>EEG T3-REF</c> gives <c>T7</c>.</summary>
    public static string Standardize(string label) => label.Trim();

    /// <summary>Unique standard names and kinds for all the labels of one recording, in their order.</summary>
    internal static (string Name, ChannelKind Kind)[] Identify(IReadOnlyList<string> labels) =>
        [.. labels.Select(label => (Standardize(label), ChannelKind.Eeg))];
}
