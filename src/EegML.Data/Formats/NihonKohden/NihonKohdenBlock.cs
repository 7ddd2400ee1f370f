namespace EegML.Data.Formats.NihonKohden;

/// <summary>One run of recording in a Nihon Kohden .EEG file.</summary>
/// <param name="Inputs">The number of each channel's amplifier input.</param>
/// <param name="Rate">Samples a second.</param>
/// <param name="Offset">Where the samples begin in the file.</param>
/// <param name="Samples">Samples a channel.</param>
/// <param name="Start">When the run began.</param>
internal sealed record NihonKohdenBlock(int[] Inputs, int Rate, long Offset, long Samples, DateTime? Start)
{
    /// <summary>Where the .EEG and .LOG files count their blocks. A list of the blocks' addresses follows.</summary>
    public const int DirectoryAt = 0x91;

    /// <summary>The size of an entry in a list of addresses.</summary>
    public const int EntryBytes = 20;

    private const int HeaderBytes = 39, InputBytes = 10, ExtensionPointerAt = 0x3EE;

    /// <summary>Numbers stored for each moment: the channels, and then a word of flags.</summary>
    public int Width => Inputs.Length + 1;

    public double Seconds => (double)Samples / Rate;

    private long FrameBytes => 2L * Width;

    /// <summary>The blocks in the order of time, cut to what the file holds.</summary>
    public static List<NihonKohdenBlock> ReadAll(RecordingBuilder builder)
    {
        using var file = new DataFile(builder.Path);
        long[] addresses = [.. Addresses(file, DirectoryAt).SelectMany(control => Addresses(file, control + 17))];
        bool isExtensible = BinaryFields.Read(file, 0, 8).Bytes.SequenceEqual("EEG-1200"u8);
        long extension = isExtensible ? BinaryFields.Read(file, ExtensionPointerAt, 4).UInt32(0) : 0;
        if (extension > 0)
            return [ReadExtended(builder, file, addresses, extension)];

        var blocks = new List<NihonKohdenBlock>();
        long end = 0;
        bool isCut = false;
        foreach (long address in addresses)
        {
            isCut = address + HeaderBytes > file.Length;
            if (isCut)
                break;
            if (address < end)
                throw Faults.Damaged(builder.Path, $"its blocks of samples overlap");
            NihonKohdenBlock block = Read(builder.Path, file, address);
            long present = (file.Length - block.Offset) / block.FrameBytes;
            blocks.Add(block with { Samples = Math.Min(block.Samples, present) });
            end = block.Offset + block.Samples * block.FrameBytes;
            isCut = present < block.Samples;
            if (isCut)
                break;
        }

        if (isCut)
            builder.Warn("truncated-record", $"is cut short. The samples that are there were kept.");
        return blocks;
    }

    // A count of one byte, and then the entries.
    private static long[] Addresses(DataFile file, long at)
    {
        int count = BinaryFields.Read(file, at, 1).Bytes[0];
        BinaryFields list = BinaryFields.Read(file, at + 1, count * EntryBytes);
        return [.. list.Records(EntryBytes).Select(entry => (long)entry.UInt32(0))];
    }

    private static NihonKohdenBlock Read(string path, DataFile file, long address)
    {
        BinaryFields header = BinaryFields.Read(file, address, HeaderBytes);

        // The two highest bits of the rate are flags.
        int rate = header.UInt16(26) & 0x3FFF;
        int channels = header.Bytes[38];
        if (rate == 0 || channels == 0)
            throw Faults.Damaged(path, $"the block of samples at byte {address} has no rate or no channels");
        BinaryFields list = BinaryFields.Read(file, address + HeaderBytes, channels * InputBytes);
        int[] inputs = [.. list.Records(InputBytes).Select(input => (int)input.Bytes[0])];
        long tenthsOfSeconds = header.UInt32(28);
        long offset = address + HeaderBytes + list.Bytes.Length;
        return new(inputs, rate, offset, tenthsOfSeconds * rate / 10, StartOf(header));
    }

    // The EEG-1200 has too many inputs for the old header, which it keeps only for the rate and the time. Two
    // pointers lead to the real list of channels, and the samples run from there to the end of the file.
    private static NihonKohdenBlock ReadExtended(RecordingBuilder builder, DataFile file, long[] old, long extension)
    {
        if (old.Length != 1 || Addresses(file, extension + 17) is not [long control])
        {
            throw Faults.In(
                builder.Path, $"is an EEG-1200 file with several blocks, which is not read. Export it as EDF.");
        }

        long address = BinaryFields.Read(file, control + 20, 4).UInt32(0);
        int channels = BinaryFields.Read(file, address + 68, 2).UInt16(0);
        Limits.Check(builder.Path, "channels", channels, Limits.Channels);
        BinaryFields list = BinaryFields.Read(file, address + 72, channels * InputBytes);
        NihonKohdenBlock block = Read(builder.Path, file, old[0]) with
        {
            Inputs = [.. list.Records(InputBytes).Select(input => (int)input.UInt16(0))],
            Offset = address + 72 + list.Bytes.Length,
        };
        (long samples, long rest) = Math.DivRem(file.Length - block.Offset, block.FrameBytes);
        if (rest > 0)
            builder.Warn("truncated-record", $"ends within a sample. {samples} whole samples were kept.");
        return block with { Samples = samples };
    }

    // Year to second, as two decimal digits in each byte.
    private static DateTime? StartOf(BinaryFields header)
    {
        int Part(int index) => 10 * (header.Bytes[20 + index] >> 4) + (header.Bytes[20 + index] & 15);
        int century = Part(0) >= 85 ? 1900 : 2000;
        return HeaderFacts.Moment(century + Part(0), Part(1), Part(2), Part(3), Part(4), Part(5));
    }
}
