using System.Text;

namespace EegML.Data.Formats.Uci;

/// <summary>Opens a trial, a subject's folder or a subject's archive of the UCI EEG Database. Each trial is a segment.</summary>
internal static class UciReader
{
    private const int HeadBytes = 1024;
    private const double PublishedRate = 256;

    public static Recording Open(RecordingBuilder builder)
    {
        builder.Format = "UCI";
        List<UciFile> found = UciFiles.Find(builder.Path);
        if (Directory.Exists(builder.Path))
        {
            builder.Files.Clear();
            builder.Files.AddRange(found.ConvertAll(file => file.Path));
        }

        (List<UciFile> files, double rate) = ReadHeads(builder, found);

        // Parsing is the cost, so it waits for a read. Two trials give the shape, in case one of them is cut short.
        var trials = new UciTrial?[files.Count];
        UciTrial shape = trials[0] = UciTrial.Read(files[0]);
        if (files.Count > 1 && (trials[1] = UciTrial.Read(files[1])) is var second && Size(second) > Size(shape))
            shape = second;
        Limits.Check(builder.Path, "samples", Size(shape) * files.Count, Limits.SamplesInMemory);
        foreach (string label in shape.Labels)
            builder.Signals.Add(new(label, Units.Microvolts, rate, (long)shape.Length * files.Count) { Kind = KindOf(label) });
        builder.CutIntoTrials(Math.Max(1, shape.Length), (long)shape.Length * files.Count);
        return builder.Build(new UciSamples(builder, files, trials, shape));
    }

    private static long Size(UciTrial trial) => (long)trial.Labels.Count * trial.Length;

    private static ChannelKind? KindOf(string label) => label switch
    {
        "X" or "Y" => ChannelKind.Eog,
        "nd" => ChannelKind.Other,
        _ => null,
    };

    private static (List<UciFile> Files, double Rate) ReadHeads(RecordingBuilder builder, List<UciFile> found)
    {
        List<UciFile> files = [];
        List<string> empty = [], marked = [];
        double? rate = null;
        byte[] buffer = new byte[HeadBytes];
        foreach (UciFile file in found)
        {
            int length = file.Unpack(buffer);
            string[] lines = Encoding.UTF8.GetString(buffer, 0, length).TrimStart('\uFEFF').Split('\n', StringSplitOptions.TrimEntries);
            if (length < HeadBytes && Array.TrueForAll(lines, line => line is "" or ['#', ..]))
            {
                empty.Add(Path.GetFileName(file.Path));
                continue;
            }

            files.Add(file);
            string[] words = string.Join(' ', Array.FindAll(lines, line => line.StartsWith('#')))
                .Split([' ', ','], StringSplitOptions.RemoveEmptyEntries);
            if (Array.IndexOf(words, "err") >= 0)
                marked.Add(Path.GetFileName(file.Path));
            if (RateIn(words) is { } stated && (rate ??= stated) != stated)
                throw Faults.In(file.Path, $"has a rate of {stated:G6} Hz, and the trials before it {rate:G6} Hz. Keep only trials of one rate.");
        }

        if (files.Count == 0)
            throw Faults.In(builder.Path, $"holds no samples: every trial in it is empty. Leave it out.");
        if (empty.Count > 0)
            builder.Warn("empty-trials", $"{empty.Count} of {found.Count} trials hold no samples and were left out: {Faults.Some(empty)}.");
        if (marked.Count > 0)
            builder.Warn(
                "marked-trials", $"{marked.Count} of {found.Count} trials are marked 'err'. Their samples were kept: {Faults.Some(marked)}.");
        return (files, rate ?? builder.Options.Rate ?? PublishedRate);
    }

    // The interval is rounded to a microsecond: 3.906 ms stands for 256 Hz.
    private static double? RateIn(string[] words)
    {
        if (Array.IndexOf(words, "msecs") is not (> 0 and int at) || Numbers.Parse(words[at - 1]) is not ({ } interval and > 0))
            return null;
        double whole = Math.Round(1000 / interval);
        return Math.Abs(1000 / whole - interval) < 0.001 ? whole : 1000 / interval;
    }
}
