namespace EegML.Data;

/// <summary>A recording with the types, units and bad channels that its BIDS channels.tsv gives.</summary>
internal sealed class BidsChannels : DescribedRecording
{
    private readonly Channel[] _channels;
    private readonly float[] _scales;
    private readonly List<EegWarning> _warnings = [];
    private readonly string _table;

    private BidsChannels(Recording inner, Table table)
        : base(inner)
    {
        _table = table.Path;
        _channels = [.. inner.Channels];
        _scales = new float[_channels.Length];
        Array.Fill(_scales, 1);

        (int name, int type, int units, int status) = (table.Column("name"), table.Column("type"), table.Column("units"), table.Column("status"));
        var unmatched = new List<string>();
        bool[] isMatched = new bool[_channels.Length];
        foreach (TableRow row in table.Rows)
        {
            int index = Find(row[name], isMatched);
            if (index < 0)
            {
                unmatched.Add(row[name]);
                continue;
            }

            isMatched[index] = true;
            Channel channel = _channels[index];

            // A unit in the file itself is the one that its samples were scaled to, so it wins.
            if (channel.UnknownUnit is not null && Units.ToMicrovolts(row[units]) is { } scale)
                (channel, _scales[index]) = (channel with { UnknownUnit = null }, (float)scale);
            _channels[index] = channel with
            {
                Kind = KindOf(channel, row[type]),
                IsBad = channel.IsBad || row[status].Equals("bad", StringComparison.OrdinalIgnoreCase),
            };
        }

        // The reader's warning of a missing unit no longer holds once the table has given it.
        bool lacksUnit = Array.Exists(_channels, channel => channel is { UnknownUnit: not null, Kind: ChannelKind.Eeg or ChannelKind.Bipolar });
        _warnings.AddRange(inner.Warnings.Where(warning => lacksUnit || warning.Code != "unknown-unit"));
        unmatched.RemoveAll(label => label.EndsWith("Annotations", StringComparison.OrdinalIgnoreCase));
        if (unmatched.Count > 0)
        {
            _warnings.Add(new("unknown-channels",
                $"{table.Path}: lists channels that {inner.Path} does not have, and their rows were ignored: {Wording.List(unmatched)}."));
        }
    }

    public override IReadOnlyList<Channel> Channels => _channels;

    public override IReadOnlyList<EegWarning> Warnings => _warnings;

    internal override IReadOnlyList<string> Files => [.. Inner.Files, _table];

    /// <summary>Opens a recording, and applies the BIDS sidecars that it has or inherits.</summary>
    public static Recording OpenDescribed(string path, ReadOptions options)
    {
        string? events = BidsInheritance.Find(path, "events.tsv");
        List<string> sidecars = BidsInheritance.FindAll(path, "eeg.json");
        Recording recording = OpenWithChannels(path, options);
        try
        {
            recording = sidecars.Count == 0 ? recording : new BidsSidecar(recording, sidecars);
        }
        catch (EegInputException)
        {
            recording.Dispose();
            throw;
        }

        return BidsEvents.Apply(recording, events, options);
    }

    public override void Read(ReadOnlySpan<int> channels, long start, int count, Span<float> destination)
    {
        Inner.Read(channels, start, count, destination);
        for (int i = 0; i < channels.Length; i++)
        {
            if (_scales[channels[i]] is not 1 and float scale)
            {
                foreach (ref float sample in destination.Slice(i * count, count))
                    sample *= scale;
            }
        }
    }

    private static Recording OpenWithChannels(string path, ReadOptions options)
    {
        if (BidsInheritance.Find(path, "channels.tsv") is not { } file)
            return Open(path, options);
        Placeholders.Refuse(file);
        Table table = Table.Read(
            file, row => Array.FindAll(row.Cells, cell => Table.Key(cell) is "name" or "type" or "units").Length);
        return table.Column("name") >= 0
            ? new BidsChannels(Open(path, options), table)
            : throw new EegInputException(
                $"{file}: there is no column 'name'. A channels.tsv needs the columns name, type and units.");
    }

    // Converters mark every channel EEG by default, so that type does not overrule a label such as ECG or A1.
    private static ChannelKind KindOf(Channel channel, string type) => type.ToUpperInvariant() switch
    {
        _ when Table.IsMissing(type) => channel.Kind,
        "EEG" => channel.Kind == ChannelKind.Other && ChannelWords.KindOf(channel.Label) is null ? ChannelKind.Eeg : channel.Kind,
        _ when ChannelWords.KindOf(type) is { } kind and not ChannelKind.Other => kind,
        _ => channel.Kind is ChannelKind.Eeg or ChannelKind.Bipolar ? ChannelKind.Other : channel.Kind,
    };

    private int Find(string label, bool[] isMatched)
    {
        string name = ChannelNames.Standardize(label);
        int byName = -1;
        for (int i = 0; i < _channels.Length; i++)
        {
            if (!isMatched[i] && _channels[i].Label.Trim().Equals(label, StringComparison.OrdinalIgnoreCase))
                return i;
            if (!isMatched[i] && _channels[i].Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                byName = i;
        }

        return byName;
    }
}
