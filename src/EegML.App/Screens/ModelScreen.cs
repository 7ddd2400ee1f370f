using EegML.App.Hosting;
using EegML.App.Runs;
using EegML.App.Storage;
using EegML.Studies.Inspection;

namespace EegML.App.Screens;

/// <summary>What the Model page asks of the server. It needs no study, only a folder for its results.</summary>
internal sealed class ModelScreen(Workspace workspace)
{
    private Study? _resultsOnly;

    private Study? Current => workspace.Current ?? _resultsOnly;

    private Study Home => Current ?? throw new EegInputException("Choose a folder for the results on the Model page.");

    private ModelStore Models => new(Home, workspace);

    private Scoring Scores => new(Home, workspace);

    public static void Map(IEndpointRouteBuilder api, Workspace workspace) => new ModelScreen(workspace).Map(api);

    private void Map(IEndpointRouteBuilder api)
    {
        api.MapGet("model", () => Current is null
            ? Results.NoContent()
            : Results.Ok(new { Home.Folder, Models = Models.All(), Scores = Listed() }));
        api.MapPost("model/folder", (Place place) => KeepResultsIn(place.Path));
        api.MapGet("model/about", (string id) => About(Models.Load(id)));
        api.MapGet("model/classes", () => workspace.Study.Experiment().LoadCohort().Classes);
        api.MapPost("model/add", (Place zip) => Models.Add(zip.Path));
        api.MapPost("model/train", (HttpContext context) => OfStudy(context, Models.Train));
        api.MapPost("model/adapt", (AdaptRequest request, HttpContext context) =>
            request.Class is null ? Models.Adapt(request) : OfStudy(context, () => Models.Adapt(request)));
        api.MapPost("model/scores", (ScoreRequest request) => Scores.Start(request));
        api.MapGet("model/scores/{number:int}", (int number) => Array.Find(Scores.All(), one => one.Number == number)
            ?? throw new EegInputException($"There are no scores numbered {number}. Pick others from the list."));
        api.MapGet("model/scores/{number:int}/{name}", (int number, string name, HttpResponse response) =>
            Pages.FileOf(Home, $"scores/{number}/{name}", response));
    }

    private static object About(EegModel model) => new
    {
        Description = Inspector.Describe(model),
        Facts = Inspector.FactsOf(model),
        WantsRest = model.Marks is { Rest: true, AnyState: false },
        model.IsAdapted,
    };

    private void KeepResultsIn(string folder)
    {
        string real = OpenFolders.RealPath(workspace.Folders.Checked(folder));
        _resultsOnly = Directory.Exists(real)
            ? new(real, workspace.Folders)
            : throw new EegInputException($"{folder}: there is no such folder. Check the path.");
    }

    private object[] Listed() =>
    [
        .. Scores.All().Select(one =>
            new { one.Number, one.Made, one.Content.Model, one.Content.Path, People = one.Content.People.Length }),
    ];

    /// <summary>Starts work on a copy of the study's files, which must be as the page saw them.</summary>
    private JobStatus? OfStudy(HttpContext context, Func<JobStatus> start)
    {
        JobStatus? job = null;
        workspace.Study.Change(context, () => job = start());
        return job;
    }

    private sealed record Place(string Path);
}
