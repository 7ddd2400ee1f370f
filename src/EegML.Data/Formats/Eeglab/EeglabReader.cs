using EegML.Data.Formats.Matlab;

namespace EegML.Data.Formats.Eeglab;

/// <summary>Reads an EEGLAB dataset, whose samples are in microvolts by that program's convention.</summary>
internal static class EeglabReader
{
    public static bool IsDataset(MatValue? value) => value is { Kind: MatKind.Struct, Count: 1, FieldNames: var fields }
        && fields.Contains("data") && fields.Contains("srate") && (fields.Contains("nbchan") || fields.Contains("chanlocs"));

    public static Recording Open(RecordingBuilder builder, MatFile file, MatValue dataset)
    {
        builder.Format = "EEGLAB";
        double rate = builder.RateOrOption(dataset.Field("srate")?.AsNumber());
        MatValue? data = dataset.Field("data");
        (SampleSource source, MatrixShape shape) = data switch
        {
            { Kind: MatKind.Numbers, Count: > 0 } => OpenInline(builder, dataset, data),
            { Kind: MatKind.Text } => OpenSeparate(builder, dataset, data.AsText()),
            _ => throw Faults.In(builder.Path, $"holds no samples in its field 'data'. Load it in EEGLAB and save it again."),
        };

        Describe(builder, dataset.Field("chanlocs"), shape, rate);

        // "common" is the default, and says only that the channels share some reference.
        string? reference = dataset.Field("ref")?.AsText();
        builder.Facts =
            new() { Reference = reference switch { "common" or "" => null, "averef" => "average", _ => reference } };
        EeglabEvents.Read(builder, dataset);
        if (data.Kind == MatKind.Text)
            file.Dispose();
        return builder.Build(source);
    }

    private static long? Whole(MatValue dataset, string field) => Numbers.Whole(dataset.Field(field)?.AsNumber());

    private static (SampleSource, MatrixShape) OpenInline(RecordingBuilder builder, MatValue dataset, MatValue data)
    {
        long[] size = data.Dimensions;
        long channels = Whole(dataset, "nbchan") ?? size[0];
        if (size.Length > 3 || (channels != size[0] && (channels != size[1] || size.Length > 2)))
            throw Faults.Damaged(builder.Path, $"states {channels} channels, but its data are {string.Join(" x ", size)}");
        Limits.Check(builder.Path, "channels", channels, Limits.Channels);
        var shape = new MatrixShape((int)channels, data.Count / channels, IsInterleaved: channels == size[0]);
        double? stated = (double?)Whole(dataset, "pnts") * (Whole(dataset, "trials") ?? 1);
        if (stated > 0 && stated != shape.Samples)
            builder.Warn("record-count", $"declares {stated:0} samples, but holds {shape.Samples}. All were read.");
        SampleSource source = data.OpenSamples(shape);
        long length = size.Length == 3 ? size[1] : Whole(dataset, "trials") > 1 ? Whole(dataset, "pnts") ?? 0 : 0;
        if (length > 0 && length < shape.Samples)
            builder.CutIntoTrials(length, shape.Samples);
        return (source, shape);
    }

    private static (SampleSource, MatrixShape) OpenSeparate(RecordingBuilder builder, MatValue dataset, string? name)
    {
        (long channels, long length, long trials) = (Whole(dataset, "nbchan") ?? 0, Whole(dataset, "pnts") ?? 0, Whole(dataset, "trials") ?? 1);
        if (channels <= 0 || length <= 0 || trials <= 0)
            throw Faults.Damaged(builder.Path, $"its nbchan, pnts and trials are not all positive whole numbers");
        Limits.Check(builder.Path, "channels", channels, Limits.Channels);
        string path = Companions.Find(builder, name, "data file", ".fdt") ?? throw Companions.Missing(builder.Path, ".fdt");

        // Early versions wrote a .dat file, one channel after another.
        bool isInterleaved = !path.EndsWith(".dat", StringComparison.OrdinalIgnoreCase);
        long samples = DataFile.LengthOf(path) / (sizeof(float) * channels);
        double stated = (double)length * trials;
        if (samples > stated || (samples < stated && !isInterleaved))
        {
            string dataFile = Path.GetFileName(path);
            throw Faults.In(builder.Path,
                $"describes {stated} samples of {channels} channels, but {dataFile} holds {samples}. Check that the two belong together.");
        }

        if (trials > 1)
            builder.CutIntoTrials(length, samples -= samples % length);
        if (samples < stated)
            builder.Warn(
                "truncated-record", $"{Path.GetFileName(path)} is cut short, or is another dataset's: {samples} of {stated} samples were read.");
        var shape = new MatrixShape((int)channels, samples, isInterleaved);
        return (new MatrixSamples(new DataFile(path), 0, SampleType.Float32, isBigEndian: false, shape), shape);
    }

    private static void Describe(RecordingBuilder builder, MatValue? locations, MatrixShape shape, double rate)
    {
        if (locations is { Kind: MatKind.Struct, Count: > 0 } && locations.Count != shape.Channels)
        {
            builder.Warn("channel-count", $"lists {locations.Count} channel locations for {shape.Channels} channels, so their labels were not used.");
            locations = null;
        }

        for (int i = 0; i < shape.Channels; i++)
        {
            // The type EEG is a default that importers give to every channel, so the label still decides.
            string type = locations?.Field("type", i)?.AsText() ?? "";
            builder.Signals.Add(new(locations?.Field("labels", i)?.AsText() ?? "", Units.Microvolts, rate, shape.Samples)
            {
                Kind = type.Length == 0 ? null : ChannelWords.KindOf(type),
            });
        }
    }
}
