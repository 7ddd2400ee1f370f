using System.Text;
using static System.Buffers.Binary.BinaryPrimitives;

namespace EegML.Torch;

/// <summary>Edits the table of symbol versions that a 64-bit little-endian ELF library asks its dependencies for.</summary>
internal static class ElfVersionNeeds
{
    private const uint VersionNeedsSection = 0x6FFFFFFE;
    private const byte WeakFlag = 2;

    /// <summary>Marks one version as optional. Returns false if the image is damaged or does not ask for that version.</summary>
    public static bool MakeWeak(byte[] image, string version)
    {
        try
        {
            int flags = FindFlags(image, Encoding.ASCII.GetBytes(version + '\0'));
            if (flags >= 0)
                image[flags] |= WeakFlag;
            return flags >= 0;
        }
        catch (Exception error) when (error is ArgumentOutOfRangeException or OverflowException)
        {
            return false;
        }
    }

    // Offsets are those of Elf64_Ehdr, Elf64_Shdr, Elf64_Verneed and Elf64_Vernaux.
    private static int FindFlags(byte[] image, byte[] name)
    {
        int Half(int at) => ReadUInt16LittleEndian(image.AsSpan(at));
        int Word(int at) => checked((int)ReadUInt32LittleEndian(image.AsSpan(at)));
        int Offset(int at) => checked((int)ReadUInt64LittleEndian(image.AsSpan(at)));
        int Section(int index) => checked(Offset(0x28) + index * Half(0x3A));

        if (!image.AsSpan().StartsWith("\u007FELF\u0002\u0001"u8))
            return -1;
        foreach (int section in Enumerable.Range(0, Half(0x3C)).Select(Section))
        {
            if (ReadUInt32LittleEndian(image.AsSpan(section + 4)) != VersionNeedsSection)
                continue;
            int strings = Offset(Section(Word(section + 0x28)) + 0x18);
            for (int need = Offset(section + 0x18), nextNeed = 1; nextNeed != 0; need += nextNeed = Word(need + 12))
            {
                for (int entry = need + Word(need + 8), nextEntry = 1; nextEntry != 0; entry += nextEntry = Word(entry + 12))
                {
                    if (image.AsSpan(strings + Word(entry + 8)).StartsWith(name))
                        return entry + 4;
                }
            }
        }

        return -1;
    }
}
