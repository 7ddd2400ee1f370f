namespace EegML.Testing;

internal static class TestPaths
{
    public static string Repository { get; } = FindRepository();

    public static string InRepository(string relative) => Path.Combine(Repository, relative);

    /// <summary>A path in the real data, which EEGML_SHARED locates (default ../shared). Skips the test when it is absent.</summary>
    public static string Shared(string relative)
    {
        string root = Environment.GetEnvironmentVariable("EEGML_SHARED") ?? Path.Combine(Repository, "..", "shared");
        string path = Path.GetFullPath(Path.Combine(root, relative));
        Assert.SkipUnless(Path.Exists(path), $"Needs real data at {path}; set EEGML_SHARED to its folder.");
        return path;
    }

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "EegML.sln")))
            folder = folder.Parent ?? throw new InvalidOperationException("The tests run from inside the repository.");
        return folder.FullName;
    }
}
