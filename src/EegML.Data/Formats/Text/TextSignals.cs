namespace EegML.Data.Formats.Text;

/// <summary>
/// All that the rows of one text recording hold. Once they are read, it can be opened any number of times.
/// </summary>
internal sealed class TextSignals(TextLayout layout)
{
    private readonly List<TextColumn> _columns = [];
    private readonly List<float[]> _samples = [];
    private readonly List<(int Start, int Length, string Text)> _events = [];

    public TimeColumn Times { get; } = new();

    public List<double> Counter { get; } = [];

    /// <summary>The samples at which a trial begins, or at which the rows resume.</summary>
    public List<int> Breaks { get; } = [];

    public bool IsEpoched { get; set; }

    public List<EegWarning> Warnings { get; } = [];

    public int SampleCount => _samples.Count == 0 ? 0 : _samples[0].Length;

    public void AddChannel(TextColumn column, float[] samples)
    {
        _columns.Add(column);
        _samples.Add(samples);
    }

    /// <summary>Adds an event, or lengthens the last one when a word is repeated from row to row.</summary>
    public void AddEvent(int start, int length, ReadOnlySpan<char> text)
    {
        if (_events is [.., var last] && length > 0 && last.Start + last.Length == start
            && text.SequenceEqual(last.Text))
            _events[^1] = last with { Length = last.Length + length };
        else if (_events.Count <= Limits.Marks)
            _events.Add((start, length, text.ToString()));
    }

    public Recording Open(RecordingBuilder builder)
    {
        if (_samples.Count == 0)
            throw Faults.In(
                builder.Path, $"has no column of samples. A recording has a row a sample and a column a channel.");
        string kind = layout.Sample.Delimiter switch { ',' or ';' => "CSV", '\t' => "TSV", _ => "Text" };
        builder.Format = layout.Headset is { } headset ? $"{kind} ({headset})" : kind;
        builder.IsEpoched = IsEpoched;
        builder.Warnings.AddRange(Warnings);

        double rate = FindRateAndGaps(builder);
        foreach ((int start, int length, string text) in _events)
            builder.Add(new Mark(start / rate, length > 1 ? length / rate : 0, text));
        (TextColumn[] columns, float[][] samples) = IsStacked(builder.Options)
            ? Unstack(builder)
            : (WithoutQuietColumns(builder), [.. _samples]);
        WarnIfUnlikeEeg(builder, columns, samples);
        string unit = layout.Preamble.Unit is { Length: > 0 } stated ? stated
            : layout.Headset is not null && builder.Options.Unit is null ? Units.Microvolts
            : "";
        foreach (TextColumn column in columns)
        {
            string own = column.Unit.Length > 0 ? column.Unit : unit;
            builder.Signals.Add(new(column.Label, own, rate, samples[0].Length) { Kind = column.Kind });
        }

        return builder.Build(new MemorySamples(samples));
    }

    private double FindRateAndGaps(RecordingBuilder builder)
    {
        List<int>? skips = SampleCounter.Gaps(Counter, Breaks);
        if (skips is [int first, ..])
        {
            const string Meaning = "so samples were lost. No filter or epoch spans such a gap";
            builder.Warn("lost-samples", $"its counter skips {skips.Count} times, first after row {first}, {Meaning}.");
        }

        List<int> breaks = [.. Breaks.Union(skips ?? []).Order()];
        builder.Breaks.AddRange(breaks.Select(sample => (long)sample));
        return builder.RateOrOption(Times.Resolve(builder, layout, breaks, isCounted: skips is not null));
    }

    // Nothing but their values says that unnamed columns are EEG.
    private void WarnIfUnlikeEeg(RecordingBuilder builder, TextColumn[] columns, float[][] samples)
    {
        bool areNamed = layout.Headset is not null || builder.Options.ChannelNames is { Count: > 0 }
            || Array.Exists(columns, column => column.NamesChannel);
        if (!areNamed && QuietColumns.AreUnlikeEeg([.. samples.Where((_, i) => columns[i].Role == TextRole.Signal)]))
        {
            const string Advice = "Check that each row is a sample, and each column a channel";
            builder.Warn(
                "unlike-eeg", $"its columns stand still or jump at random from row to row, as EEG does not. {Advice}.");
        }
    }

    // One column and several names: the channels follow one another in it.
    private bool IsStacked(ReadOptions options) =>
        _columns is [{ IsSite: false }] && !layout.IsLong && options.ChannelNames is { Count: > 1 };

    private (TextColumn[], float[][]) Unstack(RecordingBuilder builder)
    {
        int channels = builder.Options.ChannelNames!.Count, length = SampleCount / channels;
        if (length * channels != SampleCount)
        {
            string problem =
                $"has one column of {SampleCount} samples, which cannot be {channels} channels of one length";
            throw Faults.In(builder.Path, $"{problem}. Check the channel names, and that the file is whole.");
        }

        // Times or a counter that start again with each channel must do so where the names say.
        long[] restarts = [.. builder.Breaks.Where(at => at > 0).Distinct()];
        bool repeat =
            restarts.Select(at => at % length).Where(at => at > 0).CountBy(at => at).All(at => at.Value == channels);
        bool runOn = Times.Count > 0 && !restarts.Contains(length);
        if (!repeat || runOn)
        {
            string problem = $"has one column, but its times or gaps are not those of {channels} channels in a row";
            throw Faults.In(builder.Path, $"{problem}. Check the channel names.");
        }

        // Strong hum can look the same, so this is only a warning.
        if (SeemToTakeTurns(_samples[0], channels))
        {
            const string Doubt = "but they seem to take turns from row to row. If they do, give each a column";
            builder.Warn("interleaved-channels", $"its channels were read one after another, {Doubt}.");
        }

        return ([.. Enumerable.Repeat(_columns[0] with { Label = "" }, channels)], [.. _samples[0].Chunk(length)]);
    }

    // A signal is most like itself at its next sample. Where channels take turns, that is a whole turn away.
    private static bool SeemToTakeTurns(float[] column, int channels)
    {
        float[] finite = Array.ConvertAll(column, sample => float.IsFinite(sample) ? sample : 0);
        double Unlikeness(int lag) => 1 - QuietColumns.Correlation(finite, lag);
        double apart = Unlikeness(channels);
        return finite.Length > 64 * channels && 1.5 * apart < Math.Min(Unlikeness(1), Unlikeness(channels + 1));
    }

    private TextColumn[] WithoutQuietColumns(RecordingBuilder builder)
    {
        TextColumn[] columns = [.. _columns];
        int? names = builder.Options.ChannelNames?.Count;
        if (names == columns.Length && !Array.Exists(columns, column => column.IsSite))
            return Array.ConvertAll(columns, column => column with { Kind = null });
        if (layout.Headset is Headsets.OpenBci or Headsets.BrainFlow)
            return WithoutUnusedInputs(builder, columns);
        bool areNamed = names == columns.Count(column => column.Role == TextRole.Signal);
        if (layout.Headset is not null || layout.IsLong || areNamed)
            return columns;

        List<int> quiet = QuietColumns.Find(columns, _samples);
        quiet.ForEach(i => columns[i] = columns[i].AsOther());
        if (quiet.Count > 0)
        {
            string which =
                Faults.Some(quiet.ConvertAll(i => columns[i].Label.Length > 0 ? columns[i].Label : $"Ch{i + 1}"));
            string advice =
                $"If they are electrodes, name all channels {Faults.HowToGive("channelNames")}";
            builder.Warn(
                "not-eeg-columns", $"these columns hardly change, and are not read as EEG: {which}. {advice}.");
        }

        return columns;
    }

    // A board records all its inputs, however few electrodes are plugged in.
    private TextColumn[] WithoutUnusedInputs(RecordingBuilder builder, TextColumn[] columns)
    {
        int[] inputs = [.. Enumerable.Range(0, columns.Length).Where(i => columns[i].Role == TextRole.Signal)];
        int[] unused = Array.FindAll(inputs, i => QuietColumns.IsUnused(_samples[i]));
        IReadOnlyList<string>? names = builder.Options.ChannelNames;
        bool areNamed = names?.Count == inputs.Length;

        // One dead electrode with a name can be interpolated.
        if (unused.Length == 0 || unused.Length == inputs.Length || (areNamed && unused.Length == 1))
            return columns;
        string which = Faults.Some([.. unused.Select(i => $"{Array.IndexOf(inputs, i) + 1}")]);
        builder.Warn("not-eeg-columns", $"these inputs of the board are off or railed, and are not EEG: {which}.");
        for (int i = 0; areNamed && i < inputs.Length; i++)
            columns[inputs[i]] = columns[inputs[i]] with { Label = names![i] };
        Array.ForEach(unused, i => columns[i] = columns[i].AsOther());
        return columns;
    }
}
