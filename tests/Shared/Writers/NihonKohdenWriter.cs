using System.Globalization;

namespace EegML.Testing;

/// <summary>Writes a simulated Nihon Kohden recording with its three companions.</summary>
internal sealed record NihonKohdenWriter(
    IReadOnlyList<string> Labels, params (int Rate, IReadOnlyList<float[]> Microvolts)[] Blocks)
{
    public const double Step = 3200.0 / 32768;

    public string Patient { get; init; } = "";

    /// <summary>Whether the one block is stored as an EEG-1200 does.</summary>
    public bool IsExtended { get; init; }

    public (double Start, string Text)[] Marks { get; init; } = [];

    private string Device => IsExtended ? "EEG-1200A V01.00" : "EEG-1100C V01.00";

    public string Write(string path)
    {
        const int Control = 0xB0, Extension = 0x200, SecondExtension = 0x240;
        byte[] head = Head(IsExtended ? 0x400 : 0x140).With(0x92, Control).With(Control + 17, (byte)Blocks.Length);
        var body = new List<byte>();
        foreach ((int index, (int rate, IReadOnlyList<float[]> channels)) in Blocks.Index())
        {
            head.With(Control + 18 + 20 * index, head.Length + body.Count);
            body.AddRange(new byte[39].With(0, (byte)1).WithText(20, "\u0019\u0004\u0003\u0016")
                .With(26, (ushort)(rate | 0xC000)).With(28, channels[0].Length * 10 / rate)
                .With(38, (byte)(IsExtended ? 1 : channels.Count)));
            if (IsExtended)
            {
                body.AddRange(new byte[10]);
                head.With(0x3EE, Extension).With(Extension + 17, (byte)1).With(Extension + 18, SecondExtension)
                    .With(SecondExtension + 20, head.Length + body.Count);
                body.AddRange(new byte[72].With(68, channels.Count));
            }

            for (int input = 0; input < channels.Count; input++)
                body.AddRange(new byte[10].With(0, input));
            body.AddRange(HeaderBytes.Stored([.. channels, new float[channels[0].Length]], 2, Step, 32768));
        }

        File.WriteAllBytes(path, [.. head, .. body]);
        File.WriteAllLines(
            Path.ChangeExtension(path, ".21E"),
            ["[SYSTEM_SETUP]", "SystemReference=C3,C4", "[ELECTRODE]", .. Labels.Select((x, i) => $"{i:0000}={x}")]);
        File.WriteAllBytes(Path.ChangeExtension(path, ".PNT"), Head(1700).WithText(1582, Patient));
        File.WriteAllBytes(Path.ChangeExtension(path, ".LOG"), Log());
        return path;
    }

    private byte[] Head(int size) => new byte[size].WithText(0, Device).WithText(0x81, Device).With(0x91, (byte)1);

    private byte[] Log()
    {
        const int First = 0x280;
        int twin = First + 20 + 45 * Marks.Length;
        byte[] log = Head(2 * twin - First).With(0x92, First).With(0x92 + 22 * 20, twin)
            .With(First + 18, (byte)Marks.Length).With(twin + 18, (byte)Marks.Length);
        foreach ((int i, (double start, string text)) in Marks.Index())
        {
            string time = TimeSpan.FromSeconds(start).ToString("hhmmssffffff", CultureInfo.InvariantCulture);
            string padded = text.PadRight(40, '\0');
            log.WithText(First + 20 + 45 * i, padded[..20] + time[..6]);
            log.WithText(twin + 20 + 45 * i, padded[20..] + "0000" + time[6..]);
        }

        return log;
    }
}
