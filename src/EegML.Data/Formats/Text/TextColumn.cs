namespace EegML.Data.Formats.Text;

/// <summary>A column of a text recording.</summary>
/// <param name="Label">Its header without the unit, or empty.</param>
/// <param name="Unit">The unit in its header, or empty.</param>
/// <param name="Role">What it is for.</param>
internal sealed record TextColumn(string Label, string Unit, TextRole Role)
{
    /// <summary>The header as it is written.</summary>
    public string Header { get; init; } = "";

    /// <summary>What the column records, where its label would not tell the other formats' rules.</summary>
    public ChannelKind? Kind { get; init; }

    /// <summary>Whether the label names a scalp site, or a pair of them.</summary>
    public bool IsSite { get; init; }

    /// <summary>
    /// Whether the label names a site or numbers a channel, so that the column is surely meant as EEG.
    /// </summary>
    public bool NamesChannel => IsSite || ColumnWords.NumbersChannel(Key);

    public string Key => Table.Key(Label);

    /// <summary>Judges a column by its header and its first cells.</summary>
    public static TextColumn Of(string header, string unit, string[] cells)
    {
        // East Asian keyboards type brackets and letters at full width.
        string label = string.Concat(header.Select(c => c is >= '\uFF01' and <= '\uFF5E' ? (char)(c - 0xFEE0) : c));
        if (label.AsSpan().TrimEnd(")] ").LastIndexOfAny("([_/ ") is > 0 and int cut && IsUnit(label[(cut + 1)..]))
            (label, unit) = (label[..cut].TrimEnd(' ', '_', ','), label[(cut + 1)..].Trim(')', ']', ' '));

        ChannelKind? kind = label.Length == 0 ? null : ChannelLabel.Parse(label).Kind;
        bool isSite = kind is ChannelKind.Eeg or ChannelKind.Bipolar;
        var column = new TextColumn(label, unit, isSite ? TextRole.Signal : RoleOf(label, kind, cells))
        {
            Header = header,
            IsSite = isSite,
        };
        return column.Role switch
        {
            TextRole.Time when unit.Length == 0 => column with { Unit = ColumnWords.TimeUnitIn(column.Key) },
            TextRole.Marker => column with { Kind = ChannelKind.Trigger },
            TextRole.Signal or TextRole.Extra when kind is null && ColumnWords.IsNotEeg(label) => column.AsOther(),
            _ => column,
        };
    }

    public static bool IsUnit(string text) =>
        Units.ToMicrovolts(text) is not null || TimeUnits.SecondsIn(text) is not null;

    /// <summary>The column as a channel that is not EEG.</summary>
    public TextColumn AsOther() => this with { Role = TextRole.Extra, Kind = ChannelKind.Other };

    private static TextRole RoleOf(string label, ChannelKind? kind, string[] cells)
    {
        string key = Table.Key(label);
        int values = cells.Count(SampleRow.IsValue);
        bool isText = cells.Count(SampleRow.IsWord) > values;
        bool isClock = 2 * cells.Count(cell => Clock.Seconds(cell) is not null) > values;
        if (UsualHeaders.NamesPerson(key))
            return TextRole.Person;
        if (ColumnWords.IsCounter(key) || label == "#")
            return isText ? TextRole.Ignored : TextRole.Counter;
        if (ColumnWords.IsMarker(key, kind))
            return TextRole.Marker;
        if (isText || ColumnWords.IsFact(key))
            return TextRole.Ignored;
        if (ColumnWords.IsTrial(key))
            return TextRole.Trial;
        if (values > 0 && (isClock || ColumnWords.IsTime(key)))
            return TextRole.Time;
        return kind is null && values > 0 ? TextRole.Signal : TextRole.Extra;
    }
}
