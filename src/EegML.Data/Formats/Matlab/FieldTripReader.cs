using EegML.Signals;

namespace EegML.Data.Formats.Matlab;

/// <summary>Reads FieldTrip's raw data: a struct with labels, and a cell array of trials that may differ in length. It fixes no unit.</summary>
internal static class FieldTripReader
{
    public static bool IsDataset(MatValue value) => value is { Kind: MatKind.Struct, Count: 1 }
        && value.FieldNames.Contains("label") && value.Field("trial") is { Kind: MatKind.Cell, Count: > 0 };

    public static Recording Open(RecordingBuilder builder, MatValue dataset)
    {
        builder.Format = "FieldTrip";
        string[] labels = dataset.Field("label")?.AsTexts() ?? [];
        MatValue trials = dataset.Field("trial")!;
        Limits.Check(builder.Path, "channels", labels.Length, Limits.Channels);
        Limits.Check(builder.Path, "trials", trials.Count, Limits.Trials);
        var parts = new List<SampleSource>();
        List<long> starts = [0];
        for (int i = 0; i < trials.Count; i++)
        {
            if (trials.Cell(i) is not { Kind: MatKind.Numbers, Count: > 0, Dimensions: [var channels, var length] } trial
                || channels != labels.Length)
                throw Faults.Damaged(builder.Path, $"trial {i + 1} is not a matrix with a row for each of its {labels.Length} labels");
            parts.Add(trial.OpenSamples(new(labels.Length, length, IsInterleaved: true)));
            starts.Add(starts[^1] + length);
        }

        double rate = builder.RateOrOption(dataset.Field("fsample")?.AsNumber());
        builder.Signals.AddRange(labels.Select(label => new Signal(label, "", rate, starts[^1])));
        builder.Breaks.AddRange(starts);
        builder.IsEpoched = parts.Count > 1;
        return builder.Build(new JoinedSamples(parts, starts));
    }

    private sealed class JoinedSamples(List<SampleSource> parts, List<long> starts) : SampleSource
    {
        public override void Read(ReadOnlySpan<int> channels, long start, int count, Span<float> destination)
        {
            int part = starts.BinarySearch(start) is var found && found >= 0 ? found : ~found - 1;
            for (int done = 0, length; done < count; done += length, part++)
            {
                length = (int)Math.Min(count - done, starts[part + 1] - start - done);
                using var piece = new Pooled<float>(channels.Length * length);
                parts[part].Read(channels, start + done - starts[part], length, piece.Span);
                for (int i = 0; i < channels.Length; i++)
                    piece.Span.Slice(i * length, length).CopyTo(destination[(i * count + done)..]);
            }
        }

        public override void Dispose()
        {
            parts.ForEach(part => part.Dispose());
            base.Dispose();
        }
    }
}
