using EegML.Data;
using EegML.Preparation;
using EegML.Settings;
using EegML.Signals;

namespace EegML.Studies.Inspection;

/// <summary>One channel. Its deviation is null when its unit is unknown or it has no sample.</summary>
public sealed record ChannelSummary(
    string Label,
    string Name,
    ChannelKind Kind,
    double Rate,
    long Samples,
    double? StdMicrovolts,
    long MissingSamples,
    string? UnknownUnit,
    bool Bad);

/// <summary>One recording: its format, its length in seconds, its gapless stretches and its channels.</summary>
public sealed record RecordingSummary(
    string Format, double Seconds, int Segments, bool Epoched, IReadOnlyList<ChannelSummary> Channels) : Summary
{
    private const int BlockValues = 1 << 21;

    /// <summary>
    /// The annotations and events, counted by kind. Their free text is left out, as it may hold a name.
    /// </summary>
    public IReadOnlyList<MarkCount> Marks { get; init; } = [];

    /// <summary>What the file states about how it was recorded.</summary>
    public HeaderFacts Stated { get; init; } = new();

    /// <summary>The seconds in each state, such as eyes closed or asleep. They add up to its length.</summary>
    public IReadOnlyDictionary<string, double> States { get; init; } = new Dictionary<string, double>();

    /// <summary>The seconds that <see cref="MarkSettings.Rest"/> would use.</summary>
    public double RestSeconds { get; init; }

    internal static RecordingSummary Of(string path, ReadOptions options, MarkSettings marks)
    {
        using Recording stored = new RecordingSource(path, options).Open();
        Recording recording = CommonReference.Of(stored);
        var channels = new ChannelSummary[recording.Channels.Count];
        foreach (var alike in Enumerable.Range(0, channels.Length)
            .GroupBy(index => (recording.Channels[index].Rate, recording.Channels[index].SampleCount)))
            Measure(recording, [.. alike], channels);
        var states = StateTimeline.Of(recording, marks);
        return new(recording.Format, recording.Duration, recording.Segments.Count, recording.IsEpoched, channels)
        {
            Kind = "recording",
            Path = path,
            Warnings = recording.Warnings,
            Marks = MarkCounts.Of(recording.Marks, marks.Words),
            Stated = recording.Facts,
            States = states.Seconds(),
            RestSeconds = Math.Round(Spans.Without(states.Rest, states[RecordingState.Bad]).Seconds(), 3),
        };
    }

    internal override IEnumerable<string[]> Facts() =>
    [
        ["Recording", Path],
        ["Format", Format],
        ["Duration", $"{Prose.Number(Seconds)} s" + (Segments > 1 ? $" in {Segments} {(Epoched ? "trials" : "stretches with gaps between")}" : "")],
        ["Channels", string.Join(", ", Channels.GroupBy(channel => channel.Kind, (kind, same) => $"{same.Count()} {SettingNames.Value(kind)}"))],
        ["Marks", MarkCounts.Text(Marks)],
        ["States", MarkFindings.States([States])],
        ["Usable as rest", $"{Prose.Number(RestSeconds, "0.#")} s"],
        ["Stated", string.Join(", ", StatedFacts())],
    ];

    internal override TextTable Table() => new(
        ["Label", "Name", "Kind", "Rate (Hz)", "Samples", "SD (uV)", "Notes"],
        [
            .. Channels.Select(one => (string[])
            [
                one.Label, one.Name, SettingNames.Value(one.Kind), Prose.Number(one.Rate), Prose.Number(one.Samples),
                one.StdMicrovolts is double sd ? Prose.Number(sd, "0.00") : "",
                string.Join(", ", Remarks(one)),
            ]),
        ]);

    private IEnumerable<string> StatedFacts()
    {
        (string Name, double? Hertz)[] frequencies =
        [
            ("high-pass", Stated.HighPass),
            ("low-pass", Stated.LowPass),
            ("notch", Stated.Notch),
            ("mains", Stated.Mains),
        ];
        foreach ((string name, double? hertz) in frequencies.Where(frequency => frequency.Hertz > 0))
            yield return $"{name} {Prose.Number(hertz.GetValueOrDefault())} Hz";
        if (Stated.Reference is string reference)
            yield return $"reference {reference}";
    }

    private static void Measure(Recording recording, int[] indices, ChannelSummary[] summaries)
    {
        long length = recording.Channels[indices[0]].SampleCount;
        int block = Math.Max(1, BlockValues / indices.Length);
        using var samples = new Pooled<float>(block * indices.Length);
        var moments = new (long Count, double Origin, double Sum, double Squares)[indices.Length];
        for (long start = 0; start < length; start += block)
        {
            int count = (int)Math.Min(block, length - start);
            recording.Read(indices, start, count, samples.Span[..(count * indices.Length)]);
            for (int i = 0; i < indices.Length; i++)
            {
                ref var own = ref moments[i];
                foreach (float sample in samples.Span.Slice(i * count, count))
                {
                    if (!float.IsFinite(sample))
                        continue;

                    // Sums about the first sample stay precise under a large offset.
                    double offset = sample - (own.Count == 0 ? own.Origin = sample : own.Origin);
                    own = (own.Count + 1, own.Origin, own.Sum + offset, own.Squares + offset * offset);
                }
            }
        }

        foreach ((int index, (long count, _, double sum, double squares)) in indices.Zip(moments))
        {
            Channel channel = recording.Channels[index];
            double? deviation = count == 0 || channel.UnknownUnit is not null ? null : Math.Sqrt(Math.Max(0, squares - sum * sum / count) / count);
            summaries[index] = new(
                channel.Label, channel.Name, channel.Kind, channel.Rate, length, deviation, length - count, channel.UnknownUnit, channel.IsBad);
        }
    }

    private static IEnumerable<string> Remarks(ChannelSummary channel)
    {
        if (channel.UnknownUnit is string unit)
            yield return unit.Length == 0 ? "no unit" : $"unit '{unit}'";
        if (channel.Bad)
            yield return "marked bad";
        if (channel.StdMicrovolts == 0)
            yield return "flat";
        if (channel.MissingSamples > 0)
            yield return $"{channel.MissingSamples} missing";
    }
}
