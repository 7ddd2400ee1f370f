namespace EegML.Data.Formats.NihonKohden;

/// <summary>
/// Opens a Nihon Kohden recording by its .EEG file. The .PNT file describes the patient, and is never opened.
/// </summary>
internal static class NihonKohdenReader
{
    /// <summary>Whether the bytes begin with a recorder's name, as the .EEG file and most companions do.</summary>
    public static bool HasSignature(ReadOnlySpan<byte> head) =>
        head.StartsWith("EEG-1100"u8) || head.StartsWith("EEG-1200"u8) || head.StartsWith("EEG-2100"u8)
        || head.StartsWith("QI-403A"u8) || head.StartsWith("DAE-2100"u8);

    /// <summary>Whether an .eeg file is Nihon Kohden's by the files beside it, even if it is damaged.</summary>
    public static bool HasCompanions(string path) =>
        (Companions.WithExtension(path, ".21E") ?? Companions.WithExtension(path, ".PNT")) is not null;

    public static Recording Open(RecordingBuilder builder)
    {
        builder.Format = "Nihon Kohden";
        List<NihonKohdenBlock> blocks = NihonKohdenBlock.ReadAll(builder);
        NihonKohdenBlock[] kept = LongestSetup(builder, blocks);
        var samples = new JoinedSamples();
        var file = new DataFile(builder.Path);
        foreach (NihonKohdenBlock block in kept)
        {
            builder.Breaks.Add(samples.Length);
            var shape = new MatrixShape(block.Width, block.Samples, IsInterleaved: true);
            samples.Add(new MatrixSamples(file, block.Offset, SampleType.UInt16, false, shape), block.Samples);
        }

        builder.Facts = new() { Start = kept[0].Start };
        NihonKohdenInputs.Describe(builder, kept[0], samples.Length);
        AddMarks(builder, blocks, kept);
        return builder.Build(samples);
    }

    // The rate or the set of inputs may be changed during a pause, and a recording has only one of each.
    private static NihonKohdenBlock[] LongestSetup(RecordingBuilder builder, List<NihonKohdenBlock> blocks)
    {
        NihonKohdenBlock[] kept = blocks.GroupBy(block => (block.Rate, string.Join(',', block.Inputs)))
            .MaxBy(setup => setup.Sum(block => block.Seconds))?.ToArray()
            ?? throw Faults.Damaged(builder.Path, $"holds no samples");
        double lost = blocks.Except(kept).Sum(block => block.Seconds);
        if (lost > 0)
            builder.Warn("lost-samples", $"{lost:0.#} s have another rate or other inputs, and were left out.");
        return kept;
    }

    private static void AddMarks(RecordingBuilder builder, List<NihonKohdenBlock> blocks, NihonKohdenBlock[] kept)
    {
        if (Companions.Find(builder, null, "log", ".LOG") is not { } log)
        {
            builder.Warn("no-marker-file", $"its log (.LOG) is missing, so its marks are unknown.");
            return;
        }

        var keptSet = kept.ToHashSet();
        var leftOut = new List<(double Start, double Seconds)>();
        double elapsed = 0;
        foreach (NihonKohdenBlock block in blocks)
        {
            if (!keptSet.Contains(block))
                leftOut.Add((elapsed, block.Seconds));
            elapsed += block.Seconds;
        }

        // A mark in a block that was left out moves to the join, since the state that it names may still hold.
        foreach (Mark mark in NihonKohdenLog.Read(log, builder.Options).Where(mark => mark.Text.Length > 0))
        {
            double lostBefore = leftOut.Sum(block => Math.Clamp(mark.Start - block.Start, 0, block.Seconds));
            builder.Add(mark with { Start = mark.Start - lostBefore });
        }
    }
}
