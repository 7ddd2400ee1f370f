namespace EegML.Data;

/// <summary>
/// One person's rows of a feature table, in the shape of a recording: a channel for each column of numbers, and one
/// sample a second for each row. The columns that are features are of the kind EEG.
/// </summary>
/// <param name="path">The table.</param>
/// <param name="table">Its columns of numbers.</param>
/// <param name="rows">The person's rows.</param>
internal sealed class FeatureRows(string path, FeatureChannels table, int[] rows) : Recording
{
    public const string FormatName = "Feature table";
    public const string LayoutName = "feature table";

    public override string Path => path;

    public override string Format => FormatName;

    public override IReadOnlyList<Channel> Channels { get; } = table.Of(rows);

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
            List<float> values = table.Columns[channels[i]].Values;
            for (int row = 0; row < count; row++)
                destination[i * count + row] = values[rows[start + row]];
        }
    }

    internal override IEnumerable<Mark> ReadTriggers() => [];
}
