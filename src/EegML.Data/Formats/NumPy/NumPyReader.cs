using System.IO.Compression;
using System.IO.Hashing;

namespace EegML.Data.Formats.NumPy;

/// <summary>Opens a .npy array, or the samples in a .npz archive with whatever the arrays beside them say.</summary>
internal sealed class NumPyReader(RecordingBuilder builder, List<NpyArray> arrays)
{
    /// <summary>Whether a file's name is one for what is saved beside samples, such as labels.npy.</summary>
    public static bool IsCompanion(string path) => Table.Key(FileNames.Stem(path)) is var key
        && (key is "y" or "targets" or "events" or "bads" || MatrixWords.IsLabels(key) || MatrixWords.IsTime(key)
            || Rates.IsName(key));

    public static Recording OpenArray(RecordingBuilder builder)
    {
        builder.Format = "NumPy";
        using FileStream stream = DataFile.OpenStream(builder.Path);
        var array = new NpyArray(builder.Path, "", stream, () => UnpackedBytes.Open(builder.Path));
        return new NumPyReader(builder, []).Open(array);
    }

    public static Recording OpenArchive(RecordingBuilder builder)
    {
        builder.Format = "NumPy archive";
        using var archive = new ZipArchive(DataFile.OpenStream(builder.Path));
        Limits.Check(builder.Path, "arrays", archive.Entries.Count, Limits.MatlabVariables);
        var arrays = new List<NpyArray>();
        foreach (ZipArchiveEntry entry in archive.Entries)
        {
            if (!entry.FullName.EndsWith(".npy", StringComparison.Ordinal))
                continue;
            using Stream head = entry.Open();
            arrays.Add(new(builder.Path, entry.FullName[..^4], head, () => Unpack(builder.Path, entry)));
        }

        var reader = new NumPyReader(builder, arrays);
        return reader.Open(builder.Options.Variable is { } name ? reader.Named(name) : reader.OnlyCandidate());
    }

    private static (IByteSource, long) Unpack(string path, ZipArchiveEntry entry)
    {
        using Stream content = entry.Open();
        var bytes = new UnpackedBytes(path, content);
        var checksum = new Crc32();
        Span<byte> page = stackalloc byte[4096];
        for (long at = 0; at < bytes.Length; at += page.Length)
        {
            Span<byte> part = page[..(int)Math.Min(page.Length, bytes.Length - at)];
            bytes.Read(at, part);
            checksum.Append(part);
        }

        return checksum.GetCurrentHashAsUInt32() == entry.Crc32
            ? (bytes, bytes.Length)
            : throw Faults.Damaged(path, $"an array does not match its checksum");
    }

    private static string Describe(IEnumerable<NpyArray> some) =>
        Faults.Some([.. some.Select(array => array.ToString())]);

    private List<NpyArray> Candidates()
    {
        List<NpyArray> numbers = arrays.FindAll(array => array is { Type: not null, Count: > 1 }
            && array.Shape.Max() >= MatrixWords.FewestSamples
            && Table.Key(array.Name) is var key && key != "events" && !MatrixWords.IsTime(key));
        List<NpyArray> matrices = numbers.FindAll(array => array.Shape.Max() < array.Count);
        return matrices.Count > 0 ? matrices : numbers;
    }

    private NpyArray OnlyCandidate() => Candidates() switch
    {
        [var only] => only,
        [] => arrays.Find(array => array.IsPickle)
            ?? throw Faults.In(
                builder.Path, $"holds no array of samples. Save them as real numbers, channels by samples."),
        var several => throw Faults.In(
            builder.Path,
            $"holds several arrays: {Describe(several)}. Name the samples {Faults.HowToGive("variable")}."),
    };

    private NpyArray Named(string name) => arrays.Find(array => array.Name == name)
        ?? arrays.Find(array => array.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? throw Faults.In(builder.Path, $"has no array named '{name}'. Its arrays are {Describe(arrays)}.");

    private IEnumerable<NpyArray> Beside(Predicate<string> isWanted) =>
        arrays.Where(array => isWanted(Table.Key(array.Name)));

    private string[]? Texts(Predicate<string> isWanted, Predicate<int> fits)
    {
        const string Advice = "Save it as numpy.array(texts, dtype=str)";
        if (Beside(isWanted).FirstOrDefault(array => array.IsPickle) is { } pickle)
            builder.Warn(
                "pickled-array", $"the array {pickle} holds Python objects, which are never unpickled. {Advice}.");
        return Beside(isWanted).Select(array => array.AsTexts())
            .FirstOrDefault(texts => texts is not null && fits(texts.Length));
    }

    private Recording Open(NpyArray array)
    {
        const string Advice = "Save the samples as a plain array of real numbers, channels by samples";
        if (array.IsPickle)
            throw Faults.In(
                builder.Path, $"holds Python objects, which are never unpickled, as that can run any code. {Advice}.");
        if (array is not { Type: { } type, Count: > 1, Shape.Length: <= 3 })
            throw Faults.In(builder.Path, $"the array {array} is not one of samples. {Advice}.");

        long[] size = array.Shape.Length == 1 ? [1, array.Shape[0]] : array.Shape;
        string[]? labels = Texts(MatrixWords.IsLabels, count => count == size[^2] || count == size[^1]);
        bool channelsFirst = AreChannelsFirst(array, size, labels?.Length ?? builder.Options.ChannelNames?.Count);
        (long channels, long length) = channelsFirst ? (size[^2], size[^1]) : (size[^1], size[^2]);
        long trials = size.Length == 3 ? size[0] : 1;
        Limits.Check(builder.Path, "channels", channels, Limits.Channels);
        Limits.Check(builder.Path, "trials", trials, Limits.Trials);

        double rate = builder.RateOrOption(
            Beside(Rates.IsName).Select(one => one.AsNumber()).FirstOrDefault(number => number is not null));
        string[]? units = Texts(MatrixWords.IsUnit, count => count == 1 || count == channels);
        string[] bad = Texts(key => key is "bads" or "badchannels", _ => true) ?? [];
        var shape = new MatrixShape((int)channels, length, IsInterleaved: channelsFirst == array.IsFortran);
        SampleSource source = Samples(array, type, shape, (int)trials);
        for (int i = 0; i < channels; i++)
        {
            string label = labels?[i] ?? "";
            builder.Signals.Add(
                new(label, units?[i % units.Length] ?? "", rate, trials * length) { IsBad = bad.Contains(label) });
        }

        if (trials > 1)
        {
            builder.CutIntoTrials(length, trials * length);
            string order = channelsFirst ? "channels by samples" : "samples by channels";
            builder.Warn("matrix-layout",
                $"the array {array} was read as one person's trials by {order}. If it is not, transpose or split it.");
        }

        return builder.Build(source);
    }

    // The number of names tells which side is channels. Without names, time is the longer side.
    private bool AreChannelsFirst(NpyArray array, long[] size, int? names)
    {
        if (names == size[^2] || names == size[^1])
            return names == size[^2];

        // Channels by samples by trials, as MATLAB has them, would pass for trials by samples by channels.
        if (size is [> 1, _, _] && size[1] > size[2])
        {
            const string Advice = "Save it as trials by channels by samples, with the channels' names";
            throw Faults.In(builder.Path, $"the layout of {array} is unclear. {Advice}.");
        }

        return size[^2] <= size[^1];
    }

    private SampleSource Samples(NpyArray array, SampleType type, MatrixShape shape, int trials)
    {
        IByteSource bytes = array.Open(type.Size());
        if (array.IsFortran && trials > 1)
        {
            var interleaved = new MatrixShape(trials, shape.Channels * shape.Samples, IsInterleaved: true);
            using var all = new MatrixSamples(bytes, array.DataStart, type, array.IsBigEndian, interleaved);
            Limits.Check(builder.Path, "samples", array.Count, Limits.SamplesInMemory);
            return new MemorySamples(Untangle(all, shape, trials));
        }

        var joined = new JoinedSamples();
        long trialBytes = shape.Channels * shape.Samples * type.Size();
        for (int i = 0; i < trials; i++)
        {
            long start = array.DataStart + i * trialBytes;
            joined.Add(new MatrixSamples(bytes, start, type, array.IsBigEndian, shape), shape.Samples);
        }

        return joined;
    }

    // In Fortran order the trial changes fastest, so each trial is read as if it were one long channel.
    private static float[][] Untangle(MatrixSamples all, MatrixShape shape, int trials)
    {
        int length = (int)shape.Samples;
        int perTrial = shape.Channels * length;
        float[] values = new float[trials * perTrial];
        all.Read([.. Enumerable.Range(0, trials)], 0, perTrial, values);
        float[][] channels = [.. Enumerable.Range(0, shape.Channels).Select(_ => new float[trials * length])];
        for (int trial = 0; trial < trials; trial++)
        {
            ReadOnlySpan<float> own = values.AsSpan(trial * perTrial, perTrial);
            for (int channel = 0; channel < channels.Length; channel++)
            {
                Span<float> target = channels[channel].AsSpan(trial * length, length);
                if (shape.IsInterleaved)
                    shape.Pick(own, channel, target);
                else
                    own.Slice(channel * length, length).CopyTo(target);
            }
        }

        return channels;
    }
}
