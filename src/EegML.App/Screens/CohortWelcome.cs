using EegML.App.Storage;
using EegML.Studies;

namespace EegML.App.Screens;

/// <summary>What the Cohort page asks of the server to start or open a study.</summary>
internal static class CohortWelcome
{
    public static void Map(IEndpointRouteBuilder api, Workspace workspace)
    {
        api.MapGet("cohort/welcome", () => new { Demo = DemoFolder(workspace) });
        api.MapGet("cohort/places", (string path) =>
        {
            (string[] earlier, string free) = NewStudy.PlacesFor(OpenFolders.RealPath(workspace.Folders.Checked(path)));
            return new { Earlier = earlier, Free = free };
        });
        api.MapPost("cohort/create", async (Creation asked) =>
        {
            NewStudy.Create(workspace.Folders, asked.Cohort, asked.Folder);
            await workspace.Open(asked.Folder);
        });
        api.MapPost("cohort/open", async (Opening asked) =>
        {
            if (!Study.IsOne(OpenFolders.RealPath(asked.Folder)))
            {
                throw new EegInputException($"{asked.Folder}: is no study. Pick a folder that holds "
                    + $"{Study.TableName} and {Study.ExperimentName}, such as one named {NewStudy.UsualName}.");
            }

            await workspace.Open(workspace.Folders.Open(asked.Folder));
        });
        api.MapPost("cohort/demo", async () => { await workspace.Open(Demo(workspace)); });
    }

    // Simulated recordings must never land among real ones.
    private static string DemoFolder(Workspace workspace)
    {
        static bool IsOfDemo(string path) =>
            Path.GetFileName(path) is NewStudy.UsualName or "simulated-raw" or "simulated-cohort"
                or "simulated-new-people" or "simulated-second-clinic";
        return Directory.Exists(workspace.Start) && Directory.EnumerateFileSystemEntries(workspace.Start).All(IsOfDemo)
            ? workspace.Start
            : Path.Combine(NewStudy.Home, "eegml-app-demo");
    }

    private static string Demo(Workspace workspace)
    {
        string folder = workspace.Folders.Open(Directory.CreateDirectory(DemoFolder(workspace)).FullName);
        string study = Path.Combine(folder, NewStudy.UsualName);
        if (Study.IsOne(study))
            return study;
        foreach (string path in CohortSheet.PathsOf(folder))
            workspace.Folders.Checked(path);
        Experiment demo = Demonstration.Prepare(folder).Experiment with { Pipelines = new Experiment().Pipelines };
        NewStudy.Create(workspace.Folders, demo.Cohort.Path!, study, demo);
        return study;
    }

    private sealed record Creation(string Cohort, string Folder);

    private sealed record Opening(string Folder);
}
