namespace EegML.Cleaning;

internal static class ChannelNeeds
{
    /// <summary>The standard names of those wanted channels that exist. A step reports the missing ones when it is bound.</summary>
    public static string[] Among(IReadOnlyList<SignalChannel> available, IEnumerable<string> wanted)
    {
        string[] names = [.. available.Select(channel => channel.Name)];
        return [.. wanted.Select(name => ChannelLookup.Find(names, name)).Where(index => index >= 0).Distinct().Select(index => names[index])];
    }
}
