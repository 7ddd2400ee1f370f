using System.Buffers.Binary;

namespace EegML.Data.Formats;

/// <summary>A piece of a little-endian header, whose fields are read by their place in it.</summary>
internal readonly struct BinaryFields(ReadOnlyMemory<byte> bytes)
{
    public ReadOnlySpan<byte> Bytes => bytes.Span;

    public static BinaryFields Read(DataFile file, long position, int count)
    {
        byte[] bytes = new byte[count];
        file.Read(position, bytes);
        return new(bytes);
    }

    public short Int16(int at) => BinaryPrimitives.ReadInt16LittleEndian(Bytes[at..]);

    public ushort UInt16(int at) => BinaryPrimitives.ReadUInt16LittleEndian(Bytes[at..]);

    public int Int32(int at) => BinaryPrimitives.ReadInt32LittleEndian(Bytes[at..]);

    public uint UInt32(int at) => BinaryPrimitives.ReadUInt32LittleEndian(Bytes[at..]);

    public float Single(int at) => BinaryPrimitives.ReadSingleLittleEndian(Bytes[at..]);

    /// <summary>The bytes of a text field, up to its first zero.</summary>
    public ReadOnlySpan<byte> TextBytes(int at, int length)
    {
        ReadOnlySpan<byte> field = Bytes.Slice(at, length);
        return field.IndexOf((byte)0) is >= 0 and int end ? field[..end] : field;
    }

    public string Text(int at, int length) => TextDecoding.Field(TextBytes(at, length)).Trim(' ');

    /// <summary>The whole records of one size that the piece holds.</summary>
    public IEnumerable<BinaryFields> Records(int size)
    {
        for (int at = 0; at + size <= bytes.Length; at += size)
            yield return new(bytes.Slice(at, size));
    }
}
