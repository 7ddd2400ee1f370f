namespace EegML.Data.Formats;

/// <summary>Collects what a reader finds, and applies the rules that all formats share: names, kinds, units, rates and segments.</summary>
internal sealed class RecordingBuilder(string path, ReadOptions options)
{
    private readonly List<Mark> _marks = [];

    public string Path => path;

    public ReadOptions Options => options;

    public string Format { get; set; } = "";

    public bool IsEpoched { get; set; }

    public List<Signal> Signals { get; } = [];

    /// <summary>The samples of the first signal at which a new segment begins, in any order.</summary>
    public List<long> Breaks { get; } = [];

    public List<string> Files { get; } = [path];

    public List<EegWarning> Warnings { get; } = [];

    /// <summary>What the header states. The number of signals is filled in if the reader leaves it out.</summary>
    public HeaderFacts Facts { get; set; } = new();

    /// <summary>Reads marks that lie spread through the file, when they are first asked for.</summary>
    public Func<List<Mark>>? LateMarks { get; set; }

    public bool HasMarks => _marks.Count > 0 || LateMarks is not null;

    /// <summary>Adds a mark, in seconds of stored signal and in any order. Trigger channels need none.</summary>
    public void Add(Mark mark)
    {
        _marks.Add(mark);
        Limits.Check(path, "marks", _marks.Count, Limits.Marks);
    }

    public List<Mark> AllMarks() => [.. _marks, .. LateMarks?.Invoke() ?? []];

    public void Warn(string code, FormattableString message) => Warnings.Add(new(code, $"{path}: {FormattableString.Invariant(message)}"));

    /// <summary>The file's own rate or, failing that, the user's.</summary>
    public double RateOrOption(double? rate) =>
        rate ?? options.Rate
            ?? throw Faults.In(path, $"states no sampling rate. Give it in Hz {Faults.HowToGive("rate")}.");

    /// <summary>Marks the recording as trials of one length.</summary>
    public void CutIntoTrials(long length, long samples)
    {
        Limits.Check(path, "trials", samples / length, Limits.Trials);
        IsEpoched = true;
        for (long start = length; start < samples; start += length)
            Breaks.Add(start);
    }

    public Recording Build(SampleSource source)
    {
        if (Signals.Count == 0 || Signals[0].SampleCount <= 0)
            throw Faults.Damaged(path, $"holds no samples");
        Limits.Check(path, "channels", Signals.Count, Limits.Channels);
        CheckRates();
        Facts = Facts with { SignalCount = Facts.SignalCount ?? Signals.Count };

        string[] labels = Labels();
        (string Name, ChannelKind Kind)[] identities = ChannelNames.Identify(labels);
        if (options.Cap is { } cap)
            NameByCap(cap, labels, identities);
        var channels = new Channel[labels.Length];
        var calibrations = new Calibration[labels.Length];
        for (int i = 0; i < channels.Length; i++)
        {
            Signal signal = Signals[i];
            var channel = new Channel(labels[i], identities[i].Name, signal.Kind ?? identities[i].Kind, signal.Rate, signal.SampleCount);
            (channels[i], calibrations[i]) = Calibrate(channel with { IsBad = signal.IsBad }, signal);
        }

        WarnOfUnknownUnits(channels);
        return new OpenedRecording(this, channels, Segments(), calibrations, source);
    }

    private static bool IsElectrode(Channel channel) => channel.Kind is ChannelKind.Eeg or ChannelKind.Bipolar or ChannelKind.Ear;

    private void CheckRates()
    {
        bool optionFits = false;
        foreach (Signal signal in Signals)
        {
            if (!Limits.IsRate(signal.Rate))
                throw Faults.Damaged(path, $"gives an impossible sampling rate of {signal.Rate:G6} Hz");
            optionFits |= options.Rate is not { } given || Math.Abs(given - signal.Rate) <= 1e-4 * given;
        }

        if (!optionFits)
            Warn("option-ignored", $"states its own rate of {Signals[0].Rate:G6} Hz, so the given {options.Rate:G6} Hz was not used.");
    }

    private string[] Labels()
    {
        string[] labels = [.. Signals.Select((signal, i) => signal.Label.Length > 0 ? signal.Label : $"Ch{i + 1}")];
        bool unnamed = Signals.TrueForAll(signal => signal.Label.Length == 0);
        string how = Faults.HowToGive("channelNames");
        if (options.ChannelNames is { Count: > 0 } given)
            return WithGivenNames(labels, given, how);
        if (unnamed)
            Warn("no-channel-names",
                $"names no channels, so they are numbered from Ch1 in the file's order. Give their names {how}.");
        return labels;
    }

    private void NameByCap(string name, string[] labels, (string Name, ChannelKind Kind)[] identities)
    {
        NumberedCap cap = NumberedCap.Find(name)
            ?? throw Faults.In(path, $"the given cap '{name}' is unknown. Give one of {NumberedCap.Choices}.");

        // A numbered net may name its reference.
        if (identities.Count(identity => NamesASite(identity.Name, identity.Kind)) > 1)
            Warn("option-ignored", $"names its own channels, so the given cap was not used.");
        else
            cap.Rename(path, labels, identities);
    }

    // The user names every channel, or just those that are EEG.
    private string[] WithGivenNames(string[] labels, IReadOnlyList<string> given, string how)
    {
        (string Name, ChannelKind Kind)[] identities = ChannelNames.Identify(labels);
        int[] all = [.. Enumerable.Range(0, labels.Length)];
        int[] eeg = Array.FindAll(all, i => (Signals[i].Kind ?? identities[i].Kind) == ChannelKind.Eeg);
        int[] named = given.Count == eeg.Length ? eeg : all;

        // A reader may have put the names in their places already.
        if (labels.Where(given.Contains).SequenceEqual(given))
            return labels;

        // Labels such as "EXG 1" name no site, so the user's names say more.
        if (Array.Exists(identities, identity => NamesASite(identity.Name, identity.Kind)))
        {
            IEnumerable<string> own = named.Select(i => ChannelNames.Standardize(labels[i]));
            if (!given.Select(ChannelNames.Standardize).SequenceEqual(own))
                Warn("option-ignored", $"names its own channels, so the given channel names were not used.");
            return labels;
        }

        if (given.Count != named.Length)
        {
            string count = $"{labels.Length} channels"
                + (eeg.Length < all.Length ? $" ({eeg.Length} of them EEG)" : "");
            throw Faults.In(
                path, $"has {count}, but {given.Count} names were given. Give one a channel, in order, {how}.");
        }

        for (int i = 0; i < named.Length; i++)
            labels[named[i]] = given[i].Trim();
        return labels;
    }

    private static bool NamesASite(string name, ChannelKind kind) => kind == ChannelKind.Bipolar || Montage.Position(name) is not null;

    private (Channel, Calibration) Calibrate(Channel channel, Signal signal)
    {
        bool notVoltage = Units.IsNotVoltage(signal.Unit);
        if (notVoltage && IsElectrode(channel))
            channel = channel with { Kind = ChannelKind.Other };
        double? factor = Units.ToMicrovolts(signal.Unit) ?? (notVoltage || options.Unit is null ? null : Units.ToMicrovolts(options.Unit));
        double gain = signal.Gain * (factor ?? 1), offset = signal.Offset * (factor ?? 1);
        if (signal is { ScaleFault: null, Gain: 0 } && Math.Abs(offset) < 1e30)
        {
            Warn("unscaled-channel", $"channel '{channel.Label}' has a range of zero in the header, so it is flat. It is marked as bad.");
            return (channel with { IsBad = true }, Calibration.Constant(offset));
        }

        bool representable = Math.Abs(gain) is > 1e-30 and < 1e30 && Math.Abs(offset) < 1e30;
        if (signal.ScaleFault is null && representable)
            return (factor is null ? channel with { UnknownUnit = signal.Unit } : channel, new Calibration(gain, offset));

        string fault = signal.ScaleFault ?? "its scale is out of range";
        if (channel.Kind is ChannelKind.Eeg or ChannelKind.Bipolar)
            throw Faults.Damaged(path, $"channel '{channel.Label}' cannot be scaled: {fault}");
        Warn("unscaled-channel", $"channel '{channel.Label}' cannot be scaled: {fault}. It is not EEG, and is read as stored.");
        return (channel with { UnknownUnit = "" }, new Calibration(1, 0));
    }

    private void WarnOfUnknownUnits(Channel[] channels)
    {
        if (!Array.Exists(channels, channel => channel.UnknownUnit is not null && IsElectrode(channel)))
            return;
        foreach (var group in channels.Where(channel => channel.UnknownUnit is not null && IsElectrode(channel)).GroupBy(c => c.UnknownUnit))
        {
            string unit = group.Key is "" ? "no unit" : $"the unknown unit '{group.Key}'";
            string names = Faults.Some([.. group.Select(channel => channel.Label)]);
            Warn("unknown-unit",
                $"gives {unit} for {names}. Give the unit (uV, mV, V or nV) {Faults.HowToGive("unit")}.");
        }
    }

    private Segment[] Segments()
    {
        (double rate, long count) = (Signals[0].Rate, Signals[0].SampleCount);
        var segments = new List<Segment>();
        long start = 0;
        Breaks.Add(count);
        Breaks.Sort();
        foreach (long end in Breaks)
        {
            if (end <= start || end > count)
                continue;
            segments.Add(new Segment(start / rate, (end - start) / rate));
            start = end;
        }

        return [.. segments];
    }
}
