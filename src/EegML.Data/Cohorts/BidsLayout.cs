namespace EegML.Data;

/// <summary>Finds the EEG recordings of a BIDS folder, and selects among them by task and session.</summary>
internal static class BidsLayout
{
    private const string DerivativesFolder = "derivatives";

    public static bool IsBids(List<FileSystemInfo> entries) => entries.Exists(IsSubjectFolder)
        || (entries.Exists(entry => entry.Name == DerivativesFolder) && entries.Exists(entry => entry.Name is "participants.tsv" or "dataset_description.json"));

    public static Cohort ScanWithoutTable(string folder, CohortBuilder builder)
    {
        if (builder.NeedsLabels)
        {
            throw new EegInputException($"{folder}: this BIDS folder has no participants.tsv, and so no labels. Add one with the columns "
                + "participant_id and group. For derivatives, give the dataset's own folder and --derivatives.");
        }

        string root = Root(folder, builder.Options);
        foreach (string file in Recordings(root, builder.Options))
            builder.Add(FolderWalk.Parts(root, file)[0], label: null, file).TryAdd(file, builder.Options.Read);
        return builder.Build("BIDS");
    }

    /// <summary>The folder that holds the subjects' folders: the dataset's own, or that of the chosen derivatives.</summary>
    public static string Root(string folder, CohortOptions options)
    {
        if (options.Derivatives is not { } wanted)
            return folder;
        List<string> choices = DerivativeChoices(folder);
        string name = wanted.Replace('\\', '/').Trim().TrimEnd('/');
        name = name == DerivativesFolder ? "." : name.StartsWith(DerivativesFolder + "/", StringComparison.Ordinal) ? name[12..] : name;
        return choices.Find(choice => choice.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } chosen
            ? Path.GetFullPath(Path.Combine(folder, DerivativesFolder, chosen))
            : throw new EegInputException($"{folder}: there are no derivatives '{wanted}'. "
                + (choices.Count == 0 ? "It has none, so leave out --derivatives." : Offer(choices)));
    }

    public static List<string> Recordings(string root, CohortOptions options)
    {
        var files = new List<string>();
        foreach (FileSystemInfo subject in FolderWalk.List(root).FindAll(IsSubjectFolder))
        {
            // Folders that only resemble BIDS lack the _eeg suffix. There, take whatever is not marked as something else.
            List<string> all = new FolderWalk(Path.Combine(root, subject.Name)).Recordings;
            List<string> marked = all.FindAll(file => FileNames.Stem(file).EndsWith("_eeg", StringComparison.OrdinalIgnoreCase));
            files.AddRange(marked.Count > 0 ? marked : all.FindAll(file => !IsOtherData(file)));
        }

        if (files.Count > 0)
            return Select(root, files, options, allowsSeveralTasks: false);
        throw new EegInputException($"{root}: there is no EEG recording in any sub- folder. " + (DerivativeChoices(root) is { Count: > 0 } choices
            ? Offer(choices)
            : "Check that the recordings were downloaded, and that they are in a supported format."));
    }

    /// <summary>The files of the chosen session and task.</summary>
    public static List<string> Select(string where, List<string> files, CohortOptions options, bool allowsSeveralTasks)
    {
        files = Keep(where, files, "ses", "session", options.Session);
        files = Keep(where, files, "task", "task", options.Task);
        return allowsSeveralTasks || Values(files, "task") is not { Count: > 1 } tasks
            ? files
            : throw new EegInputException($"{where}: the recordings are of several tasks ({FileNames.List(tasks)}). Choose one with --task.");
    }

    public static string DescribeSelection(CohortOptions options) =>
        (options.Task is null ? "" : $" of task {options.Task}") + (options.Session is null ? "" : $" from session {options.Session}");

    public static void RefuseDerivatives(string where, CohortOptions options)
    {
        if (options.Derivatives is not null)
            throw new EegInputException($"{where}: --derivatives needs a BIDS folder, and this cohort is not read as one. Leave the option out.");
    }

    private static bool IsSubjectFolder(FileSystemInfo entry) =>
        entry is DirectoryInfo && entry.Name.StartsWith("sub-", StringComparison.OrdinalIgnoreCase);

    private static bool IsOtherData(string file) =>
        Path.GetFileName(Path.GetDirectoryName(file)) is "ieeg" or "meg" or "emg" or "nirs" or "beh" or "motion" or "anat" or "func"
        || FileNames.Stem(file).Split('_')[^1] is "ieeg" or "meg" or "emg" or "events" or "channels" or "electrodes" or "scans" or "sessions"
            or "physio" or "stim";

    private static List<string> DerivativeChoices(string folder)
    {
        string derivatives = Path.Combine(folder, DerivativesFolder);
        List<FileSystemInfo> entries = Directory.Exists(derivatives) ? FolderWalk.List(derivatives) : [];
        List<string> choices = entries.Exists(IsSubjectFolder) ? ["."] : [];
        choices.AddRange(entries
            .Where(entry => entry is DirectoryInfo && !IsSubjectFolder(entry) && FolderWalk.List(entry.FullName).Exists(IsSubjectFolder))
            .Select(entry => entry.Name));
        return choices;
    }

    private static string Offer(List<string> derivatives) =>
        $"Choose its derivatives with {string.Join(" or ", derivatives.ConvertAll(name => $"'--derivatives {name}'"))}.";

    private static List<string> Keep(string where, List<string> files, string key, string option, string? wanted)
    {
        if (wanted is null)
            return files;
        string value = FileNames.Entity(wanted + ".x", key) ?? wanted.Trim();
        List<string> values = Values(files, key);
        string? match = values.Find(other => other.Equals(value, StringComparison.OrdinalIgnoreCase))
            ?? values.Find(other => FileNames.IsNumber(other) && other.TrimStart('0') == value.TrimStart('0'));
        return match is not null
            ? files.FindAll(file => match.Equals(FileNames.Entity(file, key), StringComparison.OrdinalIgnoreCase))
            : throw new EegInputException($"{where}: no recording is of the {option} '{wanted}'. " + (values.Count == 0
                ? $"No file's name has a {key}- part, so leave out --{option}."
                : $"Choose among {FileNames.List(values)} with --{option}."));
    }

    private static List<string> Values(List<string> files, string key)
    {
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (string file in files)
        {
            if (FileNames.Entity(file, key) is { } value)
                seen.Add(value);
        }

        var values = new List<string>(seen);
        values.Sort(FileNames.Compare);
        return values;
    }
}
