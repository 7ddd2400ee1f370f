namespace EegML.Testing;

/// <summary>Writes a simulated Micromed file. A label such as <c>Fp1-G2</c> gives both inputs.</summary>
internal sealed record TrcWriter(IReadOnlyList<string> Labels, int Rate, IReadOnlyList<float[]> Samples)
{
    private static readonly string[] Zones =
    [
        "ORDER", "LABCOD", "NOTE", "FLAGS", "TRONCA", "IMPED_B", "IMPED_E", "MONTAGE", "COMPRESS", "AVERAGE",
        "HISTORY", "DVIDEO", "EVENT A", "EVENT B", "TRIGGER",
    ];

    public int Width { get; init; } = 2;

    /// <summary>The bits in use, if fewer than the width has.</summary>
    public int? Bits { get; init; }

    /// <summary>The largest sample that can be stored.</summary>
    public int Peak { get; init; } = 200;

    public short Unit { get; init; }

    public string Patient { get; init; } = "";

    public (int Sample, string Text)[] Notes { get; init; } = [];

    public (int Sample, ushort Code)[] Triggers { get; init; } = [];

    public (int Original, int Stored)[] Pieces { get; init; } = [];

    public double Step => (double)Peak / Zero;

    private long Zero => 1L << ((Bits ?? 8 * Width) - 1);

    public string Write(string path)
    {
        byte[] header = new byte[416].WithText(0, "* MICROMED  Brain-Quick file *").WithText(64, Patient)
            .WithText(128, "\u0003\u0004\u0077\u0010").With(142, (ushort)Labels.Count)
            .With(144, (ushort)(Labels.Count * Width)).With(146, (ushort)Rate).With(148, (ushort)Width)
            .With(175, (byte)4);
        var body = new List<byte>();
        foreach ((int i, string name) in Zones.Index())
        {
            byte[] zone = Zone(name);
            int at = 176 + 16 * i;
            header.WithText(at, name.PadRight(8)).With(at + 8, header.Length + body.Count).With(at + 12, zone.Length);
            body.AddRange(zone);
        }

        header.With(138, header.Length + body.Count);
        File.WriteAllBytes(path, [.. header, .. body, .. HeaderBytes.Stored(Samples, Width, Step, Zero)]);
        return path;
    }

    // The electrodes are described in reverse, after an unused one. Each list ends in spare records.
    private byte[] Zone(string name) => name switch
    {
        "ORDER" => [.. Labels.SelectMany((_, i) => BitConverter.GetBytes((ushort)(Labels.Count - i))), 0, 0],
        "LABCOD" => [.. new byte[128], .. Labels.Reverse().SelectMany(Electrode)],
        "NOTE" => [.. Notes.SelectMany(x => new byte[44].With(0, x.Sample).WithText(4, x.Text)), .. new byte[44]],
        "TRONCA" => [.. Pieces.SelectMany(x => new byte[8].With(0, x.Original).With(4, x.Stored)), .. new byte[8]],
        "TRIGGER" => [.. Triggers.SelectMany(x => new byte[6].With(0, x.Sample).With(4, x.Code)), .. Spare(6)],
        _ => new byte[12],
    };

    private static IEnumerable<byte> Spare(int count) => Enumerable.Repeat((byte)0xFF, count);

    private byte[] Electrode(string label)
    {
        string[] inputs = (label + "-").Split('-');
        return new byte[128].WithText(2, inputs[0]).WithText(8, inputs[1]).With(18, (uint)(2 * Zero - 1))
            .With(22, (uint)Zero).With(26, -Peak).With(30, Peak).With(34, Unit).With(44, (ushort)1);
    }
}
