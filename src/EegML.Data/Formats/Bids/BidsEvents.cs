using EegML.Data.Formats;

namespace EegML.Data;

/// <summary>A recording with the marks of its BIDS events.tsv beside its own.</summary>
internal sealed class BidsEvents : DescribedRecording
{
    private readonly string _table;
    private readonly List<Mark> _events = [];
    private readonly List<EegWarning> _warnings;
    private readonly bool _isRead;
    private Mark[]? _stated;

    private BidsEvents(Recording inner, string table, ReadOptions options)
        : base(inner)
    {
        _table = table;
        _warnings = [.. inner.Warnings];
        try
        {
            if (FileErrors.Reading(table, () => HasRows(table)))
                _events = MarkCodePage.Recode(Read(Table.Read(table, CountHeadings)), table, options, _warnings);
            _isRead = true;
        }
        catch (EegInputException error)
        {
            // Most tables list only stimuli, so a fault in one is no reason to refuse a resting analysis.
            _warnings.Add(new("marks-unread", $"{error.Message} Until then its marks, bad ones too, are not used."));
        }
    }

    public override IReadOnlyList<EegWarning> Warnings => _warnings;

    internal override IReadOnlyList<string> Files => _isRead ? [.. Inner.Files, _table] : Inner.Files;

    internal override IReadOnlyList<Mark> StatedMarks =>
        _stated ??= MarkList.Tidy([.. Inner.StatedMarks, .. _events], Duration);

    /// <summary>Adds the events of a table, if there is one.</summary>
    public static Recording Apply(Recording recording, string? table, ReadOptions options) =>
        table is null ? recording : new BidsEvents(recording, table, options);

    // Converters write a table of no events as a heading alone, or as an empty file.
    private static bool HasRows(string table)
    {
        using var lines = new LineReader(table);
        int filled = 0;
        while (filled < 2 && lines.Next(out ReadOnlySpan<char> line))
            filled += line.IsWhiteSpace() ? 0 : 1;
        return filled == 2;
    }

    private static int CountHeadings(TableRow row) =>
        row.Cells.Count(cell => Table.Key(cell) is "onset" or "duration" or "trialtype" or "value");

    // EEGLAB writes a general trial_type such as STATUS, and what happened under value. So each cell is a mark.
    private static string[] Texts(TableRow row, int[] columns) =>
    [
        .. columns
            .Select(column => row[column])
            .Where(cell => cell.Length > 0 && !cell.Equals("n/a", StringComparison.OrdinalIgnoreCase))
            .Distinct()
            .DefaultIfEmpty(""),
    ];

    private List<Mark> Read(Table table)
    {
        int onset = table.Column("onset");
        if (onset < 0)
            throw Faults.In(table.Path, $"there is no column 'onset'. Give onset and duration, in seconds.");
        int duration = table.Column("duration");
        int sample = table.Column("sample");
        int channel = table.Column("channel");
        int[] textColumns = Array.ConvertAll(["trialtype", "eventtype", "type", "value"], table.Column);

        var marks = new List<Mark>();
        int unplaced = 0;
        double end = Duration;
        foreach (TableRow row in table.Rows)
        {
            double? start = Table.IsMissing(row[onset])
                ? Numbers.Parse(row[sample]) / Channels[0].Rate
                : Numbers.Parse(row[onset]);
            double? length = Table.IsMissing(row[duration]) ? 0 : Numbers.Parse(row[duration]);
            string[] texts = Texts(row, textColumns);
            if (start <= end + 1 && length is not null)
            {
                string? only = KnownChannel(row[channel]);
                marks.AddRange(texts.Select(text => new Mark(start.Value, length.Value, text) { Channel = only }));
                continue;
            }

            if (start + length is null && texts.Any(text => MarkWords.Read(text).Kind == MarkKind.Bad))
                throw new EegInputException($"{table.Where(row)}: a bad stretch has no time. Give it in seconds.");
            unplaced++;
        }

        Limits.Check(table.Path, "events", marks.Count, Limits.Marks);
        if (unplaced > 0)
        {
            _warnings.Add(new("marks-outside", $"{table.Path}: {unplaced} of its {table.Rows.Count} events have no "
                + "time, or lie past the recording's end, and were left out. Check that its times are in seconds."));
        }

        return marks;
    }

    // A list of channels, or an unknown one, makes the mark hold for all.
    private string? KnownChannel(string label)
    {
        if (Table.IsMissing(label))
            return null;
        string name = ChannelNames.Standardize(label);
        return Channels.Any(channel => channel.Name == name) ? name : null;
    }
}
