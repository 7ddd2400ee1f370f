using System.Formats.Tar;
using System.IO.Compression;

namespace EegML.Data.Formats.Uci;

/// <summary>One trial's file, on disk or taken from an archive.</summary>
/// <param name="Path">Where it is, for messages.</param>
/// <param name="Content">Its bytes, when it comes from an archive.</param>
internal sealed record UciFile(string Path, byte[]? Content = null)
{
    /// <summary>Unpacks until the buffer is full or the text ends, and gives the length.</summary>
    public int Unpack(Span<byte> text)
    {
        try
        {
            using Stream stream = UciFiles.Unzipped(Content is null ? DataFile.OpenStream(Path) : new MemoryStream(Content));
            return stream.ReadAtLeast(text, text.Length, throwOnEndOfStream: false);
        }
        catch (Exception error) when (Faults.IsReadFailure(error))
        {
            throw Faults.Unreadable(Path, error);
        }
    }
}

/// <summary>Finds the trials of one subject of the UCI EEG Database.</summary>
internal static class UciFiles
{
    /// <summary>Whether a name has the form <c>subject.rd</c> or <c>subject.rd.007</c>, with or without <c>.gz</c>.</summary>
    public static bool IsTrial(string path) => SubjectOf(path) is not null;

    public static bool IsArchive(string path) => WithoutGz(path).EndsWith(".tar", StringComparison.OrdinalIgnoreCase)
        || path.EndsWith(".tgz", StringComparison.OrdinalIgnoreCase);

    public static bool IsSubjectFolder(string folder) => InFolder(folder) is { Count: > 0 } files && Subjects(files).Count == 1;

    /// <summary>The trials in a file, folder or archive, in the order of their numbers.</summary>
    public static List<UciFile> Find(string path)
    {
        List<UciFile> files = Directory.Exists(path) ? InFolder(path) : IsArchive(path) ? InArchive(path) : [new(path)];
        if (files.Count == 0)
        {
            throw Faults.In(path, $"holds no UCI trials (files such as co2a0000364.rd.000). {(Directory.Exists(path)
                ? "Give one recording's file." : "Unpack it, and give the recordings in it.")}");
        }

        CheckOneSubject(path, files);
        Limits.Check(path, "trials", files.Count, Limits.UciTrials);
        files.Sort((a, b) => FileNames.Compare(Path.GetFileName(a.Path), Path.GetFileName(b.Path)));

        // A trial that was unpacked beside its .gz counts once.
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        return files.FindAll(file => seen.Add(WithoutGz(Path.GetFileName(file.Path))));
    }

    /// <summary>Goes by the content, since browsers unpack a download and keep its name.</summary>
    public static Stream Unzipped(Stream stream)
    {
        bool isZipped = stream.ReadByte() == 0x1F && stream.ReadByte() == 0x8B;
        stream.Position = 0;
        return isZipped ? new GZipStream(stream, CompressionMode.Decompress) : stream;
    }

    private static string WithoutGz(string name) => name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? name[..^3] : name;

    private static string? SubjectOf(string path)
    {
        string name = WithoutGz(Path.GetFileName(path)).ToLowerInvariant();
        int dot = name.LastIndexOf('.');
        if (dot > 0 && FileNames.IsNumber(name[(dot + 1)..]))
            name = name[..dot];
        return name is [not '.', .., '.', 'r', 'd'] ? name[..^3] : null;
    }

    private static HashSet<string> Subjects(List<UciFile> files) => [.. files.ConvertAll(file => SubjectOf(file.Path) ?? "")];

    private static void CheckOneSubject(string path, List<UciFile> files)
    {
        if (Subjects(files).Count > 1)
            throw Faults.In(path, $"holds the trials of several subjects, so it is a cohort. Give it, unpacked, where a cohort is asked for.");
    }

    private static List<UciFile> InFolder(string folder)
    {
        var files = new List<UciFile>();
        foreach (string path in Directory.EnumerateFiles(folder, "*", new EnumerationOptions()))
        {
            if (IsTrial(path))
                files.Add(new(path));
        }

        return files;
    }

    // Nothing is written to disk, so the names in an archive can do no harm.
    private static List<UciFile> InArchive(string path)
    {
        var files = new List<UciFile>();
        using Stream stream = Unzipped(DataFile.OpenStream(path));
        using var archive = new TarReader(stream);
        long total = 0;
        for (int entries = 1; Next(archive) is { } entry; entries++)
        {
            Limits.Check(path, "entries", entries, 4 * Limits.UciTrials);
            Limits.Check(path, "unpacked bytes", total += Math.Min(entry.Length, uint.MaxValue), Limits.UnpackedBytes);
            if (!IsTrial(entry.Name) || entry.EntryType is not (TarEntryType.RegularFile or TarEntryType.V7RegularFile))
                continue;
            Limits.Check(path, "bytes in a trial", entry.Length, Limits.UciTrialBytes);
            byte[] content = new byte[entry.Length];
            entry.DataStream?.ReadExactly(content);
            files.Add(new($"{path}/{Path.GetFileName(entry.Name)}", content));
            CheckOneSubject(path, [files[0], files[^1]]);
        }

        return files;
    }

    private static TarEntry? Next(TarReader archive)
    {
        try
        {
            return archive.GetNextEntry();
        }
        catch (Exception error) when (error is FormatException or OverflowException or ArgumentException or InvalidOperationException
            or NotSupportedException)
        {
            throw new InvalidDataException(error.Message, error);
        }
    }
}
