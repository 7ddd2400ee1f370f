using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;

namespace EegML.Studies.Figures;

/// <summary>A small picture given by the colour (0xRRGGBBAA) at each column and row. Maps are far smaller as pixels than as shapes.</summary>
internal sealed record Raster(int Columns, int Rows, Func<int, int, uint> Color)
{
    public byte[] Png()
    {
        using var pixels = new MemoryStream();
        using (var packer = new ZLibStream(pixels, CompressionLevel.Optimal, leaveOpen: true))
        {
            // Each row starts with its filter, 0 for none.
            var line = new byte[1 + 4 * Columns];
            for (int row = 0; row < Rows; row++)
            {
                for (int column = 0; column < Columns; column++)
                    BinaryPrimitives.WriteUInt32BigEndian(line.AsSpan(1 + 4 * column), Color(column, row));
                packer.Write(line);
            }
        }

        const byte BitDepth = 8, WithAlpha = 6;
        byte[] header = [.. Word((uint)Columns), .. Word((uint)Rows), BitDepth, WithAlpha, 0, 0, 0];
        return [0x89, .. "PNG\r\n\u001A\n"u8, .. Chunk("IHDR"u8, header), .. Chunk("IDAT"u8, pixels.ToArray()), .. Chunk("IEND"u8, [])];
    }

    private static byte[] Chunk(ReadOnlySpan<byte> type, byte[] data)
    {
        byte[] body = [.. type, .. data];
        return [.. Word((uint)data.Length), .. body, .. Word(Crc32.HashToUInt32(body))];
    }

    private static byte[] Word(uint value) => [(byte)(value >> 24), (byte)(value >> 16), (byte)(value >> 8), (byte)value];
}
