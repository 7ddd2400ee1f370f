using EegML.Data.Formats.BrainVision;
using EegML.Data.Formats.Edf;
using EegML.Data.Formats.Egi;
using EegML.Data.Formats.Fif;
using EegML.Data.Formats.Matlab;
using EegML.Data.Formats.Micromed;
using EegML.Data.Formats.Neuroscan;
using EegML.Data.Formats.NihonKohden;
using EegML.Data.Formats.NumPy;
using EegML.Data.Formats.Persyst;
using EegML.Data.Formats.Text;
using EegML.Data.Formats.Uci;
using EegML.Data.Formats.Xdf;

namespace EegML.Data.Formats;

/// <summary>Picks the reader for a path: by the file's first bytes where they tell, and otherwise by its name.</summary>
internal static class FormatCatalog
{
    private const string Known = "EDF, BDF, BrainVision (.vhdr), EEGLAB (.set), MATLAB (.mat), "
        + "FIF, NumPy, XDF, EGI (.raw), Nihon Kohden, Persyst (.lay), Neuroscan (.cnt), Micromed (.trc), "
        + "CSV, TSV, text or UCI";

    public static Recording Open(string path, ReadOptions options)
    {
        if (options.Rate is { } rate && !Limits.IsRate(rate))
            throw Faults.In(path, $"the given rate of {rate} Hz is impossible. Give the number of samples a second.");
        if (options.Unit is { } unit && Units.ToMicrovolts(unit) is null)
            throw Faults.In(path, $"the given unit '{unit}' is unknown. Give uV, mV, V or nV.");
        try
        {
            var builder = new RecordingBuilder(path, options);
            return File.Exists(path) ? OpenFile(builder)
                : Directory.Exists(path) ? OpenFolder(builder)
                : throw Faults.In(path, $"there is no such file or folder. Check the path.");
        }
        catch (Exception error) when (Faults.IsReadFailure(error))
        {
            throw Faults.Unreadable(path, error);
        }
    }

    public static Recording InMemory(IReadOnlyList<string> labels, double rate, IReadOnlyList<float[]> microvolts)
    {
        var builder = new RecordingBuilder("(samples in memory)", new ReadOptions()) { Format = "Samples" };
        builder.Files.Clear();
        builder.Signals.AddRange(
            labels.Select(label => new Signal(label, Units.Microvolts, rate, microvolts[0].Length)));
        return builder.Build(new MemorySamples([.. microvolts]));
    }

    public static bool IsRecording(string path) => Directory.Exists(path)
        ? UciFiles.IsSubjectFolder(path)
        : File.Exists(path) && (Extension(path) is ".edf" or ".bdf" or ".rec" or ".vhdr" or ".set" or ".mat" || IsText(path)
            || UciFiles.IsTrial(path) || (UciFiles.IsArchive(path) && FileNames.UciId(path) is not null)
            || IsOtherRecording(path));

    private static bool IsOtherRecording(string path) => InnerExtension(path) switch
    {
        ".fif" => FifParts.IsRecording(path),
        ".xdf" or ".xdfz" or ".trc" => true,
        ".npy" or ".npz" => !NumPyReader.IsCompanion(path),

        // Other makers and programs use these extensions too.
        ".raw" => ByContent(() => EgiHeader.HasSignature(DataFile.Head(path, 4))),
        ".cnt" => ByContent(() => !UnreadFormats.IsAntNeuro(DataFile.Head(path, 16))),
        ".lay" => ByContent(() => !new LayFile(path).IsOfOtherFormat),
        ".eeg" => ByContent(() => Companions.WithExtension(path, ".vhdr") is null
            && (NihonKohdenReader.HasSignature(DataFile.Head(path, 16)) || NihonKohdenReader.HasCompanions(path))),
        _ => false,
    };

    private static bool ByContent(Func<bool> isRecording)
    {
        try
        {
            return isRecording();
        }
        catch (Exception error) when (Faults.IsReadFailure(error))
        {
            // Opening it as a recording reports why it cannot be read.
            return true;
        }
    }

    private static string InnerExtension(string path) => Extension(Extension(path) == ".gz" ? path[..^3] : path);

    private static Recording OpenFolder(RecordingBuilder builder) => UnreadFormats.Advice(builder.Path) is { } advice
        ? throw Faults.In(builder.Path, $"{advice}")
        : UciReader.Open(builder);

    private static string Extension(string path) => Path.GetExtension(path).ToLowerInvariant();

    private static bool IsText(string path) => Extension(path) is ".csv" or ".tsv" or ".txt" or ".tab" or ".asc";

    private static Recording OpenFile(RecordingBuilder builder)
    {
        byte[] head = DataFile.Head(builder.Path, 256);
        return EdfHeader.HasSignature(head) ? EdfReader.Open(builder) : OpenOther(builder, head);
    }

    // Apart from OpenFile, so that opening an EDF file loads none of the other readers.
    private static Recording OpenOther(RecordingBuilder builder, ReadOnlySpan<byte> head)
    {
        string path = builder.Path, extension = Extension(path);
        if (head.IsEmpty)
            throw Faults.Damaged(path, $"is empty");
        if (head.StartsWith("version https://git-lfs"u8) || head.StartsWith("/annex/objects/"u8) || head.IndexOf(".git/annex/objects/"u8) >= 0)
            throw Faults.In(path, $"is only a placeholder for the recording. Fetch its content with git lfs pull or datalad get.");
        if (UciFiles.IsTrial(path) || UciFiles.IsArchive(path))
            return UciReader.Open(builder);
        if (ReaderBySignature(path, head) is { } read)
            return read(builder);
        if (head is [0x1F, 0x8B, 8, ..] or [(byte)'P', (byte)'K', 3, 4, ..])
            throw Faults.In(path, $"is a compressed archive or a workbook. Unpack it, or save it as CSV.");
        if (HeaderOf(path, extension, head) is { } header)
            return Open(header, builder.Options);
        if (UnreadFormats.Advice(path, head) is { } advice)
            throw Faults.In(path, $"{advice}");
        return extension switch
        {
            _ when head[..Math.Min(head.Length, 80)].IndexOf("Data Exchange Header File"u8) > 0 =>
                BrainVisionReader.Open(builder),
            ".lay" => PersystReader.Open(builder),
            ".eeg" when NihonKohdenReader.HasCompanions(path) =>
                throw Faults.Damaged(path, $"does not begin as a Nihon Kohden recording does"),
            ".fif" or ".xdf" or ".npy" or ".npz" or ".cnt" or ".trc" =>
                throw Faults.Damaged(path, $"does not begin as a {extension} file does"),
            ".pkl" or ".pickle" or ".joblib" or ".pt" => throw Faults.In(
                path, $"is a Python pickle, which is never opened, as that can run any code. Use numpy.savez."),
            _ when MatFile.HasSignature(head) => MatlabReader.Open(builder),
            ".edf" or ".bdf" or ".rec" => EdfReader.Open(builder),
            ".vhdr" => BrainVisionReader.Open(builder),
            ".set" or ".mat" => MatlabReader.Open(builder),
            _ when IsText(path) || (extension != ".vmrk" && head.IndexOfAnyInRange((byte)0, (byte)8) < 0) => TextRecordingReader.Open(builder),
            ".fdt" => throw Faults.In(path, $"holds only the samples of an EEGLAB dataset. Give its .set file."),
            ".eeg" or ".vmrk" => throw Faults.In(path, $"has no BrainVision header (.vhdr) beside it. Give that, or export the recording as EDF."),
            _ => throw Faults.In(
                path, $"is in no known format. Use {Known}."),
        };
    }

    private static Func<RecordingBuilder, Recording>? ReaderBySignature(string path, ReadOnlySpan<byte> head)
    {
        ReadOnlySpan<byte> content = UnpackedBytes.IsGzip(head) ? UnpackedBytes.Head(path, 16) : head;
        if (FifFile.HasSignature(content))
            return FifReader.Open;
        if (XdfFile.HasSignature(content))
            return XdfReader.Open;
        if (NpyArray.HasSignature(head))
            return NumPyReader.OpenArray;
        if (Extension(path) == ".npz" && head.StartsWith("PK"u8))
            return NumPyReader.OpenArchive;
        if (Extension(path) == ".eeg" && NihonKohdenReader.HasSignature(head))
            return NihonKohdenReader.Open;
        if (Extension(path) == ".cnt" && CntReader.HasSignature(head))
            return CntReader.Open;
        if (TrcReader.HasSignature(head))
            return TrcReader.Open;
        return Extension(path) is ".raw" or ".egi" or ".ses" && EgiHeader.HasSignature(head) ? EgiReader.Open : null;
    }

    /// <summary>The file that opens the recording to which a companion belongs.</summary>
    private static string? HeaderOf(string path, string extension, ReadOnlySpan<byte> head) => extension switch
    {
        ".eeg" or ".vmrk" or ".seg" => Companions.WithExtension(path, ".vhdr"),
        ".dat" => Companions.WithExtension(path, ".vhdr") ?? Companions.WithExtension(path, ".lay"),
        ".fdt" => Companions.WithExtension(path, ".set"),
        _ when extension is ".21e" or ".pnt" || NihonKohdenReader.HasSignature(head) =>
            Companions.WithExtension(path, ".EEG"),
        _ => null,
    };
}
