using EegML.Signals;

namespace EegML.Data.Formats.Neuroscan;

/// <summary>Samples that are stored as a run of one length from each channel in turn, again and again.</summary>
internal sealed class CntRuns(IByteSource bytes, long offset, SampleType type, int width, int run) : SampleSource
{
    public override void Read(ReadOnlySpan<int> channels, long start, int count, Span<float> destination)
    {
        using var stored = new Pooled<byte>(Math.Min(run, count) * type.Size());
        for (int done = 0, length; done < count; done += length)
        {
            (long round, long within) = Math.DivRem(start + done, run);
            length = (int)Math.Min(count - done, run - within);
            Span<byte> piece = stored.Span[..(length * type.Size())];
            for (int i = 0; i < channels.Length; i++)
            {
                long first = (round * width + channels[i]) * run + within;
                bytes.Read(offset + first * type.Size(), piece);
                type.Decode(piece, destination.Slice(i * count + done, length));
            }
        }
    }

    public override void Dispose()
    {
        bytes.Dispose();
        base.Dispose();
    }
}
