using System.Text.Json;
using EegML.Settings;

namespace EegML.Studies.Output;

/// <summary>The tables and figures of an earlier run in the same folder, which beside a new report would pass for its own.</summary>
internal static class StaleFiles
{
    /// <summary>What the folder's results.json lists as its files. Only names of the kind that we write are believed.</summary>
    public static string[] Listed(string folder)
    {
        try
        {
            string path = Path.Combine(folder, "results.json");
            return File.Exists(path) && SettingsJson.Parse(File.ReadAllBytes(path)) is MapNode results && results["files"] is ListNode files
                ? [.. files.Items.Select(file => (file as ScalarNode)?.Text).OfType<string>().Where(IsOurs)]
                : [];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or JsonException or InvalidOperationException)
        {
            return [];
        }
    }

    private static bool IsOurs(string name)
    {
        string slug = Figures.Markup.Slug(Path.GetFileNameWithoutExtension(name));
        return name == $"{slug}.csv" || name == $"figures/{slug}.svg" || name == Reports.TripodPage.FileName;
    }
}
