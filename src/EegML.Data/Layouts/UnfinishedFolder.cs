namespace EegML.Data;

/// <summary>The mark on a folder that is being written, by which no part of a cohort passes for the whole.</summary>
internal static class UnfinishedFolder
{
    private const string MarkName = "EEGML-UNFINISHED.txt";
    private const string Advice = "Run the cleaning that wrote it again, or delete the folder.";
    private const int SearchedDepth = 4;

    public static void Mark(string folder) =>
        AtomicFile.WriteText(Path.Combine(folder, MarkName), $"This folder is unfinished. {Advice}\n");

    public static void Unmark(string folder) => File.Delete(Path.Combine(folder, MarkName));

    /// <exception cref="EegInputException">The folder is marked.</exception>
    public static void Refuse(string? folder)
    {
        if (folder is not null && File.Exists(Path.Combine(folder, MarkName)))
            throw new EegInputException($"{folder}: is unfinished, as its cleaning stopped or still runs. {Advice}");
    }

    /// <summary>Finds even a folder that holds no recording yet, and would only be missing from a cohort.</summary>
    /// <exception cref="EegInputException">A folder below this one is marked.</exception>
    public static void RefuseBelow(string folder)
    {
        var below = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = SearchedDepth };
        foreach (string mark in Directory.EnumerateFiles(folder, MarkName, below))
        {
            // There a cohort keeps its own cleaned copy, which it must be able to write again.
            if (!Path.GetRelativePath(folder, mark).StartsWith("derivatives", StringComparison.Ordinal))
                Refuse(Path.GetDirectoryName(mark));
        }
    }
}
