namespace EegML;

/// <summary>The shape of an epoch tensor: any number of epochs, each of these channels, each of so many samples.</summary>
/// <param name="Channels">The channel names, in the tensor's order.</param>
/// <param name="Rate">Samples a second.</param>
/// <param name="Samples">Samples in one channel of one epoch.</param>
public sealed record EpochLayout(IReadOnlyList<string> Channels, double Rate, int Samples)
{
    /// <summary>Values in one epoch.</summary>
    public int EpochSize => Channels.Count * Samples;

    internal double Seconds => Samples / Rate;

    /// <summary>Whether the other has the same channels in the same order, rate and samples.</summary>
    public bool Equals(EpochLayout? other) =>
        other is not null && (Rate, Samples) == (other.Rate, other.Samples) && Channels.SequenceEqual(other.Channels);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Channels.Count, Rate, Samples);

    /// <summary>The index of a channel under any of its spellings.</summary>
    /// <exception cref="Data.EegInputException">There is no such channel.</exception>
    public int IndexOf(string channel) => ChannelLookup.IndexOf(Channels, channel);
}
