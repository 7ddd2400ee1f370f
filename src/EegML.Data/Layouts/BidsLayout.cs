namespace EegML.Data;

/// <summary>Finds the EEG recordings of a BIDS folder or of its derivatives.</summary>
internal static class BidsLayout
{
    private const string DerivativesFolder = "derivatives";
    private const string Option = "CohortOptions.Derivatives";

    public static bool IsBids(List<FileSystemInfo> entries) => entries.Exists(IsSubjectFolder)
        || (entries.Exists(entry => entry.Name == DerivativesFolder)
            && entries.Exists(entry => entry.Name is "participants.tsv" or "dataset_description.json"));

    public static Cohort ScanWithoutTable(string folder, CohortBuilder builder)
    {
        // Derivatives seldom repeat the participants.tsv of the data set that holds them.
        if (builder.Options.Derivatives is null && ParentDataset(folder) is (string table, string derivatives))
            return TableLayout.Scan(table, builder.With(builder.Options with { Derivatives = derivatives }));
        builder.LabelPart = NamePart.Named(builder.Options.Label);
        if (builder.NeedsLabels && builder.LabelPart is null && builder.Pattern is not { GivesLabels: true })
        {
            throw new EegInputException(
                $"{folder}: this BIDS folder has no participants.tsv, and so no labels. Add one with the columns participant_id and group.");
        }

        (string root, List<string> files) = Recordings(folder, builder);
        HashSet<string> selected = Selection.OfFiles(root, files, builder, allowsSeveralTasks: false);
        foreach (string file in files)
        {
            Person owner = builder.Add(FolderWalk.Parts(root, file)[0], label: null, file);
            builder.Offer(owner, new(file, builder.Options.Read), selected);
        }

        HashSet<string> withEeg = [.. files.ConvertAll(file => FolderWalk.Parts(root, file)[0])];
        foreach (FileSystemInfo subject in FolderWalk.List(root).FindAll(IsSubjectFolder))
        {
            if (!withEeg.Contains(subject.Name))
                NoteWithoutEeg(builder.Add(subject.Name, label: null, subject.FullName), subject.FullName);
        }

        return builder.Build("BIDS");
    }

    /// <summary>The recordings, and the folder that holds the subjects' folders: the data set's own, or that of its derivatives.</summary>
    public static (string Root, List<string> Files) Recordings(string folder, CohortBuilder builder)
    {
        string root = builder.Options.Derivatives is { } wanted ? DerivativesRoot(folder, wanted) : folder;
        if (RecordingsIn(root) is { Count: > 0 } files)
            return (root, files);

        List<string> choices = root == folder ? DerivativeChoices(folder) : [];
        if (choices is [string only] && DerivativesRoot(folder, only) is var derived && RecordingsIn(derived) is { Count: > 0 } processed)
        {
            builder.Warnings.Add(new("derivatives-used", $"{folder}: has no raw EEG recording, so the processed ones in {derived} were used."));
            return (derived, processed);
        }

        Unreadable.RefuseAny(new FolderWalk(root).Others.FindAll(IsNamedAsEeg));
        throw new EegInputException($"{root}: there is no EEG recording in any sub- folder. "
            + (choices.Count > 1 ? Offer(choices) : "Check that the recordings were downloaded, and that they are in a supported format."));
    }

    /// <summary>Leaves out a person who has no EEG. EEG that is there and cannot be read is a fault, though.</summary>
    /// <param name="person">The person.</param>
    /// <param name="folder">Their folder, if they have one.</param>
    public static void NoteWithoutEeg(Person person, string? folder)
    {
        if (person.Recordings.Count > 0)
            return;
        string? unread = folder is null ? null : new FolderWalk(folder).Others.Find(IsNamedAsEeg);
        if (unread is null)
            person.LacksEeg = true;
        else
            person.Faults.Add(Unreadable.Advice(unread) ?? $"{unread}: is in no supported format. Convert it to EDF.");
    }

    public static void RefuseDerivatives(string where, CohortBuilder builder)
    {
        if (builder.Options.Derivatives is not null)
        {
            builder.Refuse($"{where}: {Option} needs a BIDS folder, and this cohort is not read as one. "
                + "Leave the option out.");
        }
    }

    private static (string Table, string Derivatives)? ParentDataset(string folder)
    {
        var own = new DirectoryInfo(folder);
        DirectoryInfo? derivatives = own.Name == DerivativesFolder ? own : own.Parent?.Name == DerivativesFolder ? own.Parent : null;
        return derivatives?.Parent is { } dataset && Path.Combine(dataset.FullName, "participants.tsv") is var table && File.Exists(table)
            ? (table, derivatives == own ? "." : own.Name)
            : null;
    }

    private static string DerivativesRoot(string folder, string wanted)
    {
        List<string> choices = DerivativeChoices(folder);
        string name = wanted.Replace('\\', '/').Trim().TrimEnd('/');
        name = name.StartsWith(DerivativesFolder + "/", StringComparison.Ordinal) ? name[(DerivativesFolder.Length + 1)..] : name;
        name = name == DerivativesFolder ? "." : name;
        return choices.Find(choice => choice.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } chosen
            ? Path.GetFullPath(Path.Combine(folder, DerivativesFolder, chosen))
            : throw new EegInputException($"{folder}: there are no derivatives '{wanted}'. "
                + (choices.Count == 0 ? $"It has none, so leave out {Option}." : Offer(choices)));
    }

    private static List<string> RecordingsIn(string root)
    {
        var files = new List<string>();
        foreach (FileSystemInfo subject in FolderWalk.List(root).FindAll(IsSubjectFolder))
        {
            // Folders that only resemble BIDS lack the _eeg suffix. There, take whatever is not marked as something else.
            List<string> all = new FolderWalk(Path.Combine(root, subject.Name)).Recordings;
            List<string> marked = all.FindAll(file => FileNames.Suffix(file) == "eeg");
            files.AddRange(marked.Count > 0 ? marked : all.FindAll(file => !IsOtherData(file)));
        }

        return files;
    }

    private static bool IsNamedAsEeg(string file) =>
        FileNames.Suffix(file) == "eeg" && !file.EndsWith(".json", StringComparison.OrdinalIgnoreCase);

    private static bool IsSubjectFolder(FileSystemInfo entry) =>
        entry is DirectoryInfo && entry.Name.StartsWith("sub-", StringComparison.OrdinalIgnoreCase);

    private static bool IsOtherData(string file) => FileNames.Suffix(file) is "ieeg" or "meg" or "emg" or "physio" or "stim"
        || Path.GetFileName(Path.GetDirectoryName(file)) is "ieeg" or "meg" or "emg" or "nirs" or "beh" or "motion" or "anat" or "func";

    private static List<string> DerivativeChoices(string folder)
    {
        string derivatives = Path.Combine(folder, DerivativesFolder);
        List<FileSystemInfo> entries = Directory.Exists(derivatives) ? FolderWalk.List(derivatives) : [];
        List<string> choices = entries.Exists(IsSubjectFolder) ? ["."] : [];
        foreach (FileSystemInfo entry in entries)
        {
            if (entry is DirectoryInfo && !IsSubjectFolder(entry) && FolderWalk.List(entry.FullName).Exists(IsSubjectFolder))
                choices.Add(entry.Name);
        }

        return choices;
    }

    private static string Offer(List<string> derivatives) =>
        $"Choose its derivatives with {string.Join(" or ", derivatives.ConvertAll(name => $"'{Option} {name}'"))}.";
}
