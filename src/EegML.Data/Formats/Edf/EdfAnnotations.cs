using System.Text;

namespace EegML.Data.Formats.Edf;

/// <summary>
/// Reads the annotation signals of EDF+ and BDF+ (Kemp and Olivan 2003). Each record holds lists of an onset, a
/// duration and texts. Onsets are by the clock, on which gaps take time, so they are moved to the stored signal.
/// </summary>
internal sealed class EdfAnnotations(string path, EdfHeader header, long records, double recordSeconds)
{
    private const byte EndOfText = 20;
    private const byte BeforeDuration = 21;

    private readonly List<Mark> _marks = [];
    private readonly GapClock _clock = new();

    /// <summary>Reads the marks.</summary>
    /// <param name="gaps">The records that follow a gap.</param>
    /// <param name="others">Marks from another file, by this one's clock.</param>
    public List<Mark> Read(IReadOnlyCollection<long> gaps, List<Mark> others) =>
        header.HasAnnotations ? _clock.Place([.. ReadByClock(gaps), .. others]) : others;

    /// <summary>Reads the marks with the onsets that the file gives them.</summary>
    public List<Mark> ReadByClock(IReadOnlyCollection<long> gaps)
    {
        EdfSignal[] signals = Array.FindAll(header.Signals, signal => signal.IsAnnotations && signal.Samples > 0);
        HashSet<long> runStarts = [0, .. gaps];
        using var file = new DataFile(path);
        byte[] buffer = new byte[signals.Max(signal => signal.Samples) * header.Type.Size()];
        for (long record = 0; record < records; record++)
        {
            for (int i = 0; i < signals.Length; i++)
            {
                Span<byte> lists = buffer.AsSpan(0, signals[i].Samples * header.Type.Size());
                file.Read(header.DataStart + record * header.RecordBytes + signals[i].Position, lists);
                if (i == 0 && runStarts.Contains(record))
                    BeginRun(record, lists);
                ReadLists(lists.TrimEnd((byte)0));
            }
        }

        return _marks;
    }

    private static double? Seconds(ReadOnlySpan<byte> text) => Numbers.Parse(Encoding.Latin1.GetString(text));

    // Nihon Kohden's exports leave out the zero between a record's own onset and the list that follows it.
    private static ReadOnlySpan<byte> WithoutRecordOnset(ReadOnlySpan<byte> list)
    {
        int end = list.IndexOf(EndOfText);
        if (end < 0 || list[end..] is not [_, EndOfText, (byte)'+', .. var rest])
            return list;
        int endOfOnset = rest.IndexOfAny(EndOfText, BeforeDuration);
        bool beginsList = endOfOnset > 0 && endOfOnset < rest.Length - 1 && Seconds(rest[..endOfOnset]) is not null;
        return beginsList ? list[(end + 2)..] : list;
    }

    private void BeginRun(long record, ReadOnlySpan<byte> lists)
    {
        // A record's own onset has an empty text. A writer that leaves it out counts from the first sample.
        int end = lists.IndexOfAny(EndOfText, BeforeDuration, (byte)0);
        bool keepsTime = end > 0 && (record > 0 || lists[end..] is [_] or [_, EndOfText or 0, ..]);
        double stored = record * recordSeconds;
        _clock.BeginRun((keepsTime ? Seconds(lists[..end]) : null) ?? stored, stored);
    }

    private void ReadLists(ReadOnlySpan<byte> lists)
    {
        foreach (Range range in lists.Split((byte)0))
        {
            ReadOnlySpan<byte> list = WithoutRecordOnset(lists[range]);
            int endOfTimes = list.IndexOf(EndOfText);
            if (endOfTimes > 0 && list[endOfTimes..].ContainsAnyExcept(EndOfText))
                ReadList(list[..endOfTimes], list[(endOfTimes + 1)..]);
        }
    }

    private void ReadList(ReadOnlySpan<byte> times, ReadOnlySpan<byte> texts)
    {
        int split = times.IndexOf(BeforeDuration);
        if (Seconds(split < 0 ? times : times[..split]) is not { } onset)
            return;
        double duration = split < 0 ? 0 : Seconds(times[(split + 1)..]) ?? 0;
        foreach (Range range in texts.Split(EndOfText))
        {
            ReadOnlySpan<byte> bytes = texts[range];
            string text = TextDecoding.Field(bytes[Ascii.Trim(bytes)]);
            if (text.Length == 0)
                continue;

            // MNE and EDFbrowser add the channel that an annotation is about after two at signs.
            string[] parts = text.Split("@@", 2);
            string? channel = parts.Length > 1 ? ChannelNames.Standardize(parts[1]) : null;
            _marks.Add(new(onset, duration, parts[0]) { Channel = channel });
            Limits.Check(path, "annotations", _marks.Count, Limits.Marks);
        }
    }
}
