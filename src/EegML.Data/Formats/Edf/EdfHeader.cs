namespace EegML.Data.Formats.Edf;

/// <summary>One signal's entry in an EDF header, with the byte at which its samples begin in each data record.</summary>
internal sealed record EdfSignal(string Label, string Unit, int Samples, int Position)
{
    public double? PhysicalMinimum { get; init; }

    public double? PhysicalMaximum { get; init; }

    public double? DigitalMinimum { get; init; }

    public double? DigitalMaximum { get; init; }

    public string Filters { get; init; } = "";

    /// <summary>Whether it only fills the records of a file of events, as Neuracle's does.</summary>
    public bool IsDummy => Samples == 0 || Label.StartsWith("Empty Event", StringComparison.OrdinalIgnoreCase);

    public bool IsAnnotations =>
        Label.StartsWith("EDF Annotation", StringComparison.OrdinalIgnoreCase)
        || Label.StartsWith("BDF Annotation", StringComparison.OrdinalIgnoreCase);
}

/// <summary>
/// An EDF or BDF header. The patient and recording fields are never decoded, and no message quotes a field.
/// </summary>
internal sealed class EdfHeader
{
    private const int BlockBytes = 256;

    public EdfHeader(string path, DataFile file)
    {
        if (file.Length < BlockBytes)
            throw Faults.Damaged(path, $"has {file.Length} bytes, too few for an EDF header");
        byte[] head = new byte[BlockBytes];
        file.Read(0, head);
        Type = head[0] == 0xFF ? SampleType.Int24 : SampleType.Int16;
        string variant = Field(head, 192, 5).ToUpperInvariant();
        Format = (head[0] == 0xFF ? "BDF" : "EDF") + (variant is [_, 'D', 'F', '+', 'C' or 'D'] ? variant[3..] : "");
        TrialSamples = EdfWriter.TrialSamplesIn(Field(head, 88, 80));
        StartText = Field(head, 168, 16);
        StatedHeaderBytes = Numbers.ParseWhole(Field(head, 184, 8));
        StatedRecords = Numbers.ParseWhole(Field(head, 236, 8));
        RecordSeconds = Numbers.Parse(Field(head, 244, 8));

        if (Numbers.ParseWhole(Field(head, 252, 4)) is not ({ } count and > 0))
            throw Faults.Damaged(path, $"is not a valid EDF or BDF file: the number of signals (header bytes 252 to 255) is no positive number");
        Limits.Check(path, "signals", count, Limits.Channels);
        DataStart = BlockBytes * ((int)count + 1);
        if (file.Length < DataStart)
            throw Faults.Damaged(path, $"ends inside its header, which needs {DataStart} bytes for {count} signals");
        byte[] table = new byte[DataStart - BlockBytes];
        file.Read(BlockBytes, table);

        Signals = new EdfSignal[count];
        for (int i = 0; i < Signals.Length; i++)
        {
            Signals[i] = ReadSignal(path, table, i);
            RecordBytes += Signals[i].Samples * Type.Size();
        }
    }

    public string Format { get; }

    public SampleType Type { get; }

    /// <summary>The start date and time, which must reach no output.</summary>
    public string StartText { get; }

    /// <summary>The length of each trial, in a file of separate trials that we wrote.</summary>
    public long? TrialSamples { get; }

    public long? StatedHeaderBytes { get; }

    public long? StatedRecords { get; }

    public double? RecordSeconds { get; }

    public int DataStart { get; }

    public int RecordBytes { get; }

    public EdfSignal[] Signals { get; }

    public bool HasAnnotations => Array.Exists(Signals, signal => signal.IsAnnotations && signal.Samples > 0);

    public static bool HasSignature(ReadOnlySpan<byte> head) =>
        head.Length >= BlockBytes && ((head[0] == 0xFF && head[1..].StartsWith("BIOSEMI"u8))
            || (head.StartsWith("0       "u8) && !head[..BlockBytes].Contains((byte)'\n')));

    // The standard asks for ASCII padded with spaces; real headers hold UTF-8, Latin-1 and zero bytes.
    private static string Field(byte[] bytes, int start, int width)
    {
        ReadOnlySpan<byte> field = bytes.AsSpan(start, width).Trim(" \0"u8);
        if (field.IndexOf((byte)0) is >= 0 and int end)
            field = field[..end];
        return TextDecoding.Field(field).Trim();
    }

    private EdfSignal ReadSignal(string path, byte[] table, int index)
    {
        // The table holds one field of every signal, then the next field.
        string Text(int offset, int width) => Field(table, offset * Signals.Length + index * width, width);

        if (Numbers.ParseWhole(Text(216, 8)) is not ({ } samples and >= 0))
            throw Faults.Damaged(path, $"the header gives no valid number of samples a record for signal {index + 1}");
        Limits.Check(path, "bytes in a data record", RecordBytes + samples * Type.Size(), Limits.RecordBytes);
        return new EdfSignal(Text(0, 16), Text(96, 8), (int)samples, RecordBytes)
        {
            PhysicalMinimum = Numbers.Parse(Text(104, 8)),
            PhysicalMaximum = Numbers.Parse(Text(112, 8)),
            DigitalMinimum = Numbers.Parse(Text(120, 8)),
            DigitalMaximum = Numbers.Parse(Text(128, 8)),
            Filters = Text(136, 80),
        };
    }
}
