using EegML.Signals;

namespace EegML.Data.Formats;

/// <summary>The shape of a matrix of samples.</summary>
/// <param name="Channels">How many channels it has.</param>
/// <param name="Samples">Samples a channel.</param>
/// <param name="IsInterleaved">Whether all channels of one moment are stored together, rather than one whole channel after another.</param>
internal readonly record struct MatrixShape(int Channels, long Samples, bool IsInterleaved)
{
    /// <summary>Copies one channel out of interleaved samples.</summary>
    public void Pick(ReadOnlySpan<float> interleaved, int channel, Span<float> destination)
    {
        for (int i = 0, at = channel, step = Channels; i < destination.Length; i++, at += step)
            destination[i] = interleaved[at];
    }
}

/// <summary>Reads a binary matrix a block at a time.</summary>
internal sealed class MatrixSamples(IByteSource bytes, long offset, SampleType type, bool isBigEndian, MatrixShape shape) : SampleSource
{
    public override void Read(ReadOnlySpan<int> channels, long start, int count, Span<float> destination)
    {
        int width = shape.IsInterleaved ? shape.Channels : 1;
        int perBlock = Math.Min(count, Math.Max(1, DataFile.BlockBytes / (width * type.Size())));
        using var stored = new Pooled<byte>(perBlock * width * type.Size());
        if (!shape.IsInterleaved)
        {
            for (int i = 0; i < channels.Length; i++)
            {
                for (int done = 0; done < count; done += Math.Min(perBlock, count - done))
                    Decode(
                        channels[i] * shape.Samples + start + done,
                        stored.Span,
                        destination.Slice(i * count + done, Math.Min(perBlock, count - done)));
            }

            return;
        }

        using var decoded = new Pooled<float>(perBlock * width);
        for (int done = 0, length; done < count; done += length)
        {
            length = Math.Min(perBlock, count - done);
            Decode((start + done) * width, stored.Span, decoded.Span[..(length * width)]);
            for (int i = 0; i < channels.Length; i++)
                shape.Pick(decoded.Span, channels[i], destination.Slice(i * count + done, length));
        }
    }

    public override void Dispose()
    {
        bytes.Dispose();
        base.Dispose();
    }

    private void Decode(long first, Span<byte> buffer, Span<float> destination)
    {
        buffer = buffer[..(destination.Length * type.Size())];
        bytes.Read(offset + first * type.Size(), buffer);
        if (isBigEndian)
            type.SwapBytes(buffer);
        type.Decode(buffer, destination);
    }
}
