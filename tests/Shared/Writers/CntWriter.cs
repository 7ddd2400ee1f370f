namespace EegML.Testing;

/// <summary>Writes a simulated continuous Neuroscan file.</summary>
internal sealed record CntWriter(IReadOnlyList<string> Labels, int Rate, IReadOnlyList<float[]> Microvolts)
{
    public int Width { get; init; } = 2;

    public double Step { get; init; } = 0.01;

    /// <summary>Samples of one channel that are stored together.</summary>
    public int Run { get; init; } = 1;

    public int StatedSamples { get; init; }

    public string Patient { get; init; } = "";

    public byte TableKind { get; init; } = 2;

    public (int Sample, ushort Stimulus, byte Flags)[] Events { get; init; } = [];

    public string Write(string path)
    {
        const short Baseline = 7;
        byte[] data = HeaderBytes.Stored(Microvolts, Width, Step, Baseline, Run);
        int start = 900 + 75 * Labels.Count, frame = Width * Labels.Count, size = TableKind == 1 ? 8 : 19;
        byte[] header = new byte[start].WithText(0, "Version 3.0").WithText(21, Patient).WithText(121, Patient)
            .With(370, (ushort)Labels.Count).With(376, (ushort)Rate).With(864, StatedSamples)
            .With(886, start + data.Length).With(894, Run == 1 ? 1 : Run * Width);
        foreach ((int i, string label) in Labels.Index())
        {
            int at = 900 + 75 * i;
            header.WithText(at, label).With(at + 47, Baseline).With(at + 59, (float)(Step * 102.4)).With(at + 71, 2f);
        }

        byte[] table = new byte[9 + size * Events.Length].With(0, TableKind).With(1, size * Events.Length);
        foreach ((int i, (int sample, ushort stimulus, byte flags)) in Events.Index())
        {
            int at = 9 + size * i, end = start + (sample + 1) * frame;
            table.With(at, stimulus).With(at + 3, flags).With(at + 4, TableKind == 3 ? (end + frame - 1) / frame : end);
        }

        File.WriteAllBytes(path, [.. header, .. data, .. table]);
        return path;
    }
}
