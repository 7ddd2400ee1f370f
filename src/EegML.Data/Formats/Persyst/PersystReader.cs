using System.Globalization;

namespace EegML.Data.Formats.Persyst;

/// <summary>Opens a Persyst recording by its .lay file.</summary>
internal sealed class PersystReader(RecordingBuilder builder, LayFile layout)
{
    private const string Info = "FileInfo";
    private const double SecondsInDay = 86_400;

    // Sample times come from the computer's clock, which jitters and drifts against the amplifier's.
    private const double JitterSeconds = 0.05, Drift = 1e-4;

    private static readonly string[] DateForms = ["yyyy.M.d H:m:s", "M/d/yyyy H:m:s", "d-M-yyyy H:m:s"];

    public static Recording Open(RecordingBuilder builder) => new PersystReader(builder, new(builder.Path)).Open();

    private Recording Open()
    {
        builder.Format = "Persyst";
        if (layout.IsOfOtherFormat)
            throw Faults.In(builder.Path, $"is Persyst's layout for a recording in another format. Give that file.");
        if (Numbers.ParseWhole(layout.Value(Info, "WaveformCount")) is not ({ } channels and > 0))
            throw Faults.Damaged(builder.Path, $"is not a valid Persyst layout: it gives no positive WaveformCount");
        Limits.Check(builder.Path, "channels", channels, Limits.Channels);
        SampleType type = layout.Value(Info, "DataType") switch
        {
            "0" => SampleType.Int16,
            "7" => SampleType.Int32,
            _ => throw Faults.In(builder.Path, $"has no DataType that can be read (0 or 7). Export it as EDF."),
        };
        if (Numbers.ParseWhole(layout.Value(Info, "HeaderLength") ?? "0") is not ({ } offset and >= 0))
            throw Faults.Damaged(builder.Path, $"its HeaderLength is not a whole number from 0 up");
        double rate = builder.RateOrOption(Numbers.Parse(layout.Value(Info, "SamplingRate")));

        string data = Companions.Find(builder, layout.Value(Info, "File"), "data file", ".dat")
            ?? throw Companions.Missing(builder.Path, ".dat");
        Placeholders.Refuse(data);
        (long samples, long rest) = Math.DivRem(DataFile.LengthOf(data) - offset, channels * type.Size());
        if (rest > 0)
        {
            builder.Warn(
                "truncated-record",
                $"its data file is cut short, or has other channels than the layout. {samples} samples were kept.");
        }

        AddSignals((int)channels, rate, samples);
        AddBreaks(rate);
        AddComments();
        builder.Facts = new() { Start = Start() };
        var shape = new MatrixShape((int)channels, samples, IsInterleaved: true);
        return builder.Build(new MatrixSamples(new DataFile(data), offset, type, isBigEndian: false, shape));
    }

    // Each entry is a label and its place in the data file, from 1.
    private void AddSignals(int channels, double rate, long samples)
    {
        string?[] labels = new string?[channels];
        foreach ((string label, string place) in layout.Entries("ChannelMap"))
        {
            if (Numbers.ParseWhole(place) is not ({ } number and > 0) || number > channels)
                throw Faults.Damaged(builder.Path, $"its [ChannelMap] does not fit its {channels} channels");
            labels[number - 1] ??= label;
        }

        double? gain = Numbers.Parse(layout.Value(Info, "Calibration"));
        string unit = gain is null ? "" : Units.Microvolts;
        foreach (string? label in labels)
            builder.Signals.Add(new(label ?? "", unit, rate, samples) { Gain = gain ?? 1 });
    }

    // Each entry is a sample and its time of day in seconds. Not every entry follows a pause.
    private void AddBreaks(double rate)
    {
        (long Sample, double Time)? before = null;
        foreach ((string key, string value) in layout.Entries("SampleTimes"))
        {
            if (Numbers.ParseWhole(key) is not { } sample || Numbers.Parse(value) is not { } time)
                throw Faults.Damaged(builder.Path, $"an entry of its [SampleTimes] is not a sample and a time");
            if (before is { } last)
            {
                double stored = (sample - last.Sample) / rate;
                double gap = time - last.Time - stored;
                double tolerance = Math.Max(JitterSeconds, 1.5 / rate) + Drift * stored;
                bool isMidnight = Math.Abs(gap + SecondsInDay) <= tolerance;
                if (Math.Abs(gap) > tolerance && !isMidnight)
                    builder.Breaks.Add(sample);
            }

            before = (sample, time);
        }
    }

    // Start and duration in seconds of stored signal, two codes, and a text that may hold commas.
    private void AddComments()
    {
        int unread = 0;
        foreach (string line in layout.Lines("Comments"))
        {
            string[] fields = line.Split(',', 5);
            if (fields.Length == 5 && Numbers.Parse(fields[0]) is { } start && Numbers.Parse(fields[1]) is { } length)
                builder.Add(new(start, length, fields[4].TrimStart(' ')));
            else
                unread++;
        }

        if (unread > 0)
            builder.Warn("unread-sidecar", $"{unread} lines of its [Comments] have no time, and were left out.");
    }

    private DateTime? Start()
    {
        string text = $"{layout.Value("Patient", "TestDate")} {layout.Value("Patient", "TestTime")}";
        return DateTime.TryParseExact(text, DateForms, CultureInfo.InvariantCulture, default, out DateTime at)
            ? HeaderFacts.Moment(at.Year, at.Month, at.Day, at.Hour, at.Minute, at.Second)
            : null;
    }
}
