using System.Security.Cryptography;
using System.Text;
using EegML.Studies;

namespace EegML.App.Storage;

/// <summary>Finds a place for a study, and fills it from the cohorts that the user picks.</summary>
internal static class NewStudy
{
    public const string UsualName = "eegml-study";

    public static string Home => Environment.GetFolderPath(
        Environment.SpecialFolder.UserProfile, Environment.SpecialFolderOption.DoNotVerify);

    public static string FolderOf(string cohort) => File.Exists(cohort) ? Path.GetDirectoryName(cohort)! : cohort;

    /// <summary>The studies that are in or for a cohort's folder, and a free place for another.</summary>
    public static (string[] Earlier, string Free) PlacesFor(string cohort)
    {
        string folder = FolderOf(cohort);
        string digest = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(folder)), 0, 3);
        string atHome = Path.Combine(Home, "eegml-studies", $"{Path.GetFileName(folder)}-{digest}");
        IEnumerable<string> inside = Directory.GetDirectories(folder).Order(StringComparer.Ordinal);
        string[] known = [folder, .. inside, .. Numbered(atHome).TakeWhile(Path.Exists)];
        string usual = CanWriteIn(folder) ? Path.Combine(folder, UsualName) : atHome;
        return ([.. known.Where(Study.IsOne)], Numbered(usual).First(place => !Path.Exists(place)));
    }

    /// <summary>Makes a study of a cohort. Naming its folder is the act by which the user opens it.</summary>
    public static void Create(OpenFolders opened, string cohort, string folder, Experiment? settings = null)
    {
        if (!Path.IsPathFullyQualified(folder))
            throw new EegInputException($"'{folder}' is not a whole path. Give the whole path of the study's folder.");
        var study = new Study(OpenFolders.RealPath(folder), opened);
        if (File.Exists(folder) || (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any()))
            throw new EegInputException($"{folder}: is in use. Name a new or empty folder.");

        (CohortSheet sheet, Origin origin) = Propose(opened, cohort, study);
        Directory.CreateDirectory(study.Folder);
        opened.Open(study.Folder);
        Origins.Write(study, [origin]);
        sheet.Save();
        settings ??= new() { Name = origin.Site, Clean = sheet.ColumnOf(ColumnRole.File) >= 0 };
        (settings with { Cohort = new() { Path = study.Table } }).Save(study.ExperimentFile);
    }

    /// <summary>Adds another cohort to a study, as a site.</summary>
    public static void Join(OpenFolders opened, string cohort, Study study)
    {
        List<Origin> origins = Origins.Read(study);
        (CohortSheet added, Origin origin) = Propose(opened, cohort, study);
        CohortSheet sheet = study.Sheet();
        bool sharesFiles = added.Cells(ColumnRole.File).Intersect(sheet.Cells(ColumnRole.File)).Any(file => file != "");
        if (sharesFiles || origins.Exists(earlier => earlier.Path == origin.Path))
            throw new EegInputException($"{cohort}: is in the study already, whole or in part. Pick another folder.");

        string site = Numbered(origin.Site).First(name => !origins.Exists(earlier => earlier.Site == name));
        EegWarning[] warnings = origin.Warnings;
        if (sheet.Join(added, origins.FirstOrDefault()?.Site ?? "first site", site))
        {
            warnings = [.. warnings, new("possibly-one-subject", $"{cohort}: has ids that the study had already. They "
                + $"were taken for other people, so its ids now begin with '{site}-'. Give one person one id.")];
        }

        sheet.Save();
        Origins.Write(study, [.. origins, origin with { Site = site, Warnings = warnings }]);

        // A study that is still named after its sites takes in the new one's name.
        Experiment experiment = study.Experiment();
        string sites = string.Join(" and ", origins.Select(earlier => earlier.Site));
        if (experiment.Name == sites)
            (experiment with { Name = $"{sites} and {site}" }).Save(study.ExperimentFile);
    }

    private static (CohortSheet Sheet, Origin Origin) Propose(OpenFolders opened, string cohort, Study study)
    {
        string real = OpenFolders.RealPath(opened.Checked(cohort));
        study.RequireOpened(CohortSheet.PathsOf(real));
        var sheet = CohortSheet.Propose(real, study.Table);
        study.RequireOpened(sheet.Paths());
        string folder = FolderOf(real);
        return (sheet, new(real, folder, Path.GetFileName(folder), [.. sheet.Warnings]));
    }

    private static IEnumerable<string> Numbered(string name) =>
        Enumerable.Range(2, int.MaxValue - 2).Select(number => $"{name}-{number}").Prepend(name);

    // Only trying tells, as a share may be read-only whatever its permissions say.
    private static bool CanWriteIn(string folder)
    {
        try
        {
            File.Create(Path.Combine(folder, $".eegml-{Guid.NewGuid():N}"), 1, FileOptions.DeleteOnClose).Dispose();
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
