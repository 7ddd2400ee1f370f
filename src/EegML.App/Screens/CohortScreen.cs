using EegML.App.Storage;

namespace EegML.App.Screens;

/// <summary>What the Cohort page asks of the server.</summary>
internal static class CohortScreen
{
    public static void Map(IEndpointRouteBuilder api, Workspace workspace) =>
        api.MapGet("cohort", () => new { workspace.Study.Folder });
}
