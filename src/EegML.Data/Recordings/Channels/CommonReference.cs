using System.Buffers;

namespace EegML.Data;

/// <summary>
/// A recording with its sites against one reference, as far as its channels link them. Sites that are stored only as
/// bipolar pairs follow the file's own channels. The caller goes on owning the recording.
/// </summary>
internal sealed class CommonReference : DescribedRecording
{
    private const int FewestRebuilt = 4;

    private readonly List<Channel> _channels;
    private readonly List<EegWarning> _warnings = [];

    // For each channel that is worked out, the weight of each stored one.
    private readonly Dictionary<int, float[]> _weights = [];
    private readonly string? _reference;

    private CommonReference(Recording inner, Derivation[] derivations)
        : base(inner)
    {
        _channels = [.. inner.Channels];
        StatedTask = inner.StatedTask;
        Derivation[] sites = Array.FindAll(derivations, one => _channels[one.Channel].Kind == ChannelKind.Eeg);
        bool isBipolar = derivations.Count(one => _channels[one.Channel].Kind == ChannelKind.Bipolar) > sites.Length;
        string[] references = ReferencesOf(sites);
        if (isBipolar || references.Length > 1)
        {
            Derivation[] links = LiveChannels.Among(inner, derivations);
            references = isBipolar ? Rebuild(derivations, links) : Rereference(links);
        }

        if (references.Length > 1)
        {
            _warnings.Add(new("mixed-references", $"{Path}: the sites are stored against different references "
                + $"({string.Join(", ", references)}), and no usable channel links those. They were used as stored, so "
                + "differences between sites partly show the references. Export the recording against one reference, "
                + "or with the reference electrodes as channels."));
        }

        _reference = references is [] or [Derivation.Unnamed] ? null : string.Join(" and ", references);
    }

    public Recording Stored => Inner;

    public override IReadOnlyList<Channel> Channels => _channels;

    public override IReadOnlyList<EegWarning> Warnings => [.. Inner.Warnings, .. _warnings];

    public override HeaderFacts Facts => Inner.Facts with
    {
        Reference = Inner.Facts.Reference is { } stated && _reference is not null && stated != _reference
            ? $"{_reference} (recorded as {stated})"
            : _reference ?? Inner.Facts.Reference,
    };

    /// <summary>The recording as it is analysed. Applying this twice changes nothing.</summary>
    /// <exception cref="EegInputException">The samples cannot be read.</exception>
    public static Recording Of(Recording recording)
    {
        if (recording.Format == FeatureRows.FormatName)
            return recording;
        if (recording is CommonReference || recording.Channels.Any(channel => channel.Origin != ChannelOrigin.Stored))
            return recording;
        Derivation[] derivations = [.. recording.Channels.Select(Derivation.Of).OfType<Derivation>()];
        return Array.TrueForAll(derivations, one => one.Minus == Derivation.Unnamed)
            ? recording
            : new CommonReference(recording, derivations);
    }

    /// <summary>
    /// What a file that is made from the recording should call a channel. A site keeps its reference if the sites have
    /// several, so that the new file is warned of too.
    /// </summary>
    public static string LabelOf(Recording recording, string name)
    {
        if (Of(recording) is not CommonReference { _warnings.Count: > 0 } mixed)
            return name;
        Channel? site = mixed._channels.Find(channel => channel.Name == name);
        if (site is not { Kind: ChannelKind.Eeg, Origin: ChannelOrigin.Stored })
            return name;
        string label = $"{name}-{Derivation.Of(site, 0)?.Minus}";
        return ChannelNames.Standardize(label) == name ? label : name;
    }

    /// <summary>The sites of each group that bipolar pairs link, going by the labels.</summary>
    public static string[][] PairedGroups(IReadOnlyList<Channel> channels)
    {
        IEnumerable<Derivation> pairs = channels.Select(Derivation.Of).OfType<Derivation>()
            .Where(one => channels[one.Channel] is { Kind: ChannelKind.Bipolar, IsBad: false });
        return Array.ConvertAll(LinkedElectrodes.Of(pairs, channels.Count), part => part.Sites);
    }

    public override void Read(ReadOnlySpan<int> channels, long start, int count, Span<float> destination)
    {
        int[] wanted = channels.ToArray();
        if (!Array.Exists(wanted, _weights.ContainsKey))
        {
            Inner.Read(channels, start, count, destination);
            return;
        }

        float WeightOf(int source, int channel) =>
            _weights.TryGetValue(channel, out float[]? weights) ? weights[source] : source == channel ? 1 : 0;
        int[] sources =
        [
            .. Enumerable.Range(0, Inner.Channels.Count)
                .Where(source => Array.Exists(wanted, channel => WeightOf(source, channel) != 0)),
        ];
        float[] stored = ArrayPool<float>.Shared.Rent(sources.Length * count);
        try
        {
            Inner.Read(sources, start, count, stored);
            for (int i = 0; i < sources.Length; i++)
            {
                bool isSummed = wanted.Any(one => _weights.ContainsKey(one) && WeightOf(sources[i], one) != 0);
                if (isSummed && Inner.Channels[sources[i]] is { Kind: not ChannelKind.Ear } source)
                    LiveChannels.BlankFlatStretches(stored.AsSpan(i * count, count), source.Rate);
            }

            destination[..(wanted.Length * count)].Clear();
            for (int row = 0; row < wanted.Length; row++)
            {
                for (int i = 0; i < sources.Length; i++)
                {
                    // Not even a weight of zero may carry a missing sample into a site that does not need it.
                    if (WeightOf(sources[i], wanted[row]) is not 0 and float weight)
                        Add(stored.AsSpan(i * count, count), weight, destination.Slice(row * count, count));
                }
            }
        }
        finally
        {
            ArrayPool<float>.Shared.Return(stored);
        }
    }

    private protected override void Close()
    {
    }

    private static void Add(ReadOnlySpan<float> samples, float weight, Span<float> sum)
    {
        for (int i = 0; i < sum.Length; i++)
            sum[i] += weight * samples[i];
    }

    private static string[] ReferencesOf(IEnumerable<Derivation> sites) =>
        [.. sites.Select(site => site.Minus).Distinct().Order(StringComparer.Ordinal)];

    // The sites are put against the mean of their references, so two ears become linked ears.
    private string[] Rereference(Derivation[] links)
    {
        Derivation[] sites = Array.FindAll(links, link => _channels[link.Channel].Kind == ChannelKind.Eeg);
        var references = new List<string>();
        foreach (LinkedElectrodes part in LinkedElectrodes.Of(links, _channels.Count))
        {
            string[] own = ReferencesOf(sites.Where(site => part.Has(site.Plus)));
            if (own.Length > 1)
                Replace(links, part, own);
            references.Add(string.Join('+', own.SelectMany(name => name.Split('+')).Distinct()));
        }

        return [.. references.Where(name => name.Length > 0).Order(StringComparer.Ordinal)];
    }

    // The sites are put against their average. Half of a head is no stand-in for the whole, so most must be linked.
    private string[] Rebuild(Derivation[] all, Derivation[] links)
    {
        LinkedElectrodes[] parts = LinkedElectrodes.Of(links, _channels.Count);
        int named = all.SelectMany(one => (string[])[one.Plus, one.Minus]).Distinct().Count(Derivation.IsSite);
        if (parts is not [LinkedElectrodes part, ..]
            || part.Sites.Length < FewestRebuilt || 2 * part.Sites.Length <= named)
            return ["bipolar"];

        Replace(links, part, part.Sites);
        Channel like = _channels[links[0].Channel];
        List<string> stored = _channels.ConvertAll(one => one.Name);
        foreach (string site in part.Sites.Except(stored, StringComparer.OrdinalIgnoreCase))
        {
            _weights[_channels.Count] = part.Against(site, part.Sites);
            _channels.Add(like with
            {
                Label = $"{site} (from pairs)",
                Name = site,
                Kind = ChannelKind.Eeg,
                Origin = ChannelOrigin.Rebuilt,
            });
        }

        IEnumerable<Derivation> strays =
            links.Where(link => _channels[link.Channel].Kind == ChannelKind.Eeg && !part.Has(link.Plus));
        return ["bipolar", .. ReferencesOf(strays)];
    }

    private void Replace(Derivation[] links, LinkedElectrodes part, string[] references)
    {
        bool IsOwnChannel(Derivation link) => _channels[link.Channel].Name == link.Plus;
        foreach (Derivation link in links.Where(link => IsOwnChannel(link) && part.Has(link.Plus)))
        {
            _weights[link.Channel] = part.Against(link.Plus, references);
            _channels[link.Channel] = _channels[link.Channel] with { Origin = ChannelOrigin.Rereferenced };
        }
    }
}
