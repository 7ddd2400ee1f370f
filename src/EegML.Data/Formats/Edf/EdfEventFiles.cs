namespace EegML.Data.Formats.Edf;

/// <summary>
/// Pairs a recording with the EDF+ or BDF+ files beside it that hold only its marks: data.bdf with evt.bdf, x.edf with
/// x_annotations.edf, or x-PSG.edf with x-Hypnogram.edf.
/// </summary>
internal static class EdfEventFiles
{
    private static readonly string[] EventWords =
    [
        "evt", "events", "event", "annotations", "annotation", "annot", "hypnogram", "markers", "marker", "marks",
        "triggers", "trigger",
    ];

    private static readonly string[] SignalWords = ["data", "psg", "eeg", "raw", "signals"];

    private static volatile Listing? _lastListing;

    /// <summary>Whether the file holds the marks of a recording beside it, and so is no recording itself.</summary>
    public static bool IsCompanion(string path)
    {
        if (!IsEdf(path) || NameWithout(EventWords, path) is null)
            return false;
        try
        {
            return HoldsOnlyMarks(path) && Owners(path, Beside(path)).Length > 0;
        }
        catch (Exception error) when (error is EegInputException || Faults.IsReadFailure(error))
        {
            // Opening it as a recording reports the fault.
            return false;
        }
    }

    /// <summary>The marks in the recording's companions, in seconds from its start by the clock.</summary>
    public static List<Mark> Read(RecordingBuilder builder, EdfHeader header, double seconds)
    {
        string path = Path.GetFullPath(builder.Path);
        Listing files = Beside(path);
        var marks = new List<Mark>();
        foreach (string other in files.Events.Where(other => other != path))
        {
            if (!MayBelong(other, path))
                continue;
            try
            {
                string[] owners = Owners(other, files);
                if (owners.Contains(path))
                    marks.AddRange(ReadOne(builder, other, EdfFacts.Of(header).Start, seconds));
                else if (owners.Length == 0 && NameWithout(EventWords, path) is null && HoldsOnlyMarks(other))
                    throw Faults.In(other, $"may be another recording's. Begin its name with its recording's.");
            }
            catch (EegInputException error)
            {
                builder.Warn("marks-unread", $"the marks beside it, bad ones too, are not used. {error.Message}");
            }
        }

        return marks;
    }

    private static List<Mark> ReadOne(RecordingBuilder builder, string path, DateTime? start, double seconds)
    {
        using var file = new DataFile(path);
        var header = new EdfHeader(path, file);
        if (!HoldsOnlyMarks(header))
            return [];
        builder.Files.Add(path);
        string name = Path.GetFileName(path);
        long records = (file.Length - header.DataStart) / header.RecordBytes;
        if (records < header.StatedRecords)
            builder.Warn("marks-unread", $"{name}, which holds its marks, is cut short. The later ones are missing.");

        // Onsets count from their own file's start, unless that was blanked in only one of the two.
        double shift = (EdfFacts.Of(header).Start - start)?.TotalSeconds ?? 0;
        if (Math.Abs(shift) > seconds)
        {
            const string Advice = "They were counted from the recording's start. Check that the two belong together";
            builder.Warn("marks-outside", $"{name}, which holds its marks, starts at quite another time. {Advice}.");
            shift = 0;
        }

        List<Mark> marks = new EdfAnnotations(path, header, records, header.RecordSeconds ?? 0).ReadByClock([]);
        return marks.ConvertAll(mark => mark with { Start = mark.Start + shift });
    }

    private static bool HoldsOnlyMarks(string path)
    {
        using var file = new DataFile(path);
        return HoldsOnlyMarks(new EdfHeader(path, file));
    }

    private static bool HoldsOnlyMarks(EdfHeader header) => header.HasAnnotations
        && Array.TrueForAll(header.Signals, signal => signal.IsAnnotations || signal.IsDummy || signal.Samples == 1);

    private static bool IsEdf(string path) => Path.GetExtension(path).ToLowerInvariant() is ".edf" or ".bdf";

    // Each of a folder's thousands of recordings asks, so the last listing is kept while the folder is unchanged.
    private static Listing Beside(string path)
    {
        string folder = Path.GetDirectoryName(Path.GetFullPath(path)) ?? ".";
        DateTime changed = Directory.GetLastWriteTimeUtc(folder);
        if (_lastListing is { } last && last.Folder == folder && last.Changed == changed)
            return last;

        // A folder's time is coarse, so it may miss a change that closely follows another.
        bool isSettled = Math.Abs((DateTime.UtcNow - changed).TotalSeconds) > 2;
        var anyCase = new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive };
        string[] files =
            [.. Directory.EnumerateFiles(folder, "*df", anyCase).Where(IsEdf).Order(StringComparer.Ordinal)];
        string[] events = Array.FindAll(files, file => NameWithout(EventWords, file) is not null);
        var listing = new Listing(folder, changed, events, [.. files.Except(events)]);
        _lastListing = isSettled ? listing : null;
        return listing;
    }

    // The recordings of the same name or, failing those, the only one that may be meant.
    private static string[] Owners(string events, Listing files)
    {
        string[] possible = Array.FindAll(files.Recordings, file => MayBelong(events, file));
        string[] namesakes = Array.FindAll(possible, file => OwnName(file) == NameWithout(EventWords, events));
        return namesakes.Length > 0 || possible.Length > 1 ? namesakes : possible;
    }

    // Sleep-EDF ends a hypnogram's name with its scorer's letter, where the recording has a 0.
    private static bool MayBelong(string events, string recording)
    {
        string name = NameWithout(EventWords, events) ?? "";
        string own = OwnName(recording);
        bool isScored = events.Contains("-Hypnogram.", StringComparison.Ordinal)
            && name is [.., >= 'a' and <= 'z'] && own == name[..^1] + "0";
        return name.Length == 0 || name == own || isScored;
    }

    private static string OwnName(string path) => NameWithout(SignalWords, path) ?? string.Join('_', Parts(path));

    /// <summary>The file's name without any of these words, or null if it has none.</summary>
    private static string? NameWithout(string[] words, string path)
    {
        string[] parts = Parts(path);
        return parts.Any(words.Contains)
            ? string.Join('_', parts.Where(part => !words.Contains(part) && !SignalWords.Contains(part)))
            : null;
    }

    private static string[] Parts(string path) => Path.GetFileNameWithoutExtension(path).ToLowerInvariant()
        .Split(['_', '-', '.', ' '], StringSplitOptions.RemoveEmptyEntries);

    private sealed record Listing(string Folder, DateTime Changed, string[] Events, string[] Recordings);
}
