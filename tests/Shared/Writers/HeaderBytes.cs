using System.Runtime.InteropServices;
using System.Text;

namespace EegML.Testing;

/// <summary>Fills in the fields of a little-endian header.</summary>
internal static class HeaderBytes
{
    public static byte[] With<T>(this byte[] bytes, int at, T value)
        where T : unmanaged
    {
        MemoryMarshal.Write(bytes.AsSpan(at), in value);
        return bytes;
    }

    /// <summary>Each letter is one byte, so that a test can spell text of any code page.</summary>
    public static byte[] WithText(this byte[] bytes, int at, string text)
    {
        Encoding.Latin1.GetBytes(text, bytes.AsSpan(at));
        return bytes;
    }

    /// <summary>The samples as whole numbers of a width, in runs from each channel in turn.</summary>
    public static byte[] Stored(IReadOnlyList<float[]> channels, int width, double step, long zero = 0, int run = 1)
    {
        byte[] bytes = new byte[channels.Count * channels[0].Length * width];
        for (int channel = 0; channel < channels.Count; channel++)
        {
            for (int i = 0; i < channels[0].Length; i++)
            {
                long number = (long)Math.Round(channels[channel][i] / step) + zero;
                int at = ((i / run * channels.Count + channel) * run + i % run) * width;
                for (int part = 0; part < width; part++)
                    bytes[at + part] = (byte)(number >> 8 * part);
            }
        }

        return bytes;
    }
}
