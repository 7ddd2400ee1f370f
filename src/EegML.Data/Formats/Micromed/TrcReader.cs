using System.Globalization;
using System.Runtime.InteropServices;

namespace EegML.Data.Formats.Micromed;

/// <summary>Opens a Micromed TRC file of System 98, whose header (type 4) points to zones of records.</summary>
internal sealed class TrcReader(RecordingBuilder builder, DataFile file, BinaryFields header)
{
    private const int ZonesAt = 176, ZoneEntryBytes = 16, HeaderBytes = ZonesAt + 15 * ZoneEntryBytes;
    private const int ElectrodeBytes = 128, NoteBytes = 44, TriggerBytes = 6, PieceBytes = 8;

    // Places in the header's list of zones.
    private const int Order = 0, Electrodes = 1, Notes = 2, Pieces = 4, Triggers = 14;

    public static bool HasSignature(ReadOnlySpan<byte> head) =>
        head.StartsWith("* MICROMED"u8) || (head.Length > ZonesAt && head[ZonesAt..].StartsWith("ORDER   "u8));

    public static Recording Open(RecordingBuilder builder)
    {
        using var file = new DataFile(builder.Path);
        return new TrcReader(builder, file, BinaryFields.Read(file, 0, HeaderBytes)).Open();
    }

    private Recording Open()
    {
        builder.Format = "Micromed TRC";
        if (header.Bytes[175] != 4 || header.UInt16(150) != 0)
            throw Faults.In(builder.Path, $"is an old or compressed TRC file, which is not read. Export it as EDF.");
        SampleType type = header.UInt16(148) switch
        {
            1 => SampleType.UInt8,
            2 => SampleType.UInt16,
            4 => SampleType.Int32,
            _ => throw Faults.Damaged(builder.Path, $"its samples are not of 1, 2 or 4 bytes"),
        };
        BinaryFields[] electrodes = RecordedElectrodes();
        if (electrodes.Any(electrode => electrode.UInt16(44) != electrodes[0].UInt16(44)))
            throw Faults.In(builder.Path, $"has channels of several rates, which is not read. Export it as EDF.");
        double rate = (double)header.UInt16(146) * electrodes[0].UInt16(44);

        long start = header.UInt32(138);
        if (start < HeaderBytes)
            throw Faults.Damaged(builder.Path, $"its samples begin within its header");
        (long samples, long rest) = Math.DivRem(file.Length - start, electrodes.Length * type.Size());
        if (rest > 0)
            builder.Warn("truncated-record", $"ends within a sample. {samples} whole samples were kept.");

        bool isWide = type == SampleType.Int32;
        foreach (BinaryFields electrode in electrodes)
        {
            Signal signal = Describe(electrode, rate, samples);
            builder.Signals.Add(isWide ? signal : signal with { Offset = -signal.Gain * ZeroOf(electrode) });
        }

        AddMarks(rate, samples);

        // A file that was cut down to some stretches lists each one's first sample, in the original and here.
        builder.Breaks.AddRange(Zone(Pieces).Records(PieceBytes).Select(piece => (long)piece.UInt32(4)));
        builder.Facts = new() { Start = Start(header.Bytes[128..]) };

        var data = new DataFile(builder.Path);
        IByteSource bytes = isWide ? new CentredBytes(data, Array.ConvertAll(electrodes, ZeroOf)) : data;
        var shape = new MatrixShape(electrodes.Length, samples, IsInterleaved: true);
        return builder.Build(new MatrixSamples(bytes, start, type, isBigEndian: false, shape));
    }

    private BinaryFields Zone(int index)
    {
        int entry = ZonesAt + index * ZoneEntryBytes;
        (long start, long length) = (header.UInt32(entry + 8), header.UInt32(entry + 12));
        if (start + length > file.Length)
            throw Faults.Damaged(builder.Path, $"its header points past its end");
        Limits.Check(builder.Path, "bytes in a part of its header", length, Limits.HeaderBytes);
        return BinaryFields.Read(file, start, (int)length);
    }

    // The file describes every input of the amplifier, and lists the numbers of those that it holds.
    private BinaryFields[] RecordedElectrodes()
    {
        int channels = header.UInt16(142);
        Limits.Check(builder.Path, "channels", channels, Limits.Channels);
        BinaryFields[] all = [.. Zone(Electrodes).Records(ElectrodeBytes)];
        int[] numbers = [.. Zone(Order).Records(2).Take(channels).Select(entry => (int)entry.UInt16(0))];
        return channels > 0 && numbers.Length == channels && numbers.Max() < all.Length
            ? Array.ConvertAll(numbers, number => all[number])
            : throw Faults.Damaged(builder.Path, $"its list of electrodes does not fit its {channels} channels");
    }

    private static uint ZeroOf(BinaryFields electrode) => electrode.UInt32(22);

    private static Signal Describe(BinaryFields electrode, double rate, long samples)
    {
        (string positive, string negative) = (electrode.Text(2, 6), electrode.Text(8, 6));
        string label = positive.Length > 0 && negative.Length > 0 ? $"{positive}-{negative}" : positive;
        double steps = unchecked(electrode.UInt32(18) - electrode.UInt32(14)) + 1.0;
        double range = (double)electrode.Int32(30) - electrode.Int32(26);
        string unit = electrode.Int16(34) switch
        {
            -1 => "nV",
            0 => Units.Microvolts,
            1 => "mV",
            2 => "V",
            100 => "%",
            101 => "bpm",
            _ => "",
        };

        // MKR is the amplifier's square wave, whose steps are no events. Unit 102 is a plain number.
        bool isOther = positive.StartsWith("MKR", StringComparison.Ordinal) || electrode.Int16(34) == 102;
        return new(label, unit, rate, samples)
        {
            Gain = range / steps,
            Kind = isOther ? ChannelKind.Other : null,
            ScaleFault = steps > 1 ? null : "its digital range is empty",
        };
    }

    // Both zones have a fixed size. A spare note has no text or no sample, and a spare trigger no possible sample.
    private void AddMarks(double rate, long samples)
    {
        BinaryFields[] notes =
        [
            .. Zone(Notes).Records(NoteBytes).Where((note, i) => note.Bytes[4] != 0 && (i == 0 || note.UInt32(0) > 0)),
        ];
        foreach (BinaryFields note in notes)
            builder.Add(new(note.UInt32(0) / rate, 0, note.Text(4, 40)));
        foreach (BinaryFields trigger in Zone(Triggers).Records(TriggerBytes))
        {
            if (trigger.UInt32(0) is > 0 and uint sample && sample < samples)
                builder.Add(new(sample / rate, 0, trigger.UInt16(4).ToString(CultureInfo.InvariantCulture)));
        }
    }

    private static DateTime? Start(ReadOnlySpan<byte> date) =>
        HeaderFacts.Moment(1900 + date[2], date[1], date[0], date[3], date[4], date[5]);

    /// <summary>
    /// Whole rows of unsigned 32-bit samples, less each channel's zero. A float could not hold them as they are.
    /// </summary>
    private sealed class CentredBytes(IByteSource source, uint[] zeros) : IByteSource
    {
        public void Read(long position, Span<byte> destination)
        {
            source.Read(position, destination);
            Span<uint> numbers = MemoryMarshal.Cast<byte, uint>(destination);
            for (int i = 0; i < numbers.Length; i++)
                numbers[i] -= zeros[i % zeros.Length];
        }

        public void Dispose() => source.Dispose();
    }
}
