using System.Reflection;
using EegML.Data;
using EegML.Pipelines;
using EegML.Settings;

namespace EegML.Studies.Configuration;

/// <summary>Finds, reads and writes experiment files.</summary>
internal static class ExperimentFile
{
    private const string ResourcePrefix = "experiments/";
    private const int MostBytes = 4 << 20;

    /// <summary>The names of the files in experiments/, which are built in so that an installed tool has them.</summary>
    public static IEnumerable<string> BuiltIn => Resources.Select(NameOf).Order(StringComparer.Ordinal);

    private static Assembly Assembly => typeof(ExperimentFile).Assembly;

    private static IEnumerable<string> Resources =>
        Assembly.GetManifestResourceNames().Where(name => name.StartsWith(ResourcePrefix, StringComparison.Ordinal));

    public static Experiment Load(string path)
    {
        if (!File.Exists(path))
            return LoadBuiltIn(path);
        string text = FileErrors.Reading(path, () => new FileInfo(path).Length <= MostBytes
            ? TextDecoding.Decode(File.ReadAllBytes(path))
            : throw new EegInputException($"{path}: is over {MostBytes >> 20} MB, too large for an experiment file. Check the path."));
        string folder = Path.GetDirectoryName(path) ?? "";
        return WithPaths(Parse(text, path), file => Path.Combine(folder, file.Replace('\\', '/')));
    }

    public static void Save(Experiment experiment, string path)
    {
        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        Experiment local = WithPaths(experiment, file => Path.GetRelativePath(folder, file).Replace('\\', '/'));
        AtomicFile.WriteText(path, ExperimentWriter.Text(local));
    }

    public static Experiment Parse(string text, string source)
    {
        if (YamlDocument.Parse(text, source) is not MapNode written)
            throw new EegInputException(
                $"{source}: an experiment file holds 'key: value' pairs, such as 'pipelines:'. Check that this is the right file.");
        if (written[nameof(Experiment.FormatVersion)] is ScalarNode stated
            && int.TryParse(stated.Text, out int version) && version > Experiment.LatestFormat)
            throw new EegInputException(
                $"{SettingsReader.Where(source, stated.Line)}: format version {version} is newer than EegML {Product.Version} reads. Upgrade EegML.");

        MapNode root = Shorthands.Expand(written, source);
        Experiment experiment = SettingsReader.Read<Experiment>(root, source);
        if (root[nameof(Experiment.Pipelines)] is ListNode nodes)
            CheckGrids(experiment, experiment.Pipelines, nodes.Items, source);
        return experiment;
    }

    // In a file, paths start from its folder.
    private static Experiment WithPaths(Experiment experiment, Func<string, string> move) => experiment with
    {
        Cohort = experiment.Cohort with
        {
            Path = experiment.Cohort.Path is string cohort ? move(cohort) : null,
            MarksFile = experiment.Cohort.MarksFile is string marks ? move(marks) : null,
        },
    };

    // Grids are expanded again when they run, but only here are their lines known.
    private static void CheckGrids(Experiment experiment, IReadOnlyList<Pipeline> pipelines, IReadOnlyList<SettingsNode> nodes, string source)
    {
        foreach ((Pipeline pipeline, MapNode node) in pipelines.Zip(nodes.Cast<MapNode>()))
        {
            if (node[nameof(Pipeline.Grid)] is MapNode grid)
            {
                int LineOf(string key) => grid.Entries.FirstOrDefault(axis => axis.Key == key)?.Line ?? grid.Line;
                Grids.Expand(pipeline, experiment, source, LineOf);
            }

            if (node[nameof(Pipeline.Vote)] is ListNode members)
                CheckGrids(experiment, pipeline.Vote, members.Items, source);
        }
    }

    private static Experiment LoadBuiltIn(string name)
    {
        string? resource = Resources.FirstOrDefault(known => NameOf(known).Equals(name, StringComparison.OrdinalIgnoreCase));
        using var reader = new StreamReader(Assembly.GetManifestResourceStream(resource ?? throw new EegInputException(
            $"{name}: there is no such experiment file. Check the path, or name a built-in experiment: {string.Join(", ", BuiltIn)}."))!);
        return Parse(reader.ReadToEnd(), name);
    }

    private static string NameOf(string resource) => resource[ResourcePrefix.Length..].Replace('\\', '/');
}
