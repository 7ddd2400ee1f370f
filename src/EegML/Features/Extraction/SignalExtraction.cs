using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;
using EegML.Data;
using EegML.Features;
using EegML.Preparation;
using EegML.Settings;

namespace EegML.Extraction;

/// <summary>All that is kept of one recording under one plan.</summary>
internal sealed record RecordingFeatures(
    RecordingHeader Header, RecordingQuality Quality, FeaturePart[] Parts, bool WasCached)
{
    /// <summary>Why the recording's channels do not fit the plan, where that is no error.</summary>
    public string? Misfit { get; init; }
}

/// <summary>Everything that is wanted from recordings under one plan. Each recording is read once, and each extractor runs once.</summary>
internal sealed class SignalExtraction
{
    // A shorter recording is read too soon to need progress of its own.
    private const double LongSeconds = 600;

    private readonly List<(RowLevel Level, BoundExtractor Extractor, string Fingerprint)> _parts = [];
    private readonly Lazy<string> _fingerprint;

    public SignalExtraction(SignalPlan plan)
    {
        Chain = new(plan);
        _fingerprint = new(() => SettingsWriter.Fingerprint(plan) + CodeStamp.Of(plan));
    }

    public CleaningChain Chain { get; }

    /// <summary>
    /// Whether a person who does not fit the plan is merely absent, as other members of a vote can decide.
    /// </summary>
    public bool MayLackPeople { get; set; }

    /// <summary>The features of each subject, once they have been extracted.</summary>
    public SubjectFeatures[] Subjects { get; set; } = [];

    /// <summary>Asks for features before the extraction. The table can be read after it.</summary>
    public FeatureTable Request(RowLevel level, IReadOnlyList<Extractor> extractors)
    {
        if (extractors.FirstOrDefault(extractor => !Yields(extractor)) is { } other)
        {
            throw new EegInputException($"The feature {other.TypeName} needs recordings, and this cohort is a table of "
                + "features. Remove what asks for it, or write 'columns' in its place.");
        }

        int[] parts = [.. extractors.Select(extractor => PartOf(level, extractor))];
        return new(this, level, extractors, parts, FeatureSet.UniqueNames(parts.Select(part => _parts[part].Extractor)));
    }

    /// <summary>Asks for one row a person, unless the input has no such feature, as a table has no spectrum.</summary>
    public FeatureTable? RequestIfYielded(Extractor extractor) =>
        Yields(extractor) ? Request(RowLevel.Subject, [extractor]) : null;

    public RowLevel LevelOf(int part) => _parts[part].Level;

    /// <param name="header">The recording's header, whose channels fit the plan unless people may be lacking.</param>
    /// <param name="open">Gives the recording, which the caller owns. It is not called when the cache has everything.</param>
    /// <param name="cache">The cache, if any.</param>
    /// <param name="content">What identifies the recording's samples in the cache.</param>
    /// <param name="cancellation">Stops a long recording between batches.</param>
    public RecordingFeatures Run(RecordingHeader header, Func<Recording> open, FeatureCache? cache, string content, CancellationToken cancellation)
    {
        if (MayLackPeople && RecordingFit.ChannelFault(Chain.Plan, header) is string misfit)
            return new(header, new QualityTally().Close(), [], WasCached: true) { Misfit = misfit };

        // The task tells the recording's state, and is no part of its content.
        string task = header.Source.ValueOf(NamePart.Task) ?? "";
        string Key(string part) => FeatureCache.Key(content, task, _fingerprint.Value, part);
        RecordingQuality? quality = cache?.Read(Key("quality")) is byte[] json
            ? SettingsReader.Read<RecordingQuality>(SettingsJson.Parse(json), "cache")
            : null;
        FeaturePart?[] parts = [.. _parts.Select(part => cache?.Read(Key(part.Fingerprint)) is byte[] entry ? Decode(entry) : null)];
        int[] missing = [.. Enumerable.Range(0, parts.Length).Where(part => parts[part] is null)];
        if (quality is not null && missing.Length == 0)
            return new(header, quality, parts!, WasCached: true);

        PartBuilder[] builders = Array.ConvertAll(missing, part => new PartBuilder(_parts[part].Level, _parts[part].Extractor));
        double seconds = header.Duration, secondsRead = 0;
        quality = EpochReader.Read(open(), Chain, FeatureSet.BatchEpochs(Chain.Layout), epochs =>
        {
            cancellation.ThrowIfCancellationRequested();
            AddBatch(builders, epochs);
            secondsRead += epochs.Length / Chain.Layout.EpochSize * Chain.Layout.Seconds;
            if (seconds > LongSeconds)
                Watch.Report("Reading a recording, in seconds", (long)secondsRead, (long)seconds);
        });
        for (int i = 0; i < missing.Length; i++)
        {
            FeaturePart part = parts[missing[i]] = builders[i].Close();
            cache?.Write(Key(_parts[missing[i]].Fingerprint), Encode(part));
        }

        cache?.Write(Key("quality"), Encoding.UTF8.GetBytes(SettingsWriter.Fingerprint(quality)));
        return new(header, quality, parts!, WasCached: false);
    }

    private bool Yields(Extractor extractor) => Chain.Plan.Input.HasSignal || extractor is ColumnsExtractor;

    private int PartOf(RowLevel level, Extractor extractor)
    {
        string fingerprint = $"{(int)level} {SettingsWriter.Fingerprint(extractor)}{CodeStamp.Of(extractor)}";
        if (_parts.FindIndex(part => part.Fingerprint == fingerprint) is >= 0 and int index)
            return index;
        _parts.Add((level, new(extractor, Chain.Layout), fingerprint));
        return _parts.Count - 1;
    }

    private void AddBatch(PartBuilder[] builders, ReadOnlyMemory<float> epochs)
    {
        void Add(RowLevel level, ReadOnlyMemory<float> samples)
        {
            using var batch = new EpochBatch(Chain.Layout, samples);
            foreach (PartBuilder builder in builders)
            {
                if (builder.Level == level)
                    builder.Add(batch);
            }
        }

        Add(RowLevel.Subject, epochs);
        for (int start = 0; start < epochs.Length; start += Chain.Layout.EpochSize)
            Add(RowLevel.Epoch, epochs.Slice(start, Chain.Layout.EpochSize));
    }

    private static byte[] Encode(FeaturePart part) => [.. BitConverter.GetBytes(part.Seconds), .. MemoryMarshal.AsBytes(part.Values.AsSpan())];

    private static FeaturePart Decode(byte[] entry) =>
        new(MemoryMarshal.Cast<byte, float>(entry.AsSpan(sizeof(double))).ToArray(), BitConverter.ToDouble(entry));

    private sealed class PartBuilder(RowLevel level, BoundExtractor extractor)
    {
        private readonly FeatureSums _sums = new(extractor);
        private readonly List<float> _values = [];
        private double _seconds;

        public RowLevel Level => level;

        public void Add(EpochBatch batch)
        {
            long start = Stopwatch.GetTimestamp();
            _sums.Add(batch);
            if (level == RowLevel.Epoch)
                _sums.MoveTo(_values);
            _seconds += Stopwatch.GetElapsedTime(start).TotalSeconds;
        }

        public FeaturePart Close()
        {
            _sums.MoveTo(_values);
            return new([.. _values], _seconds);
        }
    }
}
