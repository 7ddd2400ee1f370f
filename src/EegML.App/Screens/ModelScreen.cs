using EegML.App.Storage;

namespace EegML.App.Screens;

/// <summary>What the Model page asks of the server.</summary>
internal static class ModelScreen
{
    public static void Map(IEndpointRouteBuilder api, Workspace workspace) =>
        api.MapGet("model", () => new { workspace.Study.Folder });
}
