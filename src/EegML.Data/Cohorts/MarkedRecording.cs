namespace EegML.Data;

/// <summary>A recording that says of itself what a reviewer has marked in it.</summary>
internal sealed class MarkedRecording : DescribedRecording
{
    // The reviewer's own words stay out, as some, such as "bad boundary", would be read as another kind of mark.
    private const string Text = "BAD_by_hand";

    private readonly Channel[] _channels;
    private readonly List<Mark> _added = [];
    private Mark[]? _stated;

    private MarkedRecording(Recording inner, IReadOnlyList<ManualMark> marks)
        : base(inner)
    {
        _channels = [.. inner.Channels];
        foreach (ManualMark mark in marks)
        {
            int[] named = mark.Electrode is string electrode ? Find(electrode) : [];
            if (mark.Stretch is not Segment stretch)
            {
                foreach (int index in named)
                    _channels[index] = _channels[index] with { IsBad = true };
                continue;
            }

            if (stretch.Start >= inner.Duration)
            {
                throw new EegInputException(FormattableString.Invariant(
                    $"{Path}: is marked at {stretch.Start} s, but lasts {inner.Duration:0.###} s. Correct the mark."));
            }

            var bad = new Mark(stretch.Start, stretch.Duration, Text);
            _added.AddRange(named.Length == 0 ? [bad] : named.Select(i => bad with { Channel = _channels[i].Name }));
        }
    }

    public override IReadOnlyList<Channel> Channels => _channels;

    internal override IReadOnlyList<Mark> StatedMarks =>
        _stated ??= MarkList.Tidy([.. Inner.StatedMarks, .. _added], Duration);

    /// <summary>Takes over the recording, and closes it if a mark does not fit.</summary>
    public static Recording Of(Recording recording, IReadOnlyList<ManualMark> marks)
    {
        try
        {
            return marks.Count == 0 ? recording : new MarkedRecording(recording, marks);
        }
        catch (EegInputException)
        {
            recording.Dispose();
            throw;
        }
    }

    // An electrode that is stored only in bipolar pairs spoils each of them.
    private int[] Find(string electrode)
    {
        string[] spellings = [electrode, ChannelNames.Standardize(electrode)];
        bool IsIt(string name) => spellings.Contains(name, StringComparer.OrdinalIgnoreCase);
        int[] Where(Predicate<Channel> test) =>
            [.. Enumerable.Range(0, _channels.Length).Where(i => test(_channels[i]))];
        int[] found = Where(channel => IsIt(channel.Name));
        if (found.Length == 0)
            found = Where(channel => channel.Kind == ChannelKind.Bipolar && channel.Name.Split('-').Any(IsIt));
        return found.Length > 0 ? found : throw new EegInputException(
            $"{Path}: has no electrode '{electrode}' to mark, only "
            + $"{Wording.List([.. _channels.Select(channel => channel.Name)], 40)}. Correct the marks file.");
    }
}
