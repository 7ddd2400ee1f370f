using EegML.Data;

namespace EegML.Studies;

/// <summary>The trained models that come with EegML, in the folder models beside the program or above it.</summary>
public static class ShippedModels
{
    private const string Extension = ".zip";

    /// <summary>Their names, such as <c>ad-multisite</c>.</summary>
    public static IReadOnlyList<string> Names => [.. Files().Select(NameOf).Distinct().Order(StringComparer.Ordinal)];

    /// <summary>
    /// The file of the shipped model with this name, or null. A file or folder at that path comes first.
    /// </summary>
    public static string? Find(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        if (Path.Exists(name))
            return null;
        return Files().FirstOrDefault(file => NameOf(file).Equals(name, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>Opens a model by its path or, if it is a shipped one, by its name.</summary>
    /// <exception cref="EegInputException">There is no such model, or its file is damaged.</exception>
    public static EegModel Load(string nameOrPath)
    {
        if (Find(nameOrPath) is string shipped)
            return EegModel.Load(shipped);

        // A mistyped path gets the usual message. Only a bare word can have been meant as a name.
        bool isBareWord = nameOrPath == Path.GetFileNameWithoutExtension(nameOrPath);
        if (isBareWord && !Path.Exists(nameOrPath) && Names.Count > 0)
        {
            throw new EegInputException(
                $"{nameOrPath}: there is no such model. Give the path of a model's zip, "
                + $"or the name of a shipped model: {Prose.List(Names)}.");
        }

        return EegModel.Load(nameOrPath);
    }

    private static string NameOf(string file) => Path.GetFileNameWithoutExtension(file);

    // A bundle keeps its libraries in a folder of their own, beside the models.
    private static IEnumerable<string> Files()
    {
        string beside = Path.Combine(AppContext.BaseDirectory, "models");
        string above = Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "..", "models"));
        string folder = Directory.Exists(beside) ? beside : above;
        return Directory.Exists(folder) ? Directory.EnumerateFiles(folder, "*" + Extension) : [];
    }
}
