namespace EegML.Data.Formats.BrainVision;

/// <summary>Opens a BrainVision recording by its .vhdr header.</summary>
internal sealed class BrainVisionReader(RecordingBuilder builder, IniFile header)
{
    private const string Common = "CommonInfos", Binary = "BinaryInfos", Ascii = "ASCIIInfos";

    public static Recording Open(RecordingBuilder builder) => new BrainVisionReader(builder, new IniFile(builder.Path)).Open();

    private Recording Open()
    {
        builder.Format = "BrainVision";
        if (Numbers.ParseWhole(header[Common, "NumberOfChannels"]) is not ({ } channels and > 0))
            throw Faults.Damaged(builder.Path, $"is not a valid BrainVision header: [Common Infos] gives no positive NumberOfChannels");
        Limits.Check(builder.Path, "channels", channels, Limits.Channels);
        Choice(Common, "DataType", "TIMEDOMAIN");
        bool isAscii = Choice(Common, "DataFormat", "BINARY", "ASCII") == 1;
        bool isInterleaved = Choice(Common, "DataOrientation", "MULTIPLEXED", "VECTORIZED") == 0;
        double rate = builder.RateOrOption(
            Numbers.Parse(header[Common, "SamplingInterval"]) is { } interval ? Numbers.SnapRate(1e6 / interval) : null);

        string data = Companions.Find(builder, header[Common, "DataFile"], "data file", ".eeg", ".dat", ".seg")
            ?? throw Companions.Missing(builder.Path, ".eeg");
        var shape = new MatrixShape((int)channels, Count(Common, "DataPoints"), isInterleaved);
        (SampleSource source, long samples) = isAscii ? OpenAscii(data, shape) : OpenBinary(data, shape);
        if (samples < shape.Samples)
            builder.Warn("truncated-record", $"its data file is cut short: {samples} of {shape.Samples} samples are there, and were kept.");
        for (int i = 1; i <= channels; i++)
            builder.Signals.Add(Describe(i, rate, samples));
        if (header["ChannelInfos", $"Ch{channels + 1}"] is not null)
        {
            const string Risk = "If the data file holds them all, its samples are mixed up: mend NumberOfChannels";
            builder.Warn("channel-count", $"declares {channels} channels, but describes more. {Risk}.");
        }

        builder.Facts = BrainVisionFacts.Of(header);
        FindSegments(samples);
        return builder.Build(source);
    }

    /// <summary>The position of a key's value among those that can be read. The first is the default.</summary>
    private int Choice(string section, string key, params string[] known) =>
        Array.IndexOf(known, header[section, key]?.ToUpperInvariant() ?? known[0]) is >= 0 and int index
            ? index
            : throw Faults.In(builder.Path, $"has a {key} that cannot be read. Export it again as {string.Join(" or ", known)}.");

    private long Count(string section, string key) => Numbers.ParseWhole(header[section, key] ?? "0") is { } count and >= 0
        ? count
        : throw Faults.Damaged(builder.Path, $"its {key} is not a whole number from 0 up");

    private (SampleSource, long) OpenAscii(string path, MatrixShape shape)
    {
        float[][] samples = AsciiSamples.Read(path, shape, Count(Ascii, "SkipLines"), Count(Ascii, "SkipColumns"), builder);
        return (new MemorySamples(samples), samples[0].Length);
    }

    private (SampleSource, long) OpenBinary(string path, MatrixShape shape)
    {
        SampleType[] types = [SampleType.Int16, SampleType.UInt16, SampleType.Int32, SampleType.Float32, SampleType.Float64];
        SampleType type = types[Choice(Binary, "BinaryFormat", "INT_16", "UINT_16", "INT_32", "IEEE_FLOAT_32", "IEEE_FLOAT_64")];
        Choice(Binary, "SegmentHeaderSize", "0");
        Choice(Binary, "ChannelOffset", "0");

        // The format applies the byte order to whole numbers only.
        bool isBigEndian = Choice(Binary, "UseBigEndianOrder", "NO", "YES") == 1 && type < SampleType.Float32;
        long offset = Count(Binary, "DataOffset"), bytes = Math.Max(0, DataFile.LengthOf(path) - offset - Count(Binary, "TrailerSize"));
        (long samples, long rest) = Math.DivRem(bytes, shape.Channels * type.Size());
        bool isOtherSize = shape.Samples > 0 && samples != shape.Samples;
        if (!shape.IsInterleaved && (isOtherSize || rest > 0))
            throw Faults.Damaged(builder.Path, $"the size of {Path.GetFileName(path)} does not fit the header, so its channels cannot be told apart");
        if (isOtherSize && samples > shape.Samples)
            builder.Warn("record-count", $"the header gives {shape.Samples} samples, but the data file holds {samples}. All were read.");
        else if (!isOtherSize && rest > 0)
            builder.Warn(
                "truncated-record", $"its data file is cut short, or has other channels than the header. {samples} whole samples were kept.");
        return (new MatrixSamples(new DataFile(path), offset, type, isBigEndian, shape with { Samples = samples }), samples);
    }

    // Ch1=name,reference,resolution,unit. The format's defaults are a resolution of 1 and microvolts.
    private Signal Describe(int number, double rate, long samples)
    {
        string? entry = header["ChannelInfos", $"Ch{number}"];
        if (entry is null && header.Values("ChannelInfos").Any())
            throw Faults.Damaged(builder.Path, $"[Channel Infos] has no entry Ch{number}, though NumberOfChannels counts it");
        string[] fields = (entry + ",,,").Split(',', 5, StringSplitOptions.TrimEntries);

        // A decimal comma splits the resolution in two.
        if (FileNames.IsNumber(fields[2]) && FileNames.IsNumber(fields[3]))
            (fields[2], fields[3]) = ($"{fields[2]}.{fields[3]}", fields[4].Split(',')[0]);
        double? resolution = fields[2].Length == 0 ? 1 : Numbers.Parse(fields[2]);
        return new(fields[0].Replace("\\1", ",", StringComparison.Ordinal), fields[3].Length == 0 ? Units.Microvolts : fields[3], rate, samples)
        {
            Gain = resolution ?? 1,
            ScaleFault = resolution is null ? "its resolution is not a number" : null,
        };
    }

    private void FindSegments(long samples)
    {
        builder.IsEpoched = header[Common, "SegmentationType"]?.ToUpperInvariant() is "MARKERBASED" or "FIXTIME";
        if (builder.IsEpoched && Count(Common, "SegmentDataPoints") is > 0 and long length)
            builder.CutIntoTrials(length, samples);

        if (Companions.Find(builder, header[Common, "MarkerFile"], "marker file", ".vmrk") is not { } markers)
        {
            if (header[Common, "MarkerFile"] is not null)
                builder.Warn(
                    "no-marker-file",
                    $"its marker file (.vmrk) is missing, so any pauses and bad stretches are unknown.");
            return;
        }

        BrainVisionMarkers.Read(builder, markers);
    }
}
