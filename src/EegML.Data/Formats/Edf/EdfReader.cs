using System.Text;

namespace EegML.Data.Formats.Edf;

/// <summary>Opens EDF, EDF+ and BDF files.</summary>
internal static class EdfReader
{
    public static Recording Open(RecordingBuilder builder)
    {
        using var file = new DataFile(builder.Path);
        var header = new EdfHeader(builder.Path, file);
        builder.Format = header.Format;
        EdfSignal[] signals = Array.FindAll(header.Signals, signal => !signal.IsAnnotations && signal.Samples > 0);
        if (Array.TrueForAll(signals, signal => signal.IsDummy))
            throw Faults.In(builder.Path, $"holds only annotations, such as a hypnogram or events. Use the file that holds the signals.");

        long records = CountRecords(builder, header, file.Length);
        int most = signals.Max(signal => signal.Samples);
        double seconds =
            header.RecordSeconds is > 0 and double stated ? stated : RecordSecondsByOption(builder, signals);
        double fastest = Numbers.SnapRate(most / seconds);
        foreach (EdfSignal signal in signals)
            builder.Signals.Add(Describe(signal, signal.Samples == most ? fastest : fastest * signal.Samples / most, records));
        builder.Facts = EdfFacts.Of(header);
        if (header.TrialSamples is > 0 and long trial)
            builder.CutIntoTrials(trial, records * signals[0].Samples);

        bool isDiscontinuous = header.Format.EndsWith("+D", StringComparison.Ordinal);
        List<long> gaps = isDiscontinuous ? RecordsAfterGaps(builder, header, file, records, seconds, fastest) : [];
        foreach (long record in gaps)
            builder.Breaks.Add(record * signals[0].Samples);
        List<Mark> others = EdfEventFiles.Read(builder, header, records * seconds);
        if (header.HasAnnotations || others.Count > 0)
        {
            string path = Path.GetFullPath(builder.Path);
            builder.LateMarks = () => new EdfAnnotations(path, header, records, most / fastest).Read(gaps, others);
        }

        return builder.Build(new EdfSamples(new DataFile(builder.Path), header, signals));
    }

    // The given rate is that of the EEG, which most signals are. A wrong guess would shift every rhythm, so none is
    // made.
    private static double RecordSecondsByOption(RecordingBuilder builder, EdfSignal[] signals)
    {
        int usual = signals.CountBy(signal => signal.Samples).MaxBy(group => (group.Value, group.Key)).Key;
        const string Fault = "the duration of a data record (header bytes 244 to 251) is no positive number";
        string how = Faults.HowToGive("rate");
        double rate = builder.Options.Rate ?? throw Faults.In(
            builder.Path, $"{Fault}. Give the rate in Hz {how}. If a record lasts 1 s, as most do, it is {usual}.");
        return usual / rate;
    }

    private static long CountRecords(RecordingBuilder builder, EdfHeader header, long fileLength)
    {
        (long whole, long rest) = Math.DivRem(fileLength - header.DataStart, header.RecordBytes);
        if (whole == 0)
            throw Faults.Damaged(builder.Path, $"holds no whole data record after its header");
        if (header.StatedHeaderBytes is > 0 and long size && size != header.DataStart)
        {
            builder.Warn("record-count",
                $"declares a header of {size} bytes, but its signals need {header.DataStart}. That size was used.");
        }

        long stated = header.StatedRecords ?? -1;
        if (stated < whole)
        {
            string says = stated < 0 ? "no record count" : $"{stated} records";
            builder.Warn("record-count", $"the header gives {says}, as when a recording is not closed. All {whole} whole records were read.");
        }

        if (stated > whole || (rest > 0 && stated < whole))
            builder.Warn("truncated-record", $"is cut short, as by a broken copy or recording. Its {whole} whole records were kept.");
        return whole;
    }

    private static Signal Describe(EdfSignal signal, double rate, long records)
    {
        var described = new Signal(signal.Label, signal.Unit, rate, records * signal.Samples);
        if (signal is not { PhysicalMinimum: { } low, PhysicalMaximum: { } high, DigitalMinimum: { } least, DigitalMaximum: { } most })
            return described with { ScaleFault = "its physical or digital range is not a number" };
        if (most <= least)
            return described with { ScaleFault = "its digital maximum is not above its digital minimum" };

        // A physical maximum below the minimum inverts the signal. An equal one is what some writers give a flat channel.
        double gain = (high - low) / (most - least);
        return described with { Gain = gain, Offset = low - gain * least };
    }

    private static List<long> RecordsAfterGaps(
        RecordingBuilder builder, EdfHeader header, DataFile file, long records, double seconds, double rate)
    {
        EdfSignal clock = Array.Find(header.Signals, signal => signal.IsAnnotations && signal.Samples > 0)
            ?? throw Faults.Damaged(builder.Path, $"is marked as discontinuous but has no annotation signal to say where the gaps are");

        // Onsets are often rounded to a millisecond.
        double tolerance = Math.Max(0.5 / rate, 0.0011), previous = 0;
        Span<byte> text = stackalloc byte[Math.Min(40, clock.Samples * header.Type.Size())];
        var found = new List<long>();
        for (long record = 0; record < records; record++)
        {
            file.Read(header.DataStart + record * header.RecordBytes + clock.Position, text);
            int end = text.IndexOfAny((byte)20, (byte)21, (byte)0);
            double onset = Numbers.Parse(Encoding.Latin1.GetString(end < 0 ? text : text[..end]))
                ?? throw Faults.Damaged(builder.Path, $"data record {record + 1} has no onset time, so the gaps cannot be placed");
            if (record > 0 && Math.Abs(onset - previous - seconds) > tolerance)
                found.Add(record);
            previous = onset;
        }

        return found;
    }
}
