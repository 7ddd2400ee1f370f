namespace EegML.Data.Formats.Text;

/// <summary>What a column of a text recording is for.</summary>
internal enum ColumnRole
{
    /// <summary>A channel, in which a word is a fault.</summary>
    Signal,

    /// <summary>A channel that is not EEG, such as markers, in which a word counts as missing.</summary>
    Extra,
    Time,

    /// <summary>The number of the trial.</summary>
    Trial,

    /// <summary>Row numbers, notes, and what describes the person. A class label must never pass for a channel.</summary>
    Ignored,
}

/// <summary>A column of a text recording.</summary>
/// <param name="Label">Its header without the unit, or empty.</param>
/// <param name="Unit">The unit in its header, or empty.</param>
/// <param name="Role">What it is for.</param>
internal sealed record TextColumn(string Label, string Unit, ColumnRole Role)
{
    /// <summary>Judges a column by its header and its first cells.</summary>
    public static TextColumn Of(string header, string unit, string[] cells)
    {
        // East Asian keyboards type brackets and letters at full width.
        string label = header = string.Concat(header.Select(c => c is >= '\uFF01' and <= '\uFF5E' ? (char)(c - 0xFEE0) : c));
        if (header.AsSpan().TrimEnd(")] ").LastIndexOfAny("([_/ ") is > 0 and int cut && IsUnit(header[(cut + 1)..]))
            (label, unit) = (header[..cut].TrimEnd(' ', '_', ','), header[(cut + 1)..].Trim(')', ']', ' '));
        int values = cells.Count(SampleRow.IsValue), words = cells.Count(SampleRow.IsWord);
        ChannelKind? kind = label.Length == 0 ? null : ChannelLabel.Parse(label).Kind;
        string key = Table.Key(label);
        ColumnRole role = kind is ChannelKind.Eeg or ChannelKind.Bipolar ? ColumnRole.Signal
            : IsBookkeeping(key) || label == "#" || words > values ? ColumnRole.Ignored
            : key is "epoch" or "trial" or "segment" or "trialnumber" or "epochnumber" ? ColumnRole.Trial
            : values > 0 && (IsTime(key) || 2 * cells.Count(cell => Clock.Seconds(cell) is not null) > values) ? ColumnRole.Time
            : kind is null && values > 0 ? ColumnRole.Signal
            : ColumnRole.Extra;

        // As in "seconds" and "TimeMs".
        if (role == ColumnRole.Time && unit.Length == 0)
            unit = key.Replace("timestamp", "time", StringComparison.Ordinal) is ['t', 'i', 'm', 'e', .. var rest] ? rest : key;
        return new(label, unit, role);
    }

    public static bool IsUnit(string text) => Units.ToMicrovolts(text) is not null || TimeColumn.SecondsIn(text) is not null;

    private static bool IsTime(string key) => key is "t" or "zeit" or "temps" or "tiempo" or "tempo" or "datetime" or "elapsed" or "latency"
        || key.StartsWith("time", StringComparison.Ordinal) || key.EndsWith("time", StringComparison.Ordinal)
        || key.EndsWith("timestamp", StringComparison.Ordinal) || TimeColumn.SecondsIn(key) is not null;

    private static bool IsBookkeeping(string key) => key.StartsWith("unnamed", StringComparison.Ordinal) || key
        is "index" or "idx" or "n" or "no" or "nr" or "row" or "sample" or "samples" or "sampleindex" or "samplenumber" or "sampleno" or "samplenum"
        or "sampleid" or "counter" or "frame" or "id" or "subject" or "subjectid" or "participant" or "participantid" or "patient" or "patientid"
        or "name" or "label" or "labels" or "class" or "target" or "group" or "diagnosis" or "condition" or "state" or "age" or "sex" or "gender"
        or "session" or "run" or "date" || Rates.IsName(key);
}
