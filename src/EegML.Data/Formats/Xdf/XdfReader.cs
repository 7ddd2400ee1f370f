using System.Globalization;

namespace EegML.Data.Formats.Xdf;

/// <summary>
/// Opens the EEG stream of a Lab Streaming Layer recording, with the file's marker streams as its marks.
/// </summary>
internal sealed class XdfReader(RecordingBuilder builder, XdfFile file)
{
    private const double RateTolerance = 0.02;

    public static Recording Open(RecordingBuilder builder)
    {
        using var file = new XdfFile(builder.Path);
        return new XdfReader(builder, file).Open();
    }

    private static bool IsMarkers(XdfStream stream) => stream.Type is null
        || (stream.Rate == 0 && ChannelWords.KindOf(stream.Content) == ChannelKind.Trigger);

    private static float[][] Load(string path, int index, int length)
    {
        using var file = new XdfFile(path);
        file.ReadChunks();
        if (file.Streams.ElementAtOrDefault(index) is not { Type: { } type } stream)
            throw Faults.In(path, $"changed while it was read. Try again.");

        // The recorder may have added samples since the file was opened.
        float[][] channels = [.. Enumerable.Range(0, stream.Channels).Select(_ => new float[length])];
        float[] sample = new float[stream.Channels];
        int count = 0;
        stream.Read(file, (_, values) =>
        {
            type.Decode(values, sample);
            for (int i = 0; i < sample.Length && count < length; i++)
                channels[i][count] = sample[i];
            count++;
        });
        return count >= length ? channels : throw Faults.In(path, $"changed while it was read. Try again.");
    }

    private Recording Open()
    {
        builder.Format = "XDF";
        if (!file.ReadChunks())
            builder.Warn(
                "truncated-record", $"is cut short, as by a broken copy or recording. Its whole chunks were kept.");
        XdfStream eeg = Choose();
        Limits.Check(builder.Path, "channels", eeg.Channels, Limits.Channels);
        var stamps = new List<double>();
        eeg.Read(file, (time, _) =>
        {
            stamps.Add(
                double.IsFinite(time) ? time : throw Faults.Damaged(builder.Path, $"a sample's time is no number"));
            Limits.Check(builder.Path, "samples", (double)stamps.Count * eeg.Channels, Limits.SamplesInMemory);
        });
        int length = stamps.Count;
        double rate = builder.RateOrOption(eeg.Rate > 0 ? eeg.Rate : null);

        (string[] labels, string[] units, string[] types) =
            (eeg.OfChannels("label"), eeg.OfChannels("unit"), eeg.OfChannels("type"));
        for (int i = 0; i < eeg.Channels; i++)
            builder.Signals.Add(new(labels[i], units[i], rate, length) { Kind = ChannelWords.KindOf(types[i]) });
        Place(new(stamps, rate), rate);

        string path = Path.GetFullPath(builder.Path);
        int index = file.Streams.ToList().IndexOf(eeg);
        return builder.Build(new MemorySamples(() => Load(path, index, length)));
    }

    private XdfStream Choose()
    {
        XdfStream[] signals =
            [.. file.Streams.Where(stream => !IsMarkers(stream) && stream.Channels > 0 && HasSamples(stream))];
        XdfStream[] typed =
            Array.FindAll(signals, stream => stream.Content.Equals("EEG", StringComparison.OrdinalIgnoreCase));
        XdfStream[] candidates = builder.Options.Variable is { } name
            ? [.. signals.Where((stream, i) => name == $"{i + 1}"
                || stream.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))]
            : typed.Length > 0 ? typed : signals;
        if (signals.Length == 0)
            throw Faults.In(
                builder.Path, $"holds no stream with samples. Check that the amplifier's stream was recorded.");

        // A stream's name is chosen by the user or the device, and may hold a person's.
        string list = Faults.Some([.. signals.Select((stream, i) => FormattableString.Invariant(
            $"{i + 1} ({stream.Channels} channels at {stream.Rate:G6} Hz{(typed.Contains(stream) ? ", EEG" : "")})"))]);
        string how = Faults.HowToGive("variable");
        if (candidates is not [var only])
            throw Faults.In(
                builder.Path, $"it is unclear which stream is the EEG: {list}. Give its number or name {how}.");
        if (typed.Length == 0 && builder.Options.Variable is null)
            builder.Warn("stream-type",
                $"no stream with samples has the type EEG, so the only signal was taken for it: {list}.");
        return only;
    }

    private bool HasSamples(XdfStream stream) => stream.Chunks.Exists(chunk =>
    {
        ReadOnlySpan<byte> head = file.Read(chunk.Start, Math.Min(chunk.Length, 9));
        return XdfFile.TakeCount(ref head) != 0;
    });

    private void Place(XdfTimes times, double rate)
    {
        List<long> gaps = times.Gaps();
        builder.Breaks.AddRange(gaps);
        if (times.MeasuredRate(gaps) is { } measured && Math.Abs(measured - rate) > RateTolerance * rate)
        {
            builder.Warn(
                "rate-mismatch",
                $"its time stamps give {measured:G4} Hz, but the nominal {rate:G6} Hz was used. Were samples lost?");
        }

        var marks = new List<Mark>();
        foreach (XdfStream stream in file.Streams.Where(stream => IsMarkers(stream) && stream.Channels > 0))
            stream.Read(file, (time, values) => AddMarks(marks, stream, time, values));
        foreach (Mark mark in times.Place(marks, gaps))
            builder.Add(mark);
    }

    private void AddMarks(List<Mark> marks, XdfStream stream, double time, ReadOnlySpan<byte> values)
    {
        Span<double> code = stackalloc double[1];
        while (!values.IsEmpty && double.IsFinite(time))
        {
            int size = stream.Type?.Size() ?? (int)XdfFile.TakeCount(ref values).GetValueOrDefault();
            stream.Type?.Convert(values, code);
            string text = stream.Type is null
                ? TextDecoding.Field(values[..size]).Trim()
                : code[0].ToString(CultureInfo.InvariantCulture);
            if (text.Length > 0)
                marks.Add(new(time, 0, text));
            Limits.Check(builder.Path, "markers", marks.Count, Limits.Marks);
            values = values[size..];
        }
    }
}
