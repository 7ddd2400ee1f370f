namespace EegML.Data;

/// <summary>
/// Finds recordings that are stored as a file a channel: <c>p01/Fp1.txt</c>, <c>p01_Fp1.txt</c> or <c>Fp1/p01.txt</c>.
/// </summary>
internal sealed class ChannelFiles
{
    private readonly Dictionary<string, bool> _holdsOneChannel = [];

    /// <summary>The files that are one channel of a recording, and what each is of.</summary>
    public Dictionary<string, ChannelFile> Find(IEnumerable<RecordingSource> sources)
    {
        var found = new Dictionary<string, ChannelFile>();
        IEnumerable<List<ChannelFile>> sets = sources.Where(source => source.Part is null)
            .SelectMany(Readings)
            .GroupBy(file => (file.Whole, file.Position, file.Source.Options.Variable), (_, set) => set.ToList())
            .Where(set => set.Count > 1 && NamesChannels(set))
            .OrderByDescending(set => set.Count);
        foreach (List<ChannelFile> set in sets)
        {
            if (!set.Exists(file => found.ContainsKey(file.Source.Path)) && HoldsOneChannel(set[0].Source))
                set.ForEach(file => found[file.Source.Path] = file);
        }

        return found;
    }

    /// <summary>One person's recordings, with each set of channel files as one.</summary>
    public List<RecordingSource> Join(List<RecordingSource> sources)
    {
        if (sources.Count < 2 || Find(sources) is not { Count: > 0 } channels)
            return sources;
        var joined = new List<RecordingSource>();
        string WholeOf(RecordingSource source) => channels.GetValueOrDefault(source.Path)?.Whole ?? source.Path;
        foreach (var same in sources.GroupBy(source => (WholeOf(source), source.Options.Variable)))
        {
            if (same.All(source => channels.ContainsKey(source.Path)))
                joined.Add(JoinedChannels.SourceOf([.. same.Select(one => channels[one.Path] with { Source = one })]));
            else
                joined.AddRange(same);
        }

        return joined;
    }

    // Every way in which the path may name a channel.
    private static IEnumerable<ChannelFile> Readings(RecordingSource source)
    {
        string stem = FileNames.Stem(source.Path);
        string extension = Path.GetFileName(source.Path)[stem.Length..];
        if (Path.GetDirectoryName(source.Path) is not { Length: > 0 } folder)
            yield break;
        yield return new(source, stem, folder + extension, ChannelFile.WholeName);

        if (IsChannel(Path.GetFileName(folder)) && Path.GetDirectoryName(folder) is { } above)
            yield return new(
                source, Path.GetFileName(folder), Path.Combine(above, stem + extension), ChannelFile.Folder);

        string[] words = stem.Split('_', '-', ' ', '.');
        for (int i = 0, start = 0; i < words.Length && words.Length > 1; start += words[i++].Length + 1)
        {
            if (IsChannel(words[i]))
            {
                string rest = stem.Remove(Math.Max(start - 1, 0), words[i].Length + 1);
                yield return new(source, words[i], Path.Combine(folder, rest + extension), i);
            }
        }
    }

    private static bool IsChannel(string name)
    {
        if (name.Length == 0 || !char.IsLetter(name[0]))
            return false;
        if (char.IsAsciiDigit(name[^1])
            && Table.Key(name).AsSpan().TrimEnd("0123456789") is "ch" or "chan" or "channel" or "electrode")
            return true;
        return ChannelLabel.Parse(name).Kind switch
        {
            ChannelKind.Eeg or ChannelKind.Ear => true,
            ChannelKind.Bipolar => name.Contains('-'),
            ChannelKind.Eog or ChannelKind.Ecg or ChannelKind.Emg => name.Length <= 4,
            _ => false,
        };
    }

    // P1, P2 and C1 are electrodes too, but a cap that has them also has Cz or Fp1. Alone, they number people.
    private static bool NamesChannels(List<ChannelFile> set)
    {
        List<string> names = set.ConvertAll(file => file.Channel).FindAll(IsChannel);
        bool arePeople = names.TrueForAll(name => FileNames.IsNumber(name[1..]))
            && names.Exists(name => name is [not ('O' or 'o'), '1']);
        return names.Count > 1 && 3 * names.Count >= 2 * set.Count && !arePeople;
    }

    private bool HoldsOneChannel(RecordingSource source)
    {
        if (_holdsOneChannel.TryGetValue(source.Path, out bool known))
            return known;
        try
        {
            ReadOptions anyRate =
                source.Options with { Rate = source.Options.Rate ?? 1, ChannelNames = null, Cap = null };
            using Recording recording = Recording.Open(source.Path, anyRate);
            return _holdsOneChannel[source.Path] = JoinedChannels.SignalOf(recording) >= 0;
        }
        catch (EegInputException)
        {
            // Whoever opens it as a recording reports the fault.
            return _holdsOneChannel[source.Path] = false;
        }
    }
}

/// <summary>A file that holds one channel of a recording.</summary>
/// <param name="Source">The file.</param>
/// <param name="Channel">The channel's name, from the path.</param>
/// <param name="Whole">The path without that name, which all the recording's files share. No such file exists.</param>
/// <param name="Position">Which word of the file's name is the channel, or one of the constants.</param>
internal sealed record ChannelFile(RecordingSource Source, string Channel, string Whole, int Position)
{
    public const int WholeName = -1;
    public const int Folder = -2;
}
