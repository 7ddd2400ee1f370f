using EegML.Data;
using EegML.Preparation;

namespace EegML.Studies;

/// <summary>
/// Where cleaned recordings go: one file, or a folder that is a cohort again. It never replaces an input.
/// </summary>
internal sealed class CleanedFolder : IDisposable
{
    private const string CohortTable = "cohort.csv";
    private const string CountsTable = "cleaning.csv";

    private readonly string? _folder;
    private readonly StagedFolder? _staged;
    private readonly HashSet<string> _inputs;
    private readonly IReadOnlyList<CohortColumn> _columns;

    public CleanedFolder(CohortSurvey survey, string output, string? report)
    {
        bool isEdf = output.EndsWith(".edf", StringComparison.OrdinalIgnoreCase);
        bool isOneFile = survey.Recordings is [RecordingHeader only] && SamePlace(only.Source.Path, survey.Cohort.Path);
        if (isOneFile && !isEdf)
            throw new EegInputException($"{output}: one recording is written as EDF+. Give a name that ends in .edf.");
        if (isEdf && survey.Recordings.Count > 1)
            throw new EegInputException(
                $"{output}: {survey.Cohort.Path} holds several recordings. Give a folder for them.");

        _columns = survey.Cohort.Columns;
        _folder = isEdf ? null : OutputPaths.Folder(output);
        Files = isEdf ? [output] : Names(survey.Recordings, output);
        _inputs = [.. survey.Recordings.SelectMany(header => header.Files).Select(Resolved)];
        foreach (string file in Files)
        {
            OutputPaths.Folder(Path.GetDirectoryName(Path.GetFullPath(file))!);
            if (_inputs.Contains(Resolved(file)) || (File.Exists(file) && !EdfWriter.IsOurs(file)))
                throw Destroys(file);
        }

        if (report is not null && SamePlace(report, output))
            throw new EegInputException($"{report}: is also where the signal goes. Give the page a name of its own.");
        if (_folder is null)
            return;
        RequireOwnFolder(survey.Cohort, _folder);
        _staged = new(_folder);
    }

    /// <summary>The file for each of the survey's recordings.</summary>
    public string[] Files { get; }

    /// <summary>Where to write one of <see cref="Files"/>. A folder gets it only from <see cref="Finish"/>.</summary>
    public string PathFor(string file) => _staged?.PathFor(file) ?? file;

    /// <summary>Puts the recordings and their tables in place of the folder's earlier ones.</summary>
    /// <returns>A warning of the table's columns that were left out, if any were.</returns>
    public EegWarning[] Finish(CleanedFile[] files)
    {
        if (_folder is null || _staged is null)
            return [];
        Subject[] subjects = Array.ConvertAll(files, file => file.Subject);
        string[] others = OtherColumns(subjects);

        // Without its sites and families the cohort would be evaluated wrongly.
        bool IsNeeded(string name) =>
            _columns.Any(column => column.Name == name && column.Role is ColumnRole.Site or ColumnRole.Group);
        string[] personal = Array.FindAll(others, name => !IsNeeded(name) && PersonalColumns.Holds(name, subjects));
        string counts = Path.Combine(_folder, CountsTable), people = Path.Combine(_folder, CohortTable);
        AtomicFile.WriteText(PathFor(counts), Counts(files));
        AtomicFile.WriteText(PathFor(people), People(files, [.. others.Except(personal)]));

        // The counts go first, so that they list every recording that a killed run can leave.
        string[] written = Array.ConvertAll(files, file => file.Output!);
        _staged.Commit([counts, people, .. written], Earlier(counts, _folder).Except(written));
        string message = $"These columns may tell who a person is, and were not copied to {CohortTable}: "
            + $"{Prose.List(personal, 40)}. If you need them, join them to it by the subject column.";
        return personal.Length == 0 ? [] : [new("columns-not-written", message)];
    }

    public void Dispose() => _staged?.Dispose();

    private static EegInputException Destroys(string path) =>
        new($"{path}: is an input or was not written by EegML, and writing there would destroy it. "
            + "Choose another path.");

    private static string Resolved(string path)
    {
        string full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(full) is not string parent)
            return full;
        string? target = Path.Exists(full)
            ? new FileInfo(full).ResolveLinkTarget(returnFinalTarget: true)?.FullName
            : null;
        return target is null ? Path.Combine(Resolved(parent), Path.GetFileName(full)) : Resolved(target);
    }

    private static bool SamePlace(string a, string b) => Resolved(a) == Resolved(b);

    private static void RequireOwnFolder(Cohort cohort, string folder)
    {
        string table = Path.Combine(folder, CohortTable), counts = Path.Combine(folder, CountsTable);
        string header = File.Exists(counts) ? File.ReadLines(counts).FirstOrDefault() ?? "" : "";
        bool isEarlierOutput = header.StartsWith("file,subject,seconds,", StringComparison.Ordinal);
        bool isInput = cohort.Table is { } read && SamePlace(read, table);
        if ((File.Exists(table) || File.Exists(counts)) && (isInput || !isEarlierOutput))
            throw Destroys(File.Exists(table) ? table : counts);

        // There the cleaned files would be read as further recordings of the cohort, or as a class of it.
        string inside = Path.GetRelativePath(Resolved(cohort.Path), Resolved(folder));
        if (Directory.Exists(cohort.Path) && !inside.StartsWith("..", StringComparison.Ordinal)
            && !Path.IsPathRooted(inside)
            && !inside.StartsWith("derivatives", StringComparison.Ordinal))
            throw new EegInputException($"{folder}: lies inside the cohort {cohort.Path}. Choose a folder beside it.");
    }

    // From the person's id, as the old file's name may hold the person's own.
    private static string[] Names(IReadOnlyList<RecordingHeader> recordings, string folder)
    {
        var used = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        string Name(RecordingHeader header)
        {
            IEnumerable<string> parts = NamePart.All.Select(part => header.Source.ValueOf(part)).OfType<string>();
            string wanted = string.Join('_', parts.Prepend(header.Subject.Id));
            string stem = string.Concat(
                wanted.Take(100).Select(letter => char.IsLetterOrDigit(letter) || letter == '-' ? letter : '_'));
            string name = stem;
            for (int number = 2; !used.Add(name); number++)
                name = $"{stem}_{number}";
            return Path.Combine(folder, $"{name}.edf");
        }

        return [.. recordings.Select(Name)];
    }

    private static string[] OtherColumns(Subject[] subjects)
    {
        // A column that is called like one of ours, such as the label that was not chosen, would be read in its place.
        static bool IsOurs(string column) =>
            Table.Key(column) is "subject" or "label" or "labels" or "file" || NamePart.Named(column) is not null;
        IEnumerable<string> columns = subjects.SelectMany(subject => subject.Columns.Keys);
        return [.. columns.Distinct(StringComparer.OrdinalIgnoreCase).Where(column => !IsOurs(column))];
    }

    // The recordings that an earlier run listed. Left among the new ones, they would make a mixture.
    private string[] Earlier(string counts, string folder)
    {
        IEnumerable<string> rows = File.Exists(counts) ? File.ReadLines(counts).Skip(1) : [];
        return
        [
            .. rows.Select(row => Path.Combine(folder, Path.GetFileName(row.Split(',')[0].Trim('"', '\''))))
                .Where(file => File.Exists(file) && EdfWriter.IsOurs(file) && !_inputs.Contains(Resolved(file))),
        ];
    }

    private string People(CleanedFile[] files, string[] others)
    {
        NamePart[] parts =
            Array.FindAll(NamePart.All, part => files.Any(file => file.Source.ValueOf(part) is not null));

        // A family's name or number may tell who its members are, so each gets a new one.
        string? group = _columns.FirstOrDefault(column => column.Role == ColumnRole.Group)?.Name;
        List<string?> families = [.. files.Select(file => Family(file.Subject)).Distinct()];
        string? Family(Subject subject) => subject.Columns.GetValueOrDefault(group ?? "")?.ToUpperInvariant();
        string? CellOf(string column, CleanedFile file) => column == group && Family(file.Subject) is { } family
            ? $"g{families.IndexOf(family) + 1}"
            : file.Subject.ValueOf(column, file.Source);
        IEnumerable<object?> Row(CleanedFile file) =>
        [
            file.Subject.Person,
            file.Subject.Label,
            Path.GetFileName(file.Output),
            .. parts.Select(part => file.Source.ValueOf(part)),
            .. others.Select(column => CellOf(column, file)),
        ];
        string[] header = ["subject", "label", "file", .. parts.Select(part => part.Word), .. others.Select(HeaderOf)];
        return CsvOutput.Text(header, files.Select(Row));
    }

    private string HeaderOf(string name) => _columns.First(column => column.Name == name) is { IsStated: true } stated
        ? $"{name} [{StatedRole.WordFor(stated)}]"
        : name;

    private static string Counts(CleanedFile[] files)
    {
        string[] figures = [.. files.SelectMany(file => file.Record.Figures.Keys).Distinct()];
        IEnumerable<object?> Row(CleanedFile file) =>
        [
            Path.GetFileName(file.Output),
            file.Subject.Id,
            file.Record.Duration,
            file.Record.KeptShare,
            string.Join(' ', file.Record.BadElectrodes),
            file.Record.Mains,
            .. figures.Select(
                figure => file.Record.Figures.TryGetValue(figure, out double value) ? value : (double?)null),
            file.UsedEpochs,
            file.AllEpochs,
        ];
        return CsvOutput.Text(
            ["file", "subject", "seconds", "keptShare", "rebuilt", "mains", .. figures, "usedEpochs", "allEpochs"],
            files.Select(Row));
    }
}
