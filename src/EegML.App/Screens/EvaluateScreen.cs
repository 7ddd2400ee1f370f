using EegML.App.Storage;

namespace EegML.App.Screens;

/// <summary>What the Evaluate page asks of the server.</summary>
internal static class EvaluateScreen
{
    public static void Map(IEndpointRouteBuilder api, Workspace workspace) =>
        api.MapGet("evaluate", () => new { workspace.Study.Folder });
}
