namespace EegML.Data;

/// <summary>A cohort without a table: a UCI folder, class folders, or a plain folder of recordings.</summary>
internal sealed class FolderLayout(string root, CohortBuilder builder)
{
    public static Cohort Scan(string root, CohortBuilder builder) => new FolderLayout(root, builder).Scan();

    /// <summary>Whether a recording with a UCI id is in the publisher's own form, so that the id gives its label.</summary>
    public static bool IsUci(string path) => FileNames.UciId(path) is not null && (Directory.Exists(path)
        || Array.Exists(Path.GetFileName(path).ToLowerInvariant().Split('.'), part => part is "rd" or "tar" or "tgz"));

    /// <summary>Whether a folder is named for a person, as <c>s01</c> and <c>Patient 7</c> are.</summary>
    public static bool IsSubjectName(string name) => FileNames.StatedSubject(name) is not null || (name.Any(char.IsAsciiDigit)
        && Table.Key(name).AsSpan().TrimEnd("0123456789") is "s" or "sub" or "subj" or "subject" or "p" or "patient" or "participant" or "id");

    private Cohort Scan()
    {
        var walk = new FolderWalk(root);
        if (walk.Recordings.Count == 0)
        {
            throw new EegInputException($"{root}: holds no recording in a supported format. " + (walk.Others.Find(IsArchive) is { } archive
                ? $"Unpack {Path.GetFileName(archive)} first."
                : "Give a BIDS folder, a cohort table, a folder of class folders or a UCI folder."));
        }

        BidsLayout.RefuseDerivatives(root, builder.Options);
        List<string> files = BidsLayout.Select(root, walk.Recordings, builder.Options, allowsSeveralTasks: !builder.NeedsLabels);
        bool isUci = 2 * files.FindAll(IsUci).Count > files.Count;
        bool hasClasses = !isUci && AreClassFolders(files);
        if (builder.NeedsLabels && !isUci && !hasClasses)
            throw new EegInputException($"{root}: nothing gives the recordings their labels. {HowToLabel(walk)}");
        if (builder.NeedsLabels && builder.Options.Label is { } label)
            throw new EegInputException($"{root}: has no cohort table, and so no column '{label}'. Leave out --label, or give the table.");

        if (isUci)
        {
            AddUci(files);
            return builder.Build("UCI");
        }

        Add(files, hasClasses);
        NameTheSkipped(walk, hasClasses);
        return builder.Build(hasClasses ? "class folders" : "folder");
    }

    private void AddUci(List<string> files)
    {
        foreach (string file in files)
        {
            string? id = IsUci(file) ? FileNames.UciId(file) : null;

            // An archive that was unpacked where it lies would count twice.
            if (IsArchive(file) && files.Contains(Path.Combine(Path.GetDirectoryName(file)!, FileNames.Stem(file))))
                continue;
            if (id is null)
                Warn("skipped-files", $"{Path.GetRelativePath(root, file)} is not named for one UCI subject and was left out.");
            else
                builder.Add(id, FileNames.UciLabel(id), file).TryAdd(file, builder.Options.Read);
        }
    }

    // Numbered folders are people when there are more of them than any one holds.
    private bool AreClassFolders(List<string> files)
    {
        var folders = files.Select(file => FolderWalk.Parts(root, file)).Where(parts => parts.Length > 1)
            .GroupBy(parts => parts[0], parts => parts[1]).ToList();
        int most = folders.Select(folder => folder.Distinct().Count()).DefaultIfEmpty().Max();
        return folders.Count >= 2 && !folders.TrueForAll(folder => IsSubjectName(folder.Key))
            && !(folders.Count > most && folders.TrueForAll(folder => folder.Key.Any(char.IsAsciiDigit)));
    }

    private void Add(List<string> files, bool hasClasses)
    {
        List<Found> found = files.ConvertAll(file => Describe(file, hasClasses));

        // Each class often numbers its own people from 1. Only a stated id means the same person in two classes.
        var shared = found.Where(file => !file.IsStated).GroupBy(file => file.Id, StringComparer.OrdinalIgnoreCase)
            .Where(same => same.DistinctBy(file => file.Label).Count() > 1).Select(same => same.Key).ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (Found file in found)
        {
            string id = shared.Contains(file.Id) && file.Label is not null ? $"{file.Label}/{file.Id}" : file.Id;
            builder.Add(id, file.Label, file.Path).TryAdd(file.Path, builder.Options.Read);
        }

        if (shared.Count > 0)
        {
            Warn("shared-names", $"these names occur in more than one class, and were taken for different people: {FileNames.List(shared)}. "
                + "If they are the same people, the classes are not groups of people and the results will mislead.");
        }

        string[] runs = [.. found.Where(file => !file.IsStated).DistinctBy(file => file.Id)
            .GroupBy(file => $"{file.Label}/{WithoutRun(file.Id)}").FirstOrDefault(same => same.Count() > 1)?.Select(file => file.Id) ?? []];
        if (runs.Length > 0)
        {
            Warn("possibly-one-subject", $"each file is taken for another person, but {FileNames.List(runs)} look like one person's. If so, "
                + "put each person's files in a folder of their own; otherwise a person is both trained and tested on.");
        }
    }

    private Found Describe(string file, bool hasClasses)
    {
        string[] parts = FolderWalk.Parts(root, file);
        string? label = hasClasses && parts.Length > 1 ? parts[0] : null;
        string[] own = label is null ? parts : parts[1..];
        string? stated = own.Select(FileNames.StatedSubject).LastOrDefault(id => id is not null);
        return new(file, stated ?? (own.Length > 1 ? own[0] : FileNames.Stem(file)), label, stated is not null);
    }

    private static string WithoutRun(string id)
    {
        string[] words = id.ToLowerInvariant().Split('_', '-', ' ', '.');
        int run = Array.FindIndex(words, 1, word => word.AsSpan().TrimEnd("0123456789")
            is "run" or "ses" or "session" or "visit" or "rec" or "trial" or "part" or "day" or "eo" or "ec" or "pre" or "post");
        return run > 0 && words[..run].Any(word => word.Any(char.IsAsciiDigit)) ? string.Join('_', words[..run]) : id;
    }

    // A file in a format that we cannot read may be somebody's only recording.
    private void NameTheSkipped(FolderWalk walk, bool hasClasses)
    {
        var stems = walk.Recordings.Select(file => Path.ChangeExtension(file, null)).ToHashSet(StringComparer.OrdinalIgnoreCase);
        List<string> skipped = [.. walk.Others
            .Where(file => !stems.Contains(Path.ChangeExtension(file, null)) && !IsPaperwork(file))
            .Where(file => !hasClasses || FolderWalk.Parts(root, file).Length > 1)
            .Select(file => Path.GetRelativePath(root, file))];
        if (skipped.Count > 0)
            Warn("skipped-files", $"these files are not recordings in a supported format and were left out: {FileNames.List(skipped)}.");
    }

    private static bool IsPaperwork(string file) =>
        Path.GetExtension(file).ToLowerInvariant() is ".json" or ".md" or ".pdf" or ".html" or ".png" or ".jpg" or ".docx" or ".yaml" or ".yml"
        || FileNames.Stem(file).Split('_')[^1].ToLowerInvariant() is "readme" or "license" or "channels" or "events" or "electrodes" or "scans";

    private static bool IsArchive(string file) => Path.GetExtension(file).ToLowerInvariant() is ".zip" or ".tar" or ".tgz"
        || file.EndsWith(".tar.gz", StringComparison.OrdinalIgnoreCase);

    private static string HowToLabel(FolderWalk walk) => walk.Others.Find(Cohort.IsCohort) is { } table
        ? $"If {table} does, give that path as the cohort."
        : "Add a cohort.csv with the columns subject, label and file, or put each class in a folder of its own.";

    private void Warn(string code, string message) => builder.Warnings.Add(new(code, $"{root}: {message}"));

    private sealed record Found(string Path, string Id, string? Label, bool IsStated);
}
