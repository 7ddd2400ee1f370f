using EegML.Signals;

namespace EegML.Cleaning;

internal static class IirKernel
{
    /// <summary>Filters every channel, auxiliary ones too, so that later steps compare like with like.</summary>
    public static CleaningKernel Of(IirFilter filter, SignalLayout input) => new(input, (block, _) =>
    {
        filter.ApplyToChannels(block.Samples, block.ChannelCount);
        return block;
    }, filter.SettlingSeconds);
}
