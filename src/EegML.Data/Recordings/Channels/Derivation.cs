namespace EegML.Data;

/// <summary>A channel as one electrode less another, or less a reference.</summary>
/// <param name="Channel">The index of the channel in its recording.</param>
/// <param name="Plus">The standard name of a site or an ear.</param>
/// <param name="Minus">The same, or the name of a reference, or <see cref="Unnamed"/>.</param>
internal sealed record Derivation(int Channel, string Plus, string Minus)
{
    /// <summary>The recorder's own reference, which labels leave out or call Ref.</summary>
    public const string Unnamed = "Ref";

    /// <summary>What the label says that the channel is, or null when it names no site or ear.</summary>
    public static Derivation? Of(Channel channel, int index)
    {
        if (channel.Kind is not (ChannelKind.Eeg or ChannelKind.Bipolar or ChannelKind.Ear))
            return null;
        var label = ChannelLabel.Parse(channel.Label);
        string plus = label.FirstSite ?? label.Name;
        return IsSite(plus) || IsEar(plus) ? new(index, plus, Spelt(label.Second ?? label.Reference)) : null;
    }

    public static bool IsSite(string name) => Site.TryParse(name, out _);

    public static bool IsEar(string name) => name is "A1" or "A2" or "M1" or "M2";

    private static string Spelt(string reference) => reference switch
    {
        "" or "REF" or "RF" or "ORG" => Unnamed,
        "AA" or "A12" or "A1A2" => "A1+A2",
        "LM" or "M12" or "M1M2" => "M1+M2",
        "AR" or "AV" or "AVG" or "AVE" or "AVR" or "AVERAGE" or "CAR" => "average",
        _ => Site.TryParse(reference, out Site site) ? site.Name : reference,
    };
}
