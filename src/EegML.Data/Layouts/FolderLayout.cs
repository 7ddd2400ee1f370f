namespace EegML.Data;

/// <summary>A cohort without a table: a UCI folder, class folders, or a plain folder of recordings.</summary>
internal sealed class FolderLayout(string root, CohortBuilder builder)
{
    public static Cohort Scan(string root, CohortBuilder builder) => new FolderLayout(root, builder).Scan();

    /// <summary>Whether a recording with a UCI id is in the publisher's own form, so that the id gives its label.</summary>
    public static bool IsUci(string path) => FileNames.UciId(path) is not null && (Directory.Exists(path)
        || Array.Exists(Path.GetFileName(path).ToLowerInvariant().Split('.'), part => part is "rd" or "tar" or "tgz"));

    private Cohort Scan()
    {
        var walk = FolderWalk.OfAnyExtension(root);
        List<string> files = walk.Recordings;
        if (files.Count == 0)
        {
            Unreadable.RefuseAny([root, .. walk.Others]);
            throw new EegInputException($"{root}: holds no recording in a supported format. " + (walk.Others.Find(IsArchive) is { } archive
                ? $"Unpack {Path.GetFileName(archive)} first."
                : "Give a BIDS folder, a cohort table, a folder of class folders or a UCI folder."));
        }

        BidsLayout.RefuseDerivatives(root, builder);
        if (NamePart.Named(builder.Options.Label) is { } part && files.Exists(file => part.ValueIn(file) is not null))
            builder.LabelPart = part;
        bool allowsSeveralTasks = !builder.NeedsLabels || builder.Options.WithinSubject;
        HashSet<string> selected = Selection.OfFiles(root, files, builder, allowsSeveralTasks);
        if (walk.Barren.Count > 0)
            Warn("empty-folders", $"these folders hold no recording and were left out: {Wording.List(walk.Barren.ConvertAll(Relative))}.");
        if (2 * files.FindAll(IsUci).Count > files.Count)
        {
            RefuseLabelColumn();
            AddUci(files);
            return builder.Build("UCI");
        }

        List<OwnedFile> owned = OwnedFile.Below(root, files, builder);
        if (builder.Pattern is not { GivesLabels: true })
            new ClassFolders(owned, builder, Warn).Read();
        if (!TakeLabelsFromFiles(owned))
            RefuseLabelColumn();
        bool hasClasses = owned.Exists(file => file.Label is not null);
        if (builder.NeedsLabels && !hasClasses && builder.LabelPart is null
            && builder.Pattern is not { GivesLabels: true })
            throw new EegInputException($"{root}: nothing gives the recordings their labels. {HowToLabel(walk)}");
        if (builder.LabelPart is not null)
            owned.ForEach(file => file.Label = null);

        new FileOwners(root, builder).Assign(owned);
        foreach (OwnedFile file in owned)
            builder.Offer(
                builder.AddFound(file.Id, file.Label, file.Path), new(file.Path, builder.Options.Read), selected);
        NameTheSkipped(walk, hasClasses);
        return builder.Build(hasClasses ? "class folders" : "folder");
    }

    // Class folders come first, unless the user names a column.
    private bool TakeLabelsFromFiles(List<OwnedFile> owned)
    {
        bool isWanted = builder.Options.Label is not null || owned.TrueForAll(file => file.Label is null);
        bool namesGiveThem = builder.LabelPart is not null || builder.Pattern is { GivesLabels: true };
        if (!isWanted || namesGiveThem || builder.IsForScoring)
            return false;
        if (ColumnsInFiles.Labels(owned, builder.Options) is not { } labels || !labels.Distinct().Skip(1).Any())
            return false;
        foreach ((OwnedFile file, string label) in owned.Zip(labels))
            file.Label = label;
        return true;
    }

    private void RefuseLabelColumn()
    {
        if (builder.NeedsLabels && builder.LabelPart is null && builder.Options.Label is { } label)
        {
            builder.Refuse($"{root}: has no cohort table, and so no column '{label}'. "
                + $"Leave out {Wording.LabelOption}, or give the table.");
        }
    }

    private void AddUci(List<string> files)
    {
        HashSet<string> all = [.. files];
        foreach (string file in files)
        {
            // An archive that was unpacked where it lies would count twice.
            if (IsArchive(file) && all.Contains(Path.Combine(Path.GetDirectoryName(file)!, FileNames.Stem(file))))
                continue;
            if (IsUci(file) && FileNames.UciId(file) is { } id)
                builder.Add(id, FileNames.UciLabel(id), file).Offer(file, builder.Options.Read);
            else
                Warn("skipped-files", $"{Relative(file)} is not named for one UCI subject and was left out.");
        }
    }

    // A file in a format that we cannot read may be somebody's only recording.
    private void NameTheSkipped(FolderWalk walk, bool hasClasses)
    {
        var stems = new HashSet<string>(walk.Recordings.ConvertAll(file => Path.ChangeExtension(file, null)), StringComparer.OrdinalIgnoreCase);
        List<string> skipped = walk.Others.FindAll(file => !stems.Contains(Path.ChangeExtension(file, null)) && !IsPaperwork(file)
            && (!hasClasses || FolderWalk.Parts(root, file).Length > 1));
        skipped.RemoveAll(Formats.Fif.FifParts.IsLaterPart);
        List<string> unread = skipped.FindAll(file => Unreadable.Advice(file) is not null);
        skipped = [.. skipped.Except(unread)];
        if (unread.Count > 0)
            Warn(
                "unread-format",
                $"left out {Wording.List(unread.ConvertAll(Relative))}. {Unreadable.Advice(unread[0])}");
        if (skipped.Count > 0)
            Warn("skipped-files", $"these files are in no supported format and were left out: {Wording.List(skipped.ConvertAll(Relative))}.");
    }

    private static bool IsPaperwork(string file) => FileNames.IsSidecar(file) || FileNames.Suffix(file) is "readme" or "license"
        || Path.GetExtension(file).ToLowerInvariant() is ".json" or ".md" or ".pdf" or ".html" or ".png" or ".jpg" or ".docx" or ".yaml" or ".yml";

    private static bool IsArchive(string file) => Path.GetExtension(file).ToLowerInvariant() is ".zip" or ".tar" or ".tgz"
        || file.EndsWith(".tar.gz", StringComparison.OrdinalIgnoreCase);

    private static string HowToLabel(FolderWalk walk) => walk.Others.Find(Cohort.IsCohort) is { } table
        ? $"If {table} does, give that path as the cohort."
        : "Add a cohort.csv with the columns subject, label and file, "
            + "or put each of two or more classes in a folder of its own. "
            + $"If the files' names hold the label, give {Wording.PatternOption} with a group named label.";

    private string Relative(string path) => Path.GetRelativePath(root, path);

    private void Warn(string code, string message) => builder.Warnings.Add(new(code, $"{root}: {message}"));
}
