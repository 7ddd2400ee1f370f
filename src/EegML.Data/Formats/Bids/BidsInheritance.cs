namespace EegML.Data;

/// <summary>Finds the sidecar, such as channels.tsv, that a BIDS recording has or inherits.</summary>
internal static class BidsInheritance
{
    private const int MaxOptionalEntities = 7;

    public static string? Find(string path, string suffix) =>
        FindAll(path, suffix) is [string nearest, ..] ? nearest : null;

    // BIDS inheritance: the files up to the data set's root whose entities the recording's name all has, nearest first.
    // The names are tried one by one, because listing the root for each of thousands of recordings takes quadratic
    // time.
    public static List<string> FindAll(string path, string suffix)
    {
        var found = new List<string>();
        if (FileNames.Entity(path, "sub") is null || !File.Exists(path))
            return found;
        List<string> names =
            TableNames(Array.FindAll(FileNames.Stem(path).Split('_'), part => part.Contains('-')), suffix);
        for (DirectoryInfo? folder = new FileInfo(path).Directory;
            folder is not null;
            folder = IsInsideDataset(folder) ? folder.Parent : null)
        {
            foreach (string name in names)
            {
                if (Path.Combine(folder.FullName, name) is var table && File.Exists(table))
                    found.Add(table);
            }
        }

        return found;
    }

    // Every choice among the entities, the most specific first.
    private static List<string> TableNames(string[] entities, string suffix)
    {
        List<string> names = [suffix];
        for (int i = entities.Length - 1; i >= 0; i--)
        {
            List<string> longer = names.ConvertAll(name => $"{entities[i]}_{name}");
            names = i < MaxOptionalEntities ? [.. longer, .. names] : longer;
        }

        names.Sort((a, b) =>
            b.AsSpan().Count('_') - a.AsSpan().Count('_') is not 0 and int order ? order : string.CompareOrdinal(a, b));
        return names;
    }

    private static bool IsInsideDataset(DirectoryInfo folder) =>
        folder.Name.ToLowerInvariant() is "eeg" or ['s', 'e', 's', '-', ..] or ['s', 'u', 'b', '-', ..];
}
