using System.Runtime.InteropServices;
using System.Security.Cryptography;
using EegML.Data;

namespace EegML.Preparation;

/// <summary>A table of ready features, each of whose rows is handed on as an epoch of one sample.</summary>
internal sealed class TableInput : InputKind
{
    // With fewer different values, two people may well have the same row.
    private const int FewestValuesToKnowBy = 8;

    public override (string Code, string Summary) Spoiled =>
        ("missing-values", "Rows with a missing value were left out");

    public override string UnlikeAdvice => "Check that they were computed in the same way.";

    public override bool TakesEpochsOf(int samples) => samples == 1;

    public override bool HasSignal => false;

    public override string? ChannelFault(SignalPlan plan, RecordingHeader header)
    {
        string path = header.Source.Path;
        IEnumerable<string> wanted = plan.Channels.Select(column => column.Name);
        if (Of(header) != this)
        {
            return $"{path}: is a recording, but the model was trained on a table of features. "
                + $"Give it a table with the columns {Prose.List(wanted)}.";
        }

        int[] columns = Columns(plan, header.Channels);
        string[] absent = [.. wanted.Where((_, i) => columns[i] < 0 || header.Channels[columns[i]].IsBad)];
        return absent.Length == 0
            ? null
            : $"{path}: there is no value of {Prose.List(absent, 20)} for {header.Subject.Id}. "
                + "The model needs all of its features, under the same names.";
    }

    /// <summary>A row with a missing value counts as a spoiled epoch.</summary>
    public override RecordingQuality Read(
        Recording recording, CleaningChain chain, int batchEpochs, Action<ReadOnlyMemory<float>> receive)
    {
        int[] columns = Columns(chain.Plan, recording.Channels);
        var tally = new QualityTally();
        float[] row = new float[columns.Length];
        for (long index = 0; index < recording.Channels[0].SampleCount; index++)
        {
            recording.Read(columns, index, 1, row);
            if (Array.Exists(row, float.IsNaN))
            {
                tally.SpoiledEpochs++;
                continue;
            }

            tally.Sketches ??= row.Distinct().Skip(FewestValuesToKnowBy - 1).Any() ? [Sketch(row)] : [];
            tally.Epochs++;
            receive(row);
        }

        return tally.Close();
    }

    public override string WhyEmpty(SignalPlan plan, RecordingHeader header, RecordingQuality quality) =>
        $"{header.Source.Path}: every row of {header.Subject.Id} lacks a value. Fill them in, or remove the person.";

    public override string Describe(EpochLayout layout) =>
        $"{Prose.Count(layout.Channels.Count, "column")} of a table";

    public override string Amount(SignalPlan plan, int epochs) => $"{Prose.Count(epochs, "row")} of features";

    /// <summary>The place of each of the plan's columns among a table's, or -1.</summary>
    private static int[] Columns(SignalPlan plan, IReadOnlyList<Channel> columns)
    {
        // Nearly always they stand in the plan's order, and are then found without an index for each person.
        var inOrder = new int[plan.Channels.Length];
        int found = 0;
        for (int i = 0; i < columns.Count && found < inOrder.Length; i++)
        {
            if (columns[i].Name == plan.Channels[found].Name)
                inOrder[found++] = i;
        }

        if (found == inOrder.Length)
            return inOrder;
        var places = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        for (int i = 0; i < columns.Count; i++)
            places.TryAdd(columns[i].Name, i);
        return Array.ConvertAll(plan.Channels, column => places.GetValueOrDefault(column.Name, -1));
    }

    // The 1,024 bits of a SignalSketch, which here match only those of the very same row.
    private static string Sketch(float[] row)
    {
        byte[] first = SHA512.HashData(MemoryMarshal.AsBytes(row.AsSpan()));
        return Convert.ToHexString([.. first, .. SHA512.HashData(first)]);
    }
}
