using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Unicode;

namespace EegML.Data;

/// <summary>Reads text as editors and spreadsheets save it: UTF-8, UTF-16 or UTF-32 by its mark, UTF-16 without one, else Windows-1252.</summary>
internal static class TextDecoding
{
    private const int SniffedBytes = 64 * 1024;

    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        (Encoding encoding, int markLength) = Detect(bytes, isWhole: true);
        return encoding.IsSingleByte ? DecodeMixed(bytes, encoding) : encoding.GetString(bytes[markLength..]);
    }

    /// <summary>
    /// A text inside a binary file: UTF-8, or else a character for each byte, from which a mark's code page is found.
    /// </summary>
    public static string Field(ReadOnlySpan<byte> bytes) =>
        (Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes);

    /// <summary>The text with each accented letter as one character. macOS stores it as two.</summary>
    public static string Composed(string text)
    {
        try
        {
            return Ascii.IsValid(text) ? text : text.Normalize();
        }
        catch (ArgumentException)
        {
            return text;
        }
    }

    /// <summary>Western text hardly ever has four accented letters or signs in a row; Cyrillic or CJK text read as Western does.</summary>
    public static bool LooksMisread(string text)
    {
        // Shift-JIS begins each katakana with the byte of this letter, and uses others that Windows-1252 lacks.
        if (text.AsSpan().Count('\u0192') > 1 || text.AsSpan().ContainsAnyInRange('\u0080', '\u009F'))
            return true;
        int run = 0;
        foreach (char letter in text)
        {
            if ((run = letter is >= '\u0080' and <= '\u00FF' ? run + 1 : 0) == 4)
                return true;
        }

        return false;
    }

    /// <summary>Opens a file of any size, and judges its encoding by its first 64 KB.</summary>
    public static StreamReader Open(string path)
    {
        // Sharing lets us read a table that a spreadsheet program holds open.
        var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        try
        {
            byte[] head = new byte[Math.Min(stream.Length, SniffedBytes)];
            int count = stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
            (Encoding encoding, int markLength) = Detect(head.AsSpan(0, count), isWhole: count == stream.Length);
            stream.Position = markLength;
            return new StreamReader(stream, encoding, detectEncodingFromByteOrderMarks: false, SniffedBytes);
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    private static (Encoding Encoding, int MarkLength) Detect(ReadOnlySpan<byte> bytes, bool isWhole) => bytes switch
    {
        [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3),
        [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
        [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
        [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
        [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
        _ => (UnmarkedUtf16(bytes) ?? (IsUtf8(bytes, isWhole) ? Encoding.UTF8 : Windows1252()), 0),
    };

    // A few bytes that were pasted in from another program do not spoil the UTF-8 around them.
    private static string DecodeMixed(ReadOnlySpan<byte> bytes, Encoding legacy)
    {
        char[] text = new char[bytes.Length];
        (int length, int strays) = (0, 0);
        for (ReadOnlySpan<byte> rest = bytes; !rest.IsEmpty;)
        {
            Utf8.ToUtf16(rest, text.AsSpan(length), out int read, out int written, replaceInvalidSequences: false);
            int stray = read < rest.Length ? legacy.GetChars(rest.Slice(read, 1), text.AsSpan(length + written)) : 0;
            rest = rest[(read + stray)..];
            (length, strays) = (length + written + stray, strays + stray);
        }

        // Legacy text forms a valid sequence only now and then, by chance.
        return bytes.Length - length >= strays ? new(text, 0, length) : legacy.GetString(bytes);
    }

    // Tables are mostly ASCII, so in UTF-16 one byte of most pairs is zero, and nearly always the same one.
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> bytes)
    {
        int pairs = Math.Min(bytes.Length, 512) / 2, little = 0, big = 0;
        for (int i = 0; i < pairs; i++)
        {
            (bool firstIsZero, bool secondIsZero) = (bytes[2 * i] == 0, bytes[(2 * i) + 1] == 0);
            little += secondIsZero && !firstIsZero ? 1 : 0;
            big += firstIsZero && !secondIsZero ? 1 : 0;
        }

        return 3 * Math.Max(little, big) <= pairs ? null : little > big ? Encoding.Unicode : Encoding.BigEndianUnicode;
    }

    private static bool IsUtf8(ReadOnlySpan<byte> bytes, bool isWhole) => isWhole
        ? Utf8.IsValid(bytes)
        : Utf8.ToUtf16(bytes, new char[bytes.Length], out _, out _, replaceInvalidSequences: false, isFinalBlock: false)
            != OperationStatus.InvalidData;

    // Kept out of its caller, which would otherwise load the code pages for every file.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Encoding Windows1252() => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
}
