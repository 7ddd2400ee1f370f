using System.Buffers.Binary;

namespace EegML.Data.Formats.Matlab;

/// <summary>One tagged run of bytes in a version 5 file.</summary>
/// <param name="Type">The format's number for what the bytes are.</param>
/// <param name="Start">The first byte after the tag.</param>
/// <param name="Length">Bytes, without padding.</param>
/// <param name="Next">Where the following tag begins.</param>
internal readonly record struct Mat5Element(uint Type, long Start, long Length, long Next)
{
    public const uint Matrix = 14, Compressed = 15, Utf8 = 16;

    public long End => Start + Length;

    /// <summary>The type of the stored numbers, which may be narrower than the array's class. UTF-16 and UTF-32 count as numbers.</summary>
    public SampleType? NumberType => Type switch
    {
        1 => SampleType.Int8,
        2 => SampleType.UInt8,
        3 => SampleType.Int16,
        4 or 17 => SampleType.UInt16,
        5 => SampleType.Int32,
        6 or 18 => SampleType.UInt32,
        7 => SampleType.Float32,
        9 => SampleType.Float64,
        12 => SampleType.Int64,
        13 => SampleType.UInt64,
        _ => null,
    };
}

/// <summary>Reads the elements of a version 5 file, or of one unpacked variable.</summary>
internal sealed record Mat5Bytes(string Path, IByteSource Source, bool IsBigEndian, MatFile File)
{
    /// <summary>The element whose tag is at a position. It must end within its parent.</summary>
    public Mat5Element ElementAt(long position, long parentEnd)
    {
        if (position + 8 > parentEnd)
            throw Damaged("an array lacks one of its parts");
        Span<byte> tag = stackalloc byte[8];
        Source.Read(position, tag);
        if (IsBigEndian)
            SampleType.UInt32.SwapBytes(tag);
        uint type = BinaryPrimitives.ReadUInt32LittleEndian(tag);
        long length = BinaryPrimitives.ReadUInt32LittleEndian(tag[4..]);

        // Up to four bytes are packed into the tag itself.
        Mat5Element element = type >> 16 == 0
            ? new(type, position + 8, length, position + 8 + (length + 7) / 8 * 8)
            : new(type & 0xFFFF, position + 4, type >> 16, position + 8);
        return element.End <= Math.Min(parentEnd, element.Next) ? element : throw Damaged("an array is longer than the room that it has");
    }

    public byte[] Bytes(Mat5Element element)
    {
        Limits.Check(Path, "bytes in a name or text", element.Length, 8 * Limits.MatlabElements);
        byte[] bytes = new byte[element.Length];
        Source.Read(element.Start, bytes);
        return bytes;
    }

    public double[] Numbers(Mat5Element element)
    {
        SampleType type = element.NumberType ?? throw Damaged("an array has numbers of no known type");
        byte[] bytes = Bytes(element);
        if (IsBigEndian)
            type.SwapBytes(bytes);
        double[] numbers = new double[bytes.Length / type.Size()];
        type.Convert<double>(bytes, numbers);
        return numbers;
    }

    public EegInputException Damaged(string symptom) => Faults.Damaged(Path, $"{symptom}");
}
