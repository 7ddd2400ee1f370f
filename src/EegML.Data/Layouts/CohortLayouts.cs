namespace EegML.Data;

/// <summary>Works out which layout a path has.</summary>
internal static class CohortLayouts
{
    private const int MaxWrappers = 4;

    public static Cohort Scan(string path, CohortBuilder builder)
    {
        if (!Path.Exists(path))
            throw new EegInputException($"{path}: there is no such file or folder. Check the path.");
        string full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        UnfinishedFolder.Refuse(Directory.Exists(full) ? full : Path.GetDirectoryName(full));
        Cohort cohort = ScanLayout(path, full, builder);

        // A table may list recordings from anywhere.
        IEnumerable<RecordingSource> sources = cohort.Subjects.SelectMany(subject => subject.Recordings);
        foreach (string? folder in sources.Select(source => Path.GetDirectoryName(source.Path)).Distinct())
            UnfinishedFolder.Refuse(folder);
        return cohort;
    }

    private static Cohort ScanLayout(string path, string full, CohortBuilder builder)
    {
        if (!Directory.Exists(full) && ScanDataTable(full, builder) is { } cohort)
            return cohort;
        if (builder.Options.Features is { Count: > 0 })
        {
            throw new EegInputException($"{path}: is no table of features. Give the path of one (CSV, TSV or xlsx), "
                + $"or leave out {Wording.FeaturesOption}.");
        }

        if (!IsCohort(full))
            return OneRecording(path, full, builder);
        return Directory.Exists(full) ? ScanFolder(full, builder, MaxWrappers) : TableLayout.Scan(full, builder);
    }

    public static bool IsCohort(string path) => Directory.Exists(path)
        ? !Recording.IsRecording(path) || HoldsSeveralUciSubjects(path)
        : File.Exists(path) && (Table.IsWorkbook(path) || (Table.IsText(path) && IsTextTable(path)));

    public static bool IsCohort(string path, CohortOptions options) =>
        IsCohort(path) || DataTableShape.Of(path, options) != DataTableKind.None;

    public static bool IsUsualTable(string name) => IsUsualTable(name, "cohort") || IsUsualTable(name, "participants");

    // Apart from Scan, so that a folder loads none of these readers.
    private static Cohort? ScanDataTable(string path, CohortBuilder builder)
    {
        switch (DataTableShape.Of(path, builder.Options, out string[] numeric))
        {
            case DataTableKind.Samples:
                return SampleTable.Scan(path, builder);
            case DataTableKind.Features:
                return FeatureTableLayout.Scan(path, builder);
            case DataTableKind.ListWithFeatures:
                builder.Warnings.Add(new("unused-features", $"{path}: its columns {Wording.List(numeric, 6)} look like "
                    + "features, but were not used: the table was read as a list of the recordings beside it. To use "
                    + $"the columns, give {Wording.FeaturesOption} auto. If they are facts about the people, say so "
                    + $"with {Wording.RolesOption}."));
                return TableLayout.Scan(path, builder);
            default:
                return null;
        }
    }

    // Text that is neither clearly a table nor clearly a signal is left to the recording reader, unless its name says otherwise.
    private static bool IsTextTable(string path) =>
        IsUsualTable(path) || TextContent.Of(path) == TextKind.CohortTable;

    private static bool HoldsSeveralUciSubjects(string folder) =>
        FolderWalk.List(folder).Select(entry => FileNames.UciId(entry.Name)).OfType<string>().Distinct().Skip(1).Any();

    private static Cohort OneRecording(string path, string full, CohortBuilder builder)
    {
        if (Unreadable.IsPackedCohort(full))
            throw new EegInputException($"{path}: {Unreadable.UnpackAdvice}");
        if (builder.NeedsLabels && Table.IsText(full) && TextContent.Of(full) == TextKind.Other)
            return TableLayout.Scan(full, builder);
        if (builder.NeedsLabels)
        {
            string what = Recording.IsRecording(full) ? "one recording, " : "";
            string ifSeveral = Table.IsText(full)
                ? $" If it holds several people's samples, name the column of ids with {Wording.SubjectOption}."
                : "";
            throw new EegInputException($"{path}: this is {what}not a cohort. Give a table with the columns subject, "
                + "label and file (CSV, TSV or xlsx), a BIDS folder, a folder of class folders or a UCI folder."
                + ifSeveral);
        }

        string? label = FileNames.UciId(full) is { } uci && FolderLayout.IsUci(full) ? FileNames.UciLabel(uci) : null;
        builder.Add(FileNames.StatedSubject(full) ?? FileNames.Stem(full), label, path).Offer(full, builder.Options.Read);
        return builder.Build("recording");
    }

    private static Cohort ScanFolder(string folder, CohortBuilder builder, int wrappersLeft)
    {
        List<FileSystemInfo> entries = FolderWalk.List(folder);
        if ((FindTable(folder, entries, "cohort") ?? FindTable(folder, entries, "participants")) is { } table)
            return TableLayout.Scan(table, builder);
        if (BidsLayout.IsBids(entries))
            return BidsLayout.ScanWithoutTable(folder, builder);

        UnfinishedFolder.RefuseBelow(folder);

        // Unpacking an archive often leaves the cohort inside one more folder.
        return entries is [DirectoryInfo only] && wrappersLeft > 0
            && !ClassFolders.IsSubjectName(only.Name) && IsCohort(only.FullName)
            ? ScanFolder(only.FullName, builder, wrappersLeft - 1)
            : FolderLayout.Scan(folder, builder);
    }

    private static string? FindTable(string folder, List<FileSystemInfo> entries, string stem)
    {
        List<FileSystemInfo> tables = entries.FindAll(entry => entry is FileInfo && IsUsualTable(entry.Name, stem));
        string usual = stem == "cohort" ? "cohort.csv" : "participants.tsv";
        if (tables.Count > 1 && !tables.Exists(table => table.Name == usual))
        {
            throw new EegInputException(
                $"{folder}: holds several cohort tables ({Wording.List(tables.ConvertAll(table => table.Name))}). Give the path of the one to use.");
        }

        return tables.Count == 0 ? null : Path.Combine(folder, tables.Count == 1 ? tables[0].Name : usual);
    }

    private static bool IsUsualTable(string name, string stem) =>
        Path.GetFileNameWithoutExtension(name).Equals(stem, StringComparison.OrdinalIgnoreCase) && (Table.IsText(name) || Table.IsWorkbook(name));
}
