using EegML.Signals;

namespace EegML.Data.Formats.Edf;

/// <summary>Reads data records a block at a time.</summary>
internal sealed class EdfSamples(DataFile file, EdfHeader header, EdfSignal[] signals) : SampleSource
{
    public override void Read(ReadOnlySpan<int> channels, long start, int count, Span<float> destination)
    {
        int perRecord = signals[channels[0]].Samples, size = header.Type.Size(), recordBytes = header.RecordBytes;
        if (recordBytes > 16 * DataFile.BlockBytes)
        {
            for (int i = 0; i < channels.Length; i++)
                ReadFromLargeRecords(signals[channels[i]], start, destination.Slice(i * count, count));
            return;
        }

        int low = recordBytes, high = 0;
        foreach (int channel in channels)
        {
            low = Math.Min(low, signals[channel].Position);
            high = Math.Max(high, signals[channel].Position + perRecord * size);
        }

        long end = start + count, endRecord = (end + perRecord - 1) / perRecord;
        int recordsPerBlock = Math.Max(1, DataFile.BlockBytes / recordBytes);
        using var buffer = new Pooled<byte>((recordsPerBlock - 1) * recordBytes + high - low);
        for (long first = start / perRecord; first < endRecord; first += recordsPerBlock)
        {
            int records = (int)Math.Min(recordsPerBlock, endRecord - first);
            Span<byte> block = buffer.Span[..((records - 1) * recordBytes + high - low)];
            file.Read(header.DataStart + first * recordBytes + low, block);
            for (int record = 0; record < records; record++)
            {
                long origin = (first + record) * perRecord, from = Math.Max(start, origin);
                int length = (int)(Math.Min(end, origin + perRecord) - from);
                int skipped = record * recordBytes + (int)(from - origin) * size - low;
                for (int i = 0; i < channels.Length; i++)
                    header.Type.Decode(
                        block[(skipped + signals[channels[i]].Position)..], destination.Slice(i * count + (int)(from - start), length));
            }
        }
    }

    public override void Dispose()
    {
        file.Dispose();
        base.Dispose();
    }

    // Some writers put a whole recording in one record, of which a short range needs little.
    private void ReadFromLargeRecords(EdfSignal signal, long start, Span<float> destination)
    {
        int size = header.Type.Size();
        using var buffer = new Pooled<byte>(DataFile.BlockBytes);
        for (int length; !destination.IsEmpty; start += length, destination = destination[length..])
        {
            (long record, long from) = Math.DivRem(start, signal.Samples);
            length = (int)Math.Min(signal.Samples - from, Math.Min(destination.Length, DataFile.BlockBytes / size));
            file.Read(header.DataStart + record * header.RecordBytes + signal.Position + from * size, buffer.Span[..(length * size)]);
            header.Type.Decode(buffer.Span, destination[..length]);
        }
    }
}
