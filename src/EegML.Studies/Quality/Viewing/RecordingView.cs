using EegML.Cleaning;
using EegML.Data;
using EegML.Preparation;
using EegML.Signals;

namespace EegML.Studies;

/// <summary>
/// Gives any window of a recording of any length, raw and cleaned, in bounded memory and with no temporary file.
/// </summary>
/// <remarks>
/// Threads may share it. <see cref="Raw"/> reads its window alone and never waits for cleaning. The other methods
/// first search the whole file for marks and calibration signals, once.
/// </remarks>
public sealed class RecordingView : IDisposable
{
    private const int MostWindowValues = 1 << 23;
    private const double MostWindowSeconds = 600;

    private readonly Lock _rawLock = new();
    private readonly Lock _cleanedLock = new();
    private readonly Recording _forRaw;
    private readonly Recording _forCleaning;
    private readonly Recording _unmended;
    private readonly CleaningChain _chain;
    private readonly BlockReader _raw;
    private readonly CleanedBlocks _cleaned;
    private readonly SignalLayout _rawLayout;
    private readonly long _samples;
    private bool _isClosed;

    /// <summary>Opens a recording, to be cleaned as the experiment's first pipeline does.</summary>
    /// <remarks>
    /// The recording keeps its own channels and rate, unless the experiment sets them. An evaluation takes those that
    /// the whole cohort has in common.
    /// </remarks>
    /// <exception cref="EegInputException">It cannot be read, or does not fit the settings.</exception>
    public RecordingView(RecordingSource source, Experiment experiment)
    {
        ArgumentNullException.ThrowIfNull(experiment);
        if (!CanShow(source))
            throw new EegInputException($"{source.Path}: holds features, and no signal to show. Give a recording.");
        _forRaw = source.Open();
        try
        {
            var header = RecordingHeader.Of(new(Path.GetFileName(source.Path), null, source), source, _forRaw);
            _chain = new(Plan(header, experiment));
            SignalPlan shown = _chain.Plan with { Channels = [.. _chain.Plan.Channels.Where(one => !one.Auxiliary)] };
            _unmended = CommonReference.Of(new WithBadChannels(_forRaw));
            (_raw, _rawLayout) = (new(_unmended, shown), shown.InputLayout);
            (Duration, _samples) = (header.Duration, _raw.Length(new(0, header.Duration)));
            BadElectrodes = [.. Electrodes.Where(name => header.Find(name) is { IsBad: true })];
            _forCleaning = source.Open();
            _cleaned = new(_forCleaning, _chain);
        }
        catch
        {
            _forRaw.Dispose();
            throw;
        }
    }

    /// <summary>Seconds of stored signal.</summary>
    public double Duration { get; }

    /// <summary>The channels that are analysed.</summary>
    public IReadOnlyList<string> Electrodes => [.. _rawLayout.Names];

    /// <summary>Those that the recording or a reviewer marks as bad. They stay out of the raw average.</summary>
    public IReadOnlyList<string> BadElectrodes { get; }

    /// <summary>Whether the electrodes give any pair of <see cref="TraceMontage.Bipolar"/>.</summary>
    public bool HasBipolar => Pairs(_rawLayout) is not null;

    /// <summary>The most seconds that one window holds. A longer one is cut to this.</summary>
    public double LongestWindow => Math.Min(MostWindowSeconds, MostWindowValues / (Rate * _rawLayout.Channels.Count));

    private double Rate => _chain.Plan.Rate;

    /// <summary>Whether it is a signal, and not some rows of a feature table.</summary>
    public static bool CanShow(RecordingSource source)
    {
        ArgumentNullException.ThrowIfNull(source);
        return source.Part is not { HoldsFeatures: true };
    }

    /// <summary>A window as it was recorded, less the drift below 0.5 Hz.</summary>
    public TraceWindow Raw(double start, double seconds, TraceMontage montage = TraceMontage.Average)
    {
        (long first, int count) = Samples(start, seconds);
        long margin = (long)(Drift.SettlingSeconds * Rate), from = Math.Max(0, first - margin);
        int length = (int)(Math.Min(_samples, first + count + margin) - from), skipped = (int)(first - from);
        lock (_rawLock)
        {
            ObjectDisposedException.ThrowIf(_isClosed, this);
            RawBlock read = _raw.Read(new(0, Duration), from, length, measuresLineNoise: false);
            using SignalBlock wide = read.Signal;
            RestoreDamage(read, from);
            Drift.Remove(wide, [0..length], Rate, Drift.UsualEdge);
            using SignalBlock window = wide.Copy(skipped..(skipped + count));
            return Derive(window, _rawLayout, first, montage, BadElectrodes);
        }
    }

    /// <summary>A window after cleaning, with what was rejected and rebuilt in it.</summary>
    /// <exception cref="EegInputException">The recording cannot be read or cleaned.</exception>
    public TraceWindow Cleaned(
        double start, double seconds, TraceMontage montage = TraceMontage.Average, CancellationToken cancellation =
            default)
    {
        (long first, int count) = Samples(start, seconds);
        SignalChannel Described(string name) =>
            _rawLayout.Channels.Where(one => one.Name == name).DefaultIfEmpty(new(name, ChannelKind.Bipolar)).First();
        SignalLayout layout = _rawLayout with { Channels = [.. _chain.Layout.Channels.Select(Described)] };
        lock (_cleanedLock)
        {
            ObjectDisposedException.ThrowIf(_isClosed, this);
            using var window = new SignalBlock(layout.Channels.Count, count);
            List<CleaningRecord> records = _cleaned.Read(first, window, cancellation);
            List<Segment> rejected = Spans.Union(records.SelectMany(record => record.Rejected));
            return Derive(window, layout, first, montage, []) with
            {
                Rejected = Spans.Common(rejected, [new(first / Rate, count / Rate)]),
                Rebuilt = [.. records.SelectMany(record => record.BadElectrodes).Distinct()],
            };
        }
    }

    /// <summary>Each moment's state in order of time, such as "eyes closed" or "bad".</summary>
    public IReadOnlyList<(Segment Stretch, string State)> States()
    {
        lock (_cleanedLock)
            return [.. StateTimeline.Of(_forCleaning, _chain.Plan.Marks)
                .Parts.Select(part => (part.Span, part.State.Name()))];
    }

    /// <summary>The recording's marks, with the stretches that a reviewer has marked.</summary>
    public IReadOnlyList<Mark> Marks()
    {
        lock (_cleanedLock)
            return _forCleaning.Marks;
    }

    /// <summary>Closes the file, once the windows that are being read are done.</summary>
    public void Dispose()
    {
        lock (_cleanedLock)
        {
            lock (_rawLock)
            {
                _isClosed = true;
                _forRaw.Dispose();
                _forCleaning.Dispose();
            }
        }
    }

    private static SignalPlan Plan(RecordingHeader header, Experiment experiment)
    {
        Preprocessing settings = experiment.Plain();
        for (IReadOnlyList<Pipeline> level = experiment.Pipelines; level.Count > 0; level = level[0].Vote)
            settings = level[0].Over(settings);

        // The settings speak of the whole cohort, and may name channels that only others have.
        string[] names = [.. header.Channels.Select(channel => channel.Name)];
        string[] Own(IEnumerable<string> wanted) => [.. wanted.Where(name => ChannelLookup.Find(names, name) >= 0)];
        settings = settings with
        {
            Channels = settings.Channels is null ? null : Own(settings.Channels),
            ExcludeChannels = Own(settings.ExcludeChannels),
            MinChannels = null,
        };
        List<string> faults = [];
        SignalPlan? plan = SignalPlanner.Settle([header], settings, [], faults);
        return plan is not null && faults.Count == 0
            ? plan : throw EegInputException.Listing(header.Source.Path, faults);
    }

    private static CleaningKernel? Pairs(SignalLayout layout)
    {
        try
        {
            return new BipolarCleaning().Bind(layout);
        }
        catch (EegInputException)
        {
            return null;
        }
    }

    private (long First, int Count) Samples(double start, double seconds)
    {
        if (!double.IsFinite(start) || !(seconds > 0))
            throw new ArgumentException("A window needs a finite start, and more than 0 seconds.");
        long first = (long)Math.Clamp(Math.Round(start * Rate), 0, _samples - 1);
        return (first, (int)Math.Clamp(Math.Round(Math.Min(seconds, LongestWindow) * Rate), 1, _samples - first));
    }

    // The reader bridges flat and clipped samples, which a reviewer must see. A resampled channel stays bridged.
    private void RestoreDamage(RawBlock read, long from)
    {
        foreach ((int index, Channel channel) in _unmended.Channels.Index())
        {
            int row = Array.FindIndex([.. Electrodes], name => name == channel.Name);
            if (row < 0 || read.Scans[row] is not { Spoiled.Count: > 0 } || !RecordingFit.SameRate(channel.Rate, Rate))
                continue;
            float[] stored = new float[read.Signal.Length];
            _unmended.Read([index], from, stored.Length, stored);
            Span<float> shown = read.Signal[row];
            for (int i = 0; i < stored.Length; i++)
                shown[i] = float.IsFinite(stored[i]) ? stored[i] : shown[i];
        }
    }

    private TraceWindow Derive(
        SignalBlock block, SignalLayout layout, long first, TraceMontage montage, IReadOnlyList<string> bad)
    {
        TraceWindow Window(SignalBlock traces, SignalLayout names) => new(
            first / Rate, Rate, [.. names.Names],
                [.. Enumerable.Range(0, traces.ChannelCount).Select(i => traces[i].ToArray())]);
        if (montage == TraceMontage.Bipolar && Pairs(layout) is CleaningKernel pairs)
        {
            using SignalBlock derived = pairs.Apply(block, new(layout, block.Length));
            return Window(derived, pairs.Output);
        }

        int[] scalp = layout.IndicesWhere(channel => channel.Kind == ChannelKind.Eeg);
        int[] sound = Array.FindAll(scalp, row => !bad.Contains(layout.Channels[row].Name));
        if (sound.Length > 1)
            Referencing.SubtractMean(block.Samples, block.ChannelCount, sound, scalp);
        return Window(block, layout);
    }

    /// <summary>A reviewer must see a bad electrode, which is otherwise not read.</summary>
    private sealed class WithBadChannels(Recording inner) : DescribedRecording(inner)
    {
        public override IReadOnlyList<Channel> Channels { get; } =
            [.. inner.Channels.Select(channel => channel with { IsBad = false })];
    }
}
