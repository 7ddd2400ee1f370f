using System.CommandLine;
using EegML.Studies;

namespace EegML.Cli.Commands;

/// <summary>The arguments that features, evaluate and train share. They override the experiment file.</summary>
internal sealed class ExperimentFlags(EegCommand command, bool trains = true)
{
    private readonly Argument<string> _cohort = command.Positional(
        "COHORT",
        "A BIDS folder, a table (subject,label,file), a folder with cohort.csv, a folder of class folders or a UCI folder.",
        required: false);

    private readonly Option<string> _config = command.Text(
        "--config", "FILE", "An experiment file, or a built-in one such as classifiers.");
    private readonly Option<string> _epoch = command.Text("--epoch", "SECONDS", "The length of an epoch.");
    private readonly Option<bool> _withinKept = command.Flag(
        "--epochs-within-kept", "Start epochs afresh after each stretch that cleaning rejects, to keep more.");
    private readonly Option<bool> _clean = command.Flag(
        "--clean", "Remove artefacts automatically, ahead of the recipe's own steps. A model remembers it.");
    private readonly Option<string>? _harmonise = !trains ? null : command.Text(
        "--harmonise", "COLUMN", "Remove each site's shift and scale of the features (ComBat), within each fold.");
    private readonly Option<string>? _regressOut = !trains ? null : command.Text(
        "--regress-out", "A,B", "Remove from the features what these facts explain, such as age,sex.");
    private readonly Option<string>? _balanceSites = !trains ? null : command.Text(
        "--balance-sites", "COLUMN", "Weigh the training people so that no site swamps another.");
    private readonly CohortFlags _cohortFlags = new(command);
    private readonly MarkFlags _marks = new(command);
    private readonly Option<bool> _skipUnusable = command.Flag(
        "--skip-unusable", "Leave out and name unusable recordings, in place of stopping.");
    private readonly Option<string> _seed = command.Text("--seed", "N", "The source of all randomness; by default 0.");
    private readonly Option<string> _cache = command.Text(
        "--cache", "DIR", "The feature cache; by default EEGML_CACHE, or else eegml in the user's cache folder.");
    private readonly Option<bool> _noCache = command.Flag("--no-cache", "Neither read nor write the feature cache.");

    public string? Config(ParseResult parsed) => parsed.GetValue(_config);

    /// <summary>Whether a flag changes the recipe, which that of a saved model cannot be.</summary>
    public bool ChangesRecipe(ParseResult parsed) =>
        parsed.GetValue(_withinKept)
        || new[] { _epoch, _harmonise, _regressOut, _balanceSites }.Any(option => Value(parsed, option) is not null);

    public Experiment Experiment(ParseResult parsed)
    {
        (double? seconds, int? seed) = (EegCommand.Positive(parsed, _epoch), EegCommand.Whole(parsed, _seed, int.MinValue));
        if (seconds > EpochSettings.MostSeconds)
            throw new UsageException($"--epoch is in seconds, and at most {EpochSettings.MostSeconds}.");
        Experiment experiment = parsed.GetValue(_config) is string config ? Studies.Experiment.Load(config) : new();
        string path = parsed.GetValue(_cohort) ?? experiment.Cohort.Path
            ?? throw new UsageException("No cohort is given. Name one after the command, or under 'cohort' in the experiment file.");
        experiment = experiment with { Pipelines = [.. experiment.Pipelines.Select(one => WithRemedies(one, parsed))] };
        EpochSettings Flagged(EpochSettings given) => given with
        {
            Seconds = seconds ?? given.Seconds,
            WithinKept = parsed.GetValue(_withinKept) || given.WithinKept,
        };
        return experiment with
        {
            Cohort = _cohortFlags.Over(experiment.Cohort, parsed) with
            {
                Path = path,
                SkipUnusable = parsed.GetValue(_skipUnusable) || experiment.Cohort.SkipUnusable,
            },
            Clean = parsed.GetValue(_clean) || experiment.Clean,
            Marks = _marks.Over(experiment.Marks, parsed),
            Seed = seed ?? experiment.Seed,
            Epochs = Flagged(experiment.Epochs),
            Pipelines = [.. experiment.Pipelines.Select(pipeline => WithEpoch(pipeline, Flagged))],
        };
    }

    public RunOptions Run(ParseResult parsed, Terminal terminal) =>
        _cohortFlags.Run(parsed, terminal) with { CacheFolder = parsed.GetValue(_noCache) ? null : parsed.GetValue(_cache) ?? UsualCache() };

    private static string? Value(ParseResult parsed, Option<string>? option) =>
        option is null ? null : parsed.GetValue(option);

    private Pipeline WithRemedies(Pipeline pipeline, ParseResult parsed)
    {
        string[]? facts = _regressOut is null ? null : EegCommand.Names(parsed, _regressOut);
        return pipeline.Correcting(Value(parsed, _harmonise), facts ?? []).BalancingSites(Value(parsed, _balanceSites));
    }

    private static Pipeline WithEpoch(Pipeline pipeline, Func<EpochSettings, EpochSettings> change) => pipeline with
    {
        Epochs = pipeline.Epochs is null ? null : change(pipeline.Epochs),
        Vote = [.. pipeline.Vote.Select(member => WithEpoch(member, change))],
    };

    private static string? UsualCache()
    {
        static string? Variable(string name) => Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
        string? caches = OperatingSystem.IsWindows()
            ? Variable("LOCALAPPDATA")
            : Variable("XDG_CACHE_HOME") ?? (Variable("HOME") is string home ? Path.Combine(home, ".cache") : null);
        return Variable("EEGML_CACHE") ?? (caches is null ? null : Path.Combine(caches, "eegml"));
    }
}
