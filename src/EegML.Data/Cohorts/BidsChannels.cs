namespace EegML.Data;

/// <summary>A recording with the types, units and bad channels that its BIDS channels.tsv gives.</summary>
internal sealed class BidsChannels : Recording
{
    private const string Suffix = "channels.tsv";
    private const int MaxOptionalEntities = 7;

    private readonly Recording _inner;
    private readonly Channel[] _channels;
    private readonly float[] _scales;
    private readonly List<EegWarning> _warnings = [];
    private readonly string _table;

    private BidsChannels(Recording inner, Table table)
    {
        (_inner, _table) = (inner, table.Path);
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

    public override string Path => _inner.Path;

    public override string Format => _inner.Format;

    public override IReadOnlyList<Channel> Channels => _channels;

    public override IReadOnlyList<Segment> Segments => _inner.Segments;

    public override bool IsEpoched => _inner.IsEpoched;

    public override IReadOnlyList<EegWarning> Warnings => _warnings;

    internal override IReadOnlyList<string> Files => [.. _inner.Files, _table];

    /// <summary>Opens a recording, and applies the channels.tsv that it has or inherits.</summary>
    public static Recording OpenDescribed(string path, ReadOptions options)
    {
        if (FindTable(path) is not { } file)
            return Open(path, options);
        Table table = Table.Read(file, row => Array.FindAll(row.Cells, cell => Table.Key(cell) is "name" or "type" or "units").Length);
        return table.Column("name") >= 0
            ? new BidsChannels(Open(path, options), table)
            : throw new EegInputException($"{file}: there is no column 'name'. A channels.tsv needs the columns name, type and units.");
    }

    public override void Read(ReadOnlySpan<int> channels, long start, int count, Span<float> destination)
    {
        _inner.Read(channels, start, count, destination);
        for (int i = 0; i < channels.Length; i++)
        {
            if (_scales[channels[i]] is not 1 and float scale)
            {
                foreach (ref float sample in destination.Slice(i * count, count))
                    sample *= scale;
            }
        }
    }

    private protected override void Close() => _inner.Dispose();

    // BIDS inheritance: the nearest table, up to the data set's root, whose entities the recording's name all has.
    // The names are tried one by one, because listing the root for each of thousands of recordings takes quadratic time.
    private static string? FindTable(string path)
    {
        if (FileNames.Entity(path, "sub") is null || !File.Exists(path))
            return null;
        List<string> names = TableNames(Array.FindAll(FileNames.Stem(path).Split('_'), part => part.Contains('-')));
        for (DirectoryInfo? folder = new FileInfo(path).Directory; folder is not null; folder = IsInsideDataset(folder) ? folder.Parent : null)
        {
            foreach (string name in names)
            {
                if (System.IO.Path.Combine(folder.FullName, name) is var table && File.Exists(table))
                    return table;
            }
        }

        return null;
    }

    // Every choice among the entities, the most specific first.
    private static List<string> TableNames(string[] entities)
    {
        List<string> names = [Suffix];
        for (int i = entities.Length - 1; i >= 0; i--)
        {
            List<string> longer = names.ConvertAll(name => $"{entities[i]}_{name}");
            names = i < MaxOptionalEntities ? [.. longer, .. names] : longer;
        }

        names.Sort((a, b) => b.AsSpan().Count('_') - a.AsSpan().Count('_') is not 0 and int order ? order : string.CompareOrdinal(a, b));
        return names;
    }

    private static bool IsInsideDataset(DirectoryInfo folder) =>
        folder.Name.ToLowerInvariant() is "eeg" or ['s', 'e', 's', '-', ..] or ['s', 'u', 'b', '-', ..];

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
