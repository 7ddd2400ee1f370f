using EegML.Data;

namespace EegML.Cleaning;

/// <summary>A channel during cleaning. An auxiliary one is there only because a step needs it, and gives no features.</summary>
internal sealed record SignalChannel(string Name, ChannelKind Kind, bool IsAuxiliary = false);

/// <summary>The channels and rate of a continuous signal.</summary>
internal sealed record SignalLayout(IReadOnlyList<SignalChannel> Channels, double Rate)
{
    public string[] Names => [.. Channels.Select(channel => channel.Name)];

    public int IndexOf(string channel) => ChannelLookup.IndexOf(Names, channel);

    public int[] IndicesWhere(Func<SignalChannel, bool> test) => [.. Enumerable.Range(0, Channels.Count).Where(i => test(Channels[i]))];
}
