namespace EegML.Data.Formats.Neuroscan;

/// <summary>Finds whether a CNT file's samples have 16 or 32 bits, which its header does not say.</summary>
internal static class CntWidth
{
    private const int Probes = 8, RowsInProbe = 128;

    /// <summary>Goes by the stated count if that fills the bytes exactly, and otherwise by the samples.</summary>
    public static SampleType Find(string path, DataFile file, long start, long bytes, int channels, long stated)
    {
        if (bytes == 2 * stated * channels)
            return SampleType.Int16;
        if (bytes == 4 * stated * channels)
            return SampleType.Int32;

        // Read as 32-bit numbers, true ones move far less in their upper half than in their lower. If the halves are
        // two 16-bit channels, they move alike.
        (long Lower, long Upper)[] moving = [.. Movement(file, start, bytes, channels).Where(sum => sum != (0, 0))];
        int wide = moving.Count(sum => sum.Lower > 16 * sum.Upper);
        if (moving.Length > 0 && 2 * wide <= moving.Length)
            return SampleType.Int16;
        return 4 * wide > 3 * moving.Length
            ? SampleType.Int32
            : throw Faults.In(path, $"does not show whether its samples have 16 or 32 bits. Export it as EDF.");
    }

    // For each column of 32-bit numbers, the summed steps of its two halves, in stretches spread over the file.
    private static (long Lower, long Upper)[] Movement(DataFile file, long start, long bytes, int channels)
    {
        var sums = new (long Lower, long Upper)[channels];
        int rowBytes = 4 * channels;
        long rows = bytes / rowBytes;
        int length = (int)Math.Min(rows, RowsInProbe);
        for (int probe = 0; probe < Probes; probe++)
        {
            long first = (rows - length) * probe / (Probes - 1);
            BinaryFields stretch = BinaryFields.Read(file, start + first * rowBytes, length * rowBytes);

            // A step of one is only a carry or a change of sign.
            int Step(int at) =>
                Math.Max(0, Math.Abs((int)(short)(stretch.Int16(at) - stretch.Int16(at - rowBytes))) - 1);
            for (int at = rowBytes; at < length * rowBytes; at += 4)
            {
                sums[at / 4 % channels].Lower += Step(at);
                sums[at / 4 % channels].Upper += Step(at + 2);
            }
        }

        return sums;
    }
}
