using EegML.App.Storage;

namespace EegML.App.Screens;

/// <summary>Lets the user pick a folder or file. A browser tells a page no path, so the server lists them.</summary>
internal static class FolderPicker
{
    private const int MostEntries = 2000;

    public static void Map(IEndpointRouteBuilder api, Workspace workspace)
    {
        api.MapGet("workspace", () => new
        {
            workspace.Start,
            Study = workspace.Current?.Folder,
            workspace.Current?.Revision,
            Product.Disclaimer,
        });
        api.MapGet("folders", () => new { Opened = workspace.Folders.Roots, Places = Places() });
        api.MapPost("folders", (Place place) => new Place(workspace.Folders.Open(place.Path)));
        api.MapGet("folders/list", (string path) => List(workspace.Folders, path));
    }

    /// <summary>Where people keep things. These are only named, until the user opens one.</summary>
    private static string[] Places()
    {
        string home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        string[] drives = OperatingSystem.IsWindows() ? Environment.GetLogicalDrives() : ["/Volumes", "/media", "/mnt"];
        return [.. drives.Prepend(home).Where(Directory.Exists)];
    }

    private static Listing List(OpenFolders opened, string path)
    {
        var folder = new DirectoryInfo(opened.Checked(path));
        Entry[] entries =
        [
            .. folder.EnumerateFileSystemInfos("*", new EnumerationOptions())
                .Select(entry => new Entry(entry.Name, entry.FullName, entry is DirectoryInfo))
                .OrderByDescending(entry => entry.IsFolder)
                .ThenBy(entry => entry.Name, StringComparer.OrdinalIgnoreCase),
        ];
        string? parent = folder.Parent is DirectoryInfo above && opened.Holds(above.FullName) ? above.FullName : null;
        return new(folder.FullName, parent, [.. entries.Take(MostEntries)], Math.Max(0, entries.Length - MostEntries));
    }

    private sealed record Place(string Path);

    private sealed record Entry(string Name, string Path, bool IsFolder);

    private sealed record Listing(string Path, string? Parent, Entry[] Entries, int More);
}
