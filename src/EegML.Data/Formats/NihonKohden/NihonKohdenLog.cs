using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace EegML.Data.Formats.NihonKohden;

/// <summary>Reads the marks of a .LOG file. Their times count the seconds recorded, without the pauses.</summary>
internal static class NihonKohdenLog
{
    private const int RecordBytes = 45, TextBytes = 20;

    // Each block may have a twin this many entries on, with the rest of each text and the fraction of its second.
    private const int TwinDistance = 22;

    private static Encoding ShiftJis => CodePagesEncodingProvider.Instance.GetEncoding(932)!;

    public static List<Mark> Read(string path, ReadOptions options)
    {
        using var file = new DataFile(path);
        if (!NihonKohdenReader.HasSignature(DataFile.Head(path, 16)))
            throw Faults.Damaged(path, $"does not begin as a Nihon Kohden log does");
        int blocks = BinaryFields.Read(file, NihonKohdenBlock.DirectoryAt, 1).Bytes[0];
        var entries = new List<(double Start, byte[] Text)>();
        for (int block = 0; block < blocks; block++)
        {
            BinaryFields[] records = Records(file, block) ?? throw Faults.Damaged(path, $"lacks a block of its marks");
            BinaryFields[]? twins = blocks <= TwinDistance ? Records(file, block + TwinDistance) : null;
            for (int i = 0; i < records.Length; i++)
                entries.Add(Entry(path, records[i], twins?.Length == records.Length ? twins[i] : null));
        }

        bool isJapanese = options.CodePage is null && entries.Exists(entry => IsJapanese(entry.Text));
        string Decode(byte[] text) => isJapanese ? ShiftJis.GetString(text) : TextDecoding.Field(text);
        return entries.ConvertAll(entry => new Mark(entry.Start, 0, Decode(entry.Text).Trim(' ')));
    }

    // Shift-JIS begins kana and the common kanji with bytes that other code pages hardly use. An accented letter may
    // pass for one such character, but not for two in a row.
    private static bool IsJapanese(byte[] bytes)
    {
        if (Utf8.IsValid(bytes) || !bytes.AsSpan().ContainsAnyInRange((byte)0x81, (byte)0x9F))
            return false;
        bool[] isWide = [.. ShiftJis.GetString(bytes).Select(letter => letter is >= '\u3041' and <= '\u9FFF')];
        return isWide.AsSpan().IndexOf([true, true]) >= 0;
    }

    private static BinaryFields[]? Records(DataFile file, int block)
    {
        long entry = NihonKohdenBlock.DirectoryAt + 1 + block * NihonKohdenBlock.EntryBytes;
        long address = entry + 4 <= file.Length ? BinaryFields.Read(file, entry, 4).UInt32(0) : 0;
        if (address == 0 || address + 20 > file.Length)
            return null;
        int count = BinaryFields.Read(file, address + 18, 1).Bytes[0];
        return [.. BinaryFields.Read(file, address + 20, count * RecordBytes).Records(RecordBytes)];
    }

    private static (double Start, byte[] Text) Entry(string path, BinaryFields record, BinaryFields? twin)
    {
        int hhmmss = SixDigits(record, TextBytes) ?? throw Faults.Damaged(path, $"has a mark with no time");
        int seconds = 3600 * (hhmmss / 10_000) + 60 * (hhmmss / 100 % 100) + hhmmss % 100;
        byte[] text = record.TextBytes(0, TextBytes).ToArray();
        return twin is { } rest
            ? (seconds + (SixDigits(rest, 24) ?? 0) / 1e6, [.. text, .. rest.TextBytes(0, TextBytes)])
            : (seconds, text);
    }

    private static int? SixDigits(BinaryFields record, int at) =>
        int.TryParse(record.Bytes.Slice(at, 6), NumberStyles.None, CultureInfo.InvariantCulture, out int number)
            ? number
            : null;
}
