namespace EegML.Torch;

/// <summary>What to tell someone whose libtorch did not load.</summary>
internal static class LibtorchAdvice
{
    private const int OldestMacOS = 15;

    private static readonly string[] Platforms = ["linux-x64", "win-x64", "osx-arm64"];

    /// <param name="platform">The runtime identifier, such as win-x64.</param>
    /// <param name="isPresent">Whether libtorch's files are there.</param>
    /// <param name="systemMajor">The major version of the operating system.</param>
    /// <param name="reason">What the loader said.</param>
    public static string For(string platform, bool isPresent, int systemMajor, string reason)
    {
        const string Rest = "Other classifiers, and scoring with a saved network, work without it.";
        return $"Training a network needs libtorch. {Remedy(platform, isPresent, systemMajor, reason)} {Rest}";
    }

    private static string Remedy(string platform, bool isPresent, int systemMajor, string reason)
    {
        if (!Platforms.Contains(platform))
            return $"There is none for {platform}, so train on one of {string.Join(", ", Platforms)}.";
        if (!isPresent)
        {
            return $"Get the full download, eegml-{Product.Version}-{platform}-full. In a program of your own, "
                + $"reference the package libtorch-cpu-{platform}, version 2.10.0.";
        }

        string remedy = platform switch
        {
            "win-x64" => "Install Microsoft's Visual C++ Redistributable for x64, which it needs.",
            "osx-arm64" when systemMajor < OldestMacOS => $"It needs macOS {OldestMacOS} or later.",
            _ => "Unpack or install EegML again.",
        };
        return $"It could not be loaded ({reason}). {remedy}";
    }
}
