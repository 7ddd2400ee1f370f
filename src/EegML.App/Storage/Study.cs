using System.Security.Cryptography;
using EegML.App.Hosting;
using EegML.Studies;

namespace EegML.App.Storage;

/// <summary>A page tried to change a study that has changed since the page was drawn.</summary>
internal sealed class StaleException() : Exception(
    "The study was changed in another tab or program, so this change was not saved. Reload to see the study as it is.");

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
    public Experiment Experiment()
    {
        Experiment experiment = Studies.Experiment.Load(ExperimentFile);
        opened.Checked(experiment.Cohort.Path ?? Table);
        return experiment;
    }

    /// <summary>Makes a change, unless the page that asks for it is out of date, and tells it the new revision.</summary>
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
