namespace EegML.Data.Formats.Neuroscan;

/// <summary>Opens a continuous Neuroscan file: a header, the electrodes, the samples and a table of events.</summary>
internal static class CntReader
{
    private const int HeaderBytes = 900, ElectrodeBytes = 75;

    // Sensitivity times calibration is the microvolts in this many steps.
    private const double StepsPerSensitivity = 204.8;

    /// <summary>Whether the bytes begin as Neuroscan's files do, which holds for epochs and averages too.</summary>
    public static bool HasSignature(ReadOnlySpan<byte> head) => head.StartsWith("Version 3.0"u8);

    public static Recording Open(RecordingBuilder builder)
    {
        builder.Format = "Neuroscan CNT";
        using var file = new DataFile(builder.Path);

        // The place of the event table, which is the end of the samples, has 32 bits.
        Limits.Check(builder.Path, "bytes", file.Length, uint.MaxValue);
        BinaryFields header = BinaryFields.Read(file, 0, HeaderBytes);
        int channels = header.UInt16(370);
        if (channels == 0)
            throw Faults.Damaged(builder.Path, $"has no channels");
        Limits.Check(builder.Path, "channels", channels, Limits.Channels);
        BinaryFields electrodes = BinaryFields.Read(file, HeaderBytes, channels * ElectrodeBytes);

        long start = HeaderBytes + electrodes.Bytes.Length;
        long table = header.UInt32(886);
        bool hasTable = table >= start && table + CntEvents.HeaderBytes <= file.Length;
        long bytes = (table >= start ? Math.Min(table, file.Length) : file.Length) - start;
        long stated = header.UInt32(864);
        SampleType type = CntWidth.Find(builder.Path, file, start, bytes, channels, stated);

        // Older amplifiers store a run of each channel in turn. The header gives the run's bytes.
        int run = Math.Max(1, header.Int32(894) / type.Size());
        long samples = bytes / ((long)channels * type.Size() * run) * run;
        if (!hasTable)
            builder.Warn("truncated-record", $"ends without its table of events. {samples} samples were kept.");
        else if (stated > 0 && stated != samples)
            builder.Warn("record-count", $"the header gives {stated} samples, but {samples} are there. All were read.");

        double rate = builder.RateOrOption(header.UInt16(376) is > 0 and ushort hertz ? hertz : null);
        foreach (BinaryFields electrode in electrodes.Records(ElectrodeBytes))
            builder.Signals.Add(Describe(electrode, rate, samples));
        if (hasTable)
            CntEvents.Read(builder, file, table, start, channels * type.Size());

        var data = new DataFile(builder.Path);
        return builder.Build(run == 1
            ? new MatrixSamples(data, start, type, isBigEndian: false, new(channels, samples, IsInterleaved: true))
            : new CntRuns(data, start, type, channels, run));
    }

    private static Signal Describe(BinaryFields electrode, double rate, long samples)
    {
        (double baseline, double sensitivity, double calibration) =
            (electrode.Int16(47), electrode.Single(59), electrode.Single(71));
        double gain = sensitivity * calibration / StepsPerSensitivity;
        return new(electrode.Text(0, 10), Units.Microvolts, rate, samples)
        {
            Gain = gain,
            Offset = -baseline * gain,
            IsBad = electrode.Bytes[14] != 0,
        };
    }
}
