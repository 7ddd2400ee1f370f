namespace EegML.Data;

/// <summary>
/// One person's rows of a feature table, in the shape of a recording: a channel for each column of numbers, and one
/// sample a second for each row. The columns that are features are of the kind EEG.
/// </summary>
/// <param name="path">The table.</param>
/// <param name="columns">All its columns of numbers.</param>
/// <param name="features">Those that are features.</param>
/// <param name="rows">The person's rows.</param>
internal sealed class FeatureRows(string path, List<NumberColumn> columns, HashSet<NumberColumn> features, int[] rows)
    : Recording
{
    public const string FormatName = "Feature table";
    public const string LayoutName = "feature table";

    public override string Path => path;

    public override string Format => FormatName;

    /// <summary>A column is bad for a person who lacks it in most of their rows.</summary>
    public override IReadOnlyList<Channel> Channels { get; } = columns.ConvertAll(column =>
    {
        ChannelKind kind = features.Contains(column) ? ChannelKind.Eeg : ChannelKind.Other;
        int missing = rows.Count(row => float.IsNaN(column.Values[row]));
        return new Channel(column.Name, column.Name, kind, Rate: 1, rows.Length) { IsBad = 2 * missing > rows.Length };
    });

    public override IReadOnlyList<Segment> Segments => [new(0, rows.Length)];

    public override bool IsEpoched => false;

    public override IReadOnlyList<EegWarning> Warnings => [];

    public override HeaderFacts Facts => new();

    internal override IReadOnlyList<string> Files => [path];

    internal override IReadOnlyList<Mark> StatedMarks => [];

    /// <summary>Whether these are people of a feature table.</summary>
    public static bool AreOf(Cohort cohort) => cohort.Layout == LayoutName
        || cohort.Subjects is [{ Recordings: [{ Part.HoldsFeatures: true }, ..] }, ..];

    public override void Read(ReadOnlySpan<int> channels, long start, int count, Span<float> destination)
    {
        for (int i = 0; i < channels.Length; i++)
        {
            List<float> values = columns[channels[i]].Values;
            for (int row = 0; row < count; row++)
                destination[i * count + row] = values[rows[start + row]];
        }
    }

    internal override IEnumerable<Mark> ReadTriggers() => [];
}
