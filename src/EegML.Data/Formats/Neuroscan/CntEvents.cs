namespace EegML.Data.Formats.Neuroscan;

/// <summary>Reads a CNT file's table of events: stimuli, keys, pauses and rejected stretches.</summary>
internal static class CntEvents
{
    /// <summary>The table begins with its kind, its size and a spare number.</summary>
    public const int HeaderBytes = 9;

    // The upper half of an event's fourth byte. The lower half is the response pad.
    private const int Reject = 0xC, Accept = 0xD, Pause = 0xE;

    public static void Read(RecordingBuilder builder, DataFile file, long table, long firstSample, int frameBytes)
    {
        BinaryFields header = BinaryFields.Read(file, table, HeaderBytes);
        (int kind, long size) = (header.Bytes[0], header.UInt32(1));
        if (kind is < 1 or > 3)
            throw Faults.Damaged(builder.Path, $"has no table of events where its header says");
        int recordBytes = kind == 1 ? 8 : 19;
        long present = Math.Min(size, file.Length - table - HeaderBytes);
        Limits.Check(builder.Path, "marks", present / recordBytes, Limits.Marks);
        if (present < size)
            builder.Warn("truncated-record", $"its table of events is cut short, so its last marks are unknown.");

        (double rate, long samples) = (builder.Signals[0].Rate, builder.Signals[0].SampleCount);
        double? rejectedFrom = null;
        void EndRejection(double end)
        {
            if (rejectedFrom is { } from)
                builder.Add(new(from, end - from, "BAD_rejected"));
            rejectedFrom = null;
        }

        foreach (BinaryFields record in BinaryFields.Read(file, table + HeaderBytes, (int)present).Records(recordBytes))
        {
            // An event points to the end of its sample in the file: in bytes or, in the third kind, in samples.
            long position = kind == 3 ? (long)record.UInt32(4) * frameBytes : record.UInt32(4);
            long next = (position - firstSample) / frameBytes;
            double time = Math.Max(0, next - 1) / rate;
            int action = record.Bytes[3] >> 4;
            if (action == Pause)
                builder.Breaks.Add(next);
            if (action == Reject)
                rejectedFrom ??= time;
            if (action == Accept)
                EndRejection(time);
            if (action is not (Reject or Accept) || record.UInt16(0) > 0)
                builder.Add(new(time, 0, TextOf(record)));
        }

        EndRejection(samples / rate);
    }

    private static string TextOf(BinaryFields entry) => (entry.UInt16(0), entry.Bytes[3] & 15, entry.Bytes[2]) switch
    {
        (0, > 0 and int button, _) => FormattableString.Invariant($"Response/R{button}"),
        (0, _, > 0 and byte key) => FormattableString.Invariant($"Keyboard {key}"),
        (ushort stimulus, _, _) => FormattableString.Invariant($"{stimulus}"),
    };
}
