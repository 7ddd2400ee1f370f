using System.Security.Cryptography;
using EegML.App.Hosting;
using EegML.Studies;

namespace EegML.App.Storage;

/// <summary>A page tried to change a study that has changed since the page was drawn.</summary>
internal sealed class StaleException() : Exception(
    "The study was changed in another tab or program, so this change was not saved. Reload to see the study as it is.");

/// <summary>A row of a study's table. A cell that is empty or absent is "". The file is as written.</summary>
internal sealed record StudyRow(string Person, string Label, string File, string LeftOut);

/// <summary>A study: a folder of plain files that hold every correction, mark and choice.</summary>
internal sealed class Study(string folder, OpenFolders opened)
{
    public const string TableName = "cohort.csv";
    public const string MarksName = "marks.csv";
    public const string ExperimentName = "experiment.yaml";

    private const string RevisionHeader = "Study-Revision";

    private readonly Lock _changing = new();

    public string Folder { get; } = folder;

    public string Table => PathOf(TableName);

    public string Marks => PathOf(MarksName);

    public string ExperimentFile => PathOf(ExperimentName);

    /// <summary>How work on the study runs. Its cache is its own, as the user has not opened the usual one.</summary>
    public RunOptions Run => new() { CacheFolder = PathOf("cache"), Wording = ControlNames.In };

    /// <summary>A digest of the three files, so that a change by any tab or editor shows.</summary>
    public string Revision
    {
        get
        {
            using var digest = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
            foreach (string path in (string[])[Table, Marks, ExperimentFile])
                digest.AppendData(SHA256.HashData(File.Exists(path) ? File.ReadAllBytes(path) : []));
            return Convert.ToHexStringLower(digest.GetHashAndReset(), 0, 12);
        }
    }

    public static bool IsOne(string folder) =>
        File.Exists(Path.Combine(folder, ExperimentName)) && File.Exists(Path.Combine(folder, TableName));

    /// <summary>The path of something in the study.</summary>
    /// <exception cref="EegInputException">The name, or a link, leads out of it.</exception>
    public string PathOf(string name)
    {
        string path = Path.Combine(Folder, name);
        return OpenFolders.IsWithin(OpenFolders.RealPath(path), Folder)
            ? Path.GetFullPath(path)
            : throw new EegInputException($"{name} is not in the study's folder.");
    }

    /// <summary>The study's experiment, which names its table and its marks.</summary>
    /// <exception cref="NotOpenedException">The table, or a recording in it, is outside the opened folders.</exception>
    public Experiment Experiment()
    {
        Experiment experiment = Studies.Experiment.Load(ExperimentFile);
        RequireOpened(CohortSheet.PathsOf(experiment.Cohort.Path ?? Table));
        opened.Checked(experiment.Cohort.MarksFile ?? Marks);
        return experiment;
    }

    /// <summary>The table as it is written, faults and all.</summary>
    public CohortSheet Sheet() => CohortSheet.Read(Table);

    /// <summary>The table's rows, with those of people who are left out.</summary>
    public IReadOnlyList<StudyRow> Rows()
    {
        CohortSheet sheet = Sheet();
        IReadOnlyList<string> labels = sheet.Cells(ColumnRole.Label);
        IReadOnlyList<string> files = sheet.Cells(ColumnRole.File);
        IReadOnlyList<string> reasons = sheet.Cells(ColumnRole.LeftOut);
        return [.. sheet.Cells(ColumnRole.Person).Select((id, i) => new StudyRow(id, labels[i], files[i], reasons[i]))];
    }

    /// <summary>Leaves a person out or, with no reason, takes them in. Call it in <see cref="Change"/>.</summary>
    public void LeaveOut(string person, string? reason)
    {
        CohortSheet sheet = Sheet();
        sheet.LeaveOut(person, reason ?? "");
        sheet.Save();
    }

    /// <exception cref="NotOpenedException">A path is outside. It names the whole cohort's folder.</exception>
    public void RequireOpened(IEnumerable<string> paths)
    {
        if (paths.FirstOrDefault(path => !opened.Holds(path)) is not string outside)
            return;
        string real = OpenFolders.RealPath(outside);
        if (Origins.Read(this).Find(origin => OpenFolders.IsWithin(real, origin.Folder)) is { } whole)
            throw new NotOpenedException(outside, whole.Folder);
        opened.Checked(outside);
    }

    /// <summary>
    /// Makes a change, unless the page that asks for it is out of date, and tells it the new revision.
    /// </summary>
    /// <exception cref="StaleException">The page is out of date.</exception>
    public void Change(HttpContext context, Action change)
    {
        lock (_changing)
        {
            if (context.Request.Headers[RevisionHeader] != Revision)
                throw new StaleException();
            change();
            context.Response.Headers[RevisionHeader] = Revision;
        }
    }
}
