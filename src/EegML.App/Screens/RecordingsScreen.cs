using EegML.App.Storage;

namespace EegML.App.Screens;

/// <summary>What the Recordings page asks of the server.</summary>
internal static class RecordingsScreen
{
    public static void Map(IEndpointRouteBuilder api, Workspace workspace) =>
        api.MapGet("recordings", () => new { workspace.Study.Folder });
}
