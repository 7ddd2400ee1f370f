namespace EegML.Data.Formats.BrainVision;

/// <summary>Reads a BrainVision data file of text: a line for each moment, or a line for each channel.</summary>
internal static class AsciiSamples
{
    public static float[][] Read(string path, MatrixShape shape, long skippedLines, long skippedColumns, RecordingBuilder builder)
    {
        List<float>[] channels = [.. Enumerable.Range(0, shape.Channels).Select(_ => new List<float>())];
        var row = new List<float>();
        long rows = 0, total = 0;
        using var lines = new LineReader(path);
        while (lines.Next(out ReadOnlySpan<char> line))
        {
            if (lines.Number <= skippedLines || line.IsWhiteSpace())
                continue;
            Parse(builder.Path, lines.Number, line, skippedColumns, row);
            Limits.Check(builder.Path, "samples", total += row.Count, Limits.SamplesInMemory);
            int due = shape.IsInterleaved ? shape.Channels : rows == 0 ? row.Count : channels[0].Count;
            if (row.Count != due)
            {
                int number = lines.Number;
                if (!shape.IsInterleaved || row.Count > due || lines.Next(out _))
                    throw Faults.Damaged(builder.Path, $"line {number} of its data file has {row.Count} values where {due} are due");
                builder.Warn("truncated-record", $"the last line of its data file is cut short, and was left out.");
                break;
            }

            for (int i = 0; shape.IsInterleaved && i < due; i++)
                channels[i].Add(row[i]);
            if (!shape.IsInterleaved && rows < shape.Channels)
                channels[rows].AddRange(row);
            rows++;
        }

        if (!shape.IsInterleaved && rows != shape.Channels)
            throw Faults.Damaged(builder.Path, $"its data file has {rows} lines of samples for {shape.Channels} channels");
        return Array.ConvertAll(channels, channel => channel.ToArray());
    }

    private static void Parse(string path, int number, ReadOnlySpan<char> line, long skippedColumns, List<float> row)
    {
        // A comma is a decimal comma, unless nothing else parts the values or a space follows it.
        bool commasPart = line.Contains(", ", StringComparison.Ordinal) || (line.Contains('.') && line.Contains(',')) || line.Count(',') > 1
            && !line.Trim().ContainsAny(' ', '\t', ';');
        row.Clear();
        int column = 0;
        foreach (Range range in line.SplitAny(commasPart ? " \t;," : " \t;"))
        {
            if (line[range].IsEmpty || ++column <= skippedColumns)
                continue;
            row.Add(Numbers.TryParseSample(line[range], out double value)
                ? (float)value
                : throw Faults.Damaged(path, $"line {number} of its data file has no number in column {column}"));
        }
    }
}
