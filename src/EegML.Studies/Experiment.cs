using EegML.Cleaning;
using EegML.Data;
using EegML.Evaluation;
using EegML.Models;
using EegML.Pipelines;
using EegML.Settings;
using EegML.Studies.Configuration;
using EegML.Studies.Tables;

namespace EegML.Studies;

/// <summary>Where an experiment's cohort is, and which part of it to use.</summary>
public sealed record CohortSettings : CohortOptions
{
    /// <summary>The cohort's folder or table; in an experiment file, from that file's folder.</summary>
    public string? Path { get; init; }
}

/// <summary>An experiment file: a cohort, how it is cleaned, the pipelines to compare and how they are evaluated.</summary>
public sealed record Experiment : Preprocessing, ISelfChecking
{
    internal const int LatestFormat = 1;

    /// <summary>The version of the file's format.</summary>
    [Within(1, LatestFormat)]
    public int FormatVersion { get; init; } = LatestFormat;

    /// <summary>The title of the report.</summary>
    public string? Name { get; init; }

    /// <summary>What the experiment is for. The report shows it.</summary>
    public string? Description { get; init; }

    /// <summary>The cohort. A path alone may stand for the whole section.</summary>
    public CohortSettings Cohort { get; init; } = new();

    /// <summary>
    /// What pages call the classes, by their labels. A model keeps them. CSV and JSON files keep the labels.
    /// </summary>
    public IReadOnlyDictionary<string, string> ClassNames { get; init; } = new Dictionary<string, string>();

    /// <summary>The pipelines, which all meet the same folds. By default the default recipe.</summary>
    public IReadOnlyList<Pipeline> Pipelines { get; init; } = [Pipeline.Default];

    /// <summary>How people are held out.</summary>
    public EvaluationSettings Evaluation { get; init; } = new();

    /// <summary>Further tables and figures for the results and the report.</summary>
    public IReadOnlyList<StudyItem> Study { get; init; } = [];

    /// <summary>
    /// Whether a trained model keeps a fingerprint of each training recording, and of each id with its label. Anyone
    /// who holds a recording or guesses an id can then tell that it was used.
    /// </summary>
    public bool Fingerprints { get; init; } = true;

    /// <summary>The source of all randomness. One seed gives one result, on any number of threads.</summary>
    public int Seed { get; init; }

    /// <summary>
    /// How many analyses of this cohort have been made, with this one. The report states it, as the best of many
    /// flatters.
    /// </summary>
    [Within(1, 1_000_000)]
    public int? Analyses { get; init; }

    /// <summary>Whether this installation has libtorch, without which no network can be trained.</summary>
    public static bool CanTrainNetworks => Torch.Libtorch.IsPresent;

    /// <summary>The names of the built-in experiments, which <see cref="Load"/> takes in place of a path.</summary>
    public static IReadOnlyList<string> BuiltIn => [.. ExperimentFile.BuiltIn];

    /// <summary>The cohort that <see cref="On"/> gave, in place of the one that the settings name.</summary>
    private Cohort? Given { get; init; }

    /// <summary>The JSON Schema of experiment files, with which editors check and complete them.</summary>
    public static string Schema() => ExperimentSchema.Json();

    /// <summary>Reads an experiment file, or the built-in experiment of that name, such as <c>classifiers</c>.</summary>
    /// <exception cref="EegInputException">The file is missing or has faults; the message gives the line of each.</exception>
    public static Experiment Load(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return ExperimentFile.Load(path);
    }

    /// <summary>Writes the experiment file, without the settings that are at their defaults.</summary>
    /// <exception cref="EegInputException">A setting has a fault, or the file cannot be written.</exception>
    public void Save(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        ExperimentFile.Save(this, path);
    }

    /// <summary>This experiment on a cohort that is already loaded, or was made in memory.</summary>
    public Experiment On(Cohort cohort)
    {
        ArgumentNullException.ThrowIfNull(cohort);
        return this with { Given = cohort, Cohort = new() { Path = cohort.Path, Classes = cohort.Classes } };
    }

    /// <summary>The people that this experiment is about. No recording is opened.</summary>
    /// <exception cref="EegInputException">The cohort has faults; the message lists them all.</exception>
    public Cohort LoadCohort()
    {
        Cohort cohort = ScanCohort(needsLabels: true);
        return cohort.Faults.Count == 0 ? cohort : throw EegInputException.Listing(cohort.Path, cohort.Faults);
    }

    /// <summary>Evaluates every pipeline, and makes the study's tables and figures.</summary>
    /// <exception cref="EegInputException">The cohort has faults or does not fit the settings.</exception>
    public ExperimentResults Evaluate(RunOptions? run = null)
    {
        run ??= new();
        using IDisposable watch = run.Watch();
        Cohort cohort = ScanCohort(needsLabels: true);
        ClinicalQuestions questions = Questions();
        Experiment used = For(cohort);
        if (questions.Target is not null)
            used = used with { Evaluation = Evaluation with { Undecided = UndecidedZone.None } };
        var validation = new CrossValidation(cohort, used.Pipelines, this, used.Evaluation, run, questions);

        // A fault in the display names must not wait for the long work.
        DisplayNames.Of(validation.Features.Cohort.Classes, ClassNames);
        var study = new StudyRun(used, validation.Features, run);
        return new(used, validation.Run(Seed, study.Observe), study, run);
    }

    /// <summary>Tests a saved model on this experiment's cohort. The model's own cleaning and pipeline are used.</summary>
    /// <exception cref="EegInputException">The cohort has faults, or its channels or classes do not fit the model.</exception>
    public ExperimentResults Test(EegModel model, RunOptions? run = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        if (Clean && !model.Definition.Signals.Any(signal => signal.Plan.Cleaning.OfType<AutoCleaning>().Any()))
        {
            throw new EegInputException("The model was trained without automatic cleaning, and is tested as trained. "
                + "Train it with Preprocessing.Clean, or clean the cohort first with CleaningRun.Of.");
        }

        model = model.WithMarks(Marks.Over(model.Marks));
        run ??= new();
        using IDisposable watch = run.Watch();
        Cohort cohort = (this with { Marks = model.Marks }).ScanCohort(needsLabels: true);
        foreach (DecisionCurveItem item in Study.OfType<DecisionCurveItem>())
            item.Require(cohort);
        return new(this, OutsideTest.Run(model, cohort, Evaluation, Seed, run), model, run);
    }

    /// <summary>Fits a pipeline to the whole cohort.</summary>
    /// <param name="pipeline">The pipeline's name, by default the first; or <c>nested-choice</c>, for the best in an inner cross-validation.</param>
    /// <param name="run">Threads, cache and progress.</param>
    /// <exception cref="EegInputException">The cohort has faults or does not fit the settings.</exception>
    public EegModel Train(string? pipeline = null, RunOptions? run = null)
    {
        using IDisposable? watch = run?.Watch();
        Pipeline[] candidates = pipeline == CrossValidation.NestedChoiceName ? [.. Pipelines.Where(one => one.Split == PipelineSplit.Subjects)] : [];
        var settings = new TrainingSettings
        {
            Undecided = Evaluation.Undecided,
            Fingerprints = Fingerprints,
            ClassNames = ClassNames,
            NotConfounds = Evaluation.NotConfounds,
        };
        Cohort cohort = ScanCohort(needsLabels: true);
        return ModelTraining.Train(
            cohort, TablePipelines.For(cohort, candidates.Length > 0 ? candidates : [Find(pipeline)]),
            this, settings, Seed, run ?? new(), Questions(), Evaluation);
    }

    /// <summary>Computes the named features of the cohort, and caches all that an evaluation needs.</summary>
    /// <param name="settings">Which pipeline, rows and part of the cohort. By default all, one row a person.</param>
    /// <param name="run">Threads, cache and progress.</param>
    /// <exception cref="EegInputException">The cohort has faults or does not fit the settings.</exception>
    public FeatureExport ExportFeatures(ExportSettings? settings = null, RunOptions? run = null)
    {
        settings ??= new();
        using IDisposable? watch = run?.Watch();
        return new(this, settings.Pipeline, settings.Level, settings.Shard, run ?? new());
    }

    /// <inheritdoc/>
    public bool Equals(Experiment? other) => SettingsEquality.Equal(this, other);

    /// <inheritdoc/>
    public override int GetHashCode() => SettingsEquality.Hash(this);

    string? ISelfChecking.Fault() => CrossValidation.NameFault(Pipelines);

    internal Pipeline Find(string? name)
    {
        string[] names = [.. Pipelines.Select(pipeline => pipeline.ShownName)];
        bool IsWanted(Pipeline pipeline) =>
            name is null || pipeline.ShownName == name || pipeline.Name.Equals(name, StringComparison.OrdinalIgnoreCase);
        return Pipelines.FirstOrDefault(IsWanted)
            ?? throw new EegInputException(
                $"There is no pipeline '{name}'. Did you mean '{Spelling.Nearest(name ?? "", names)}'? The pipelines are {Prose.List(names, 30)}.");
    }

    /// <summary>
    /// The experiment as it is run on this cohort: on a feature table, its columns are every pipeline's features.
    /// </summary>
    internal Experiment For(Cohort cohort) => this with { Pipelines = TablePipelines.For(cohort, Pipelines) };

    /// <summary>The cohort with its faults, which are listed together with those of its recordings.</summary>
    internal Cohort ScanCohort(bool needsLabels)
    {
        if (Given is not null && Given.Path == Cohort.Path)
            return Given;
        if (Cohort.Path is not null)
            return Data.Cohort.Scan(Cohort.Path, Marks.Choosing(WithSiteRole()), needsLabels);
        throw new EegInputException("No cohort is given, and the experiment has none under 'cohort'. "
            + "Give one with CohortSettings.Path or Experiment.On.");
    }

    private ClinicalQuestions Questions() => Study.Aggregate(ClinicalQuestions.None, (asked, item) =>
    {
        SettingsValidator.Check(item);
        return item.Ask(asked);
    });

    // Whatever is left out in turn is the site, unless the cohort's settings say something else of it or of the site.
    private CohortSettings WithSiteRole()
    {
        string column = Evaluation.SiteColumn;
        bool isSettled = StatedRole.In(Cohort).Exists(one => Table.Key(one.Name) == Table.Key(column))
            || StatedRole.ColumnOf(ColumnRole.Site, Cohort) is not null
            || NamePart.Named(column) is not null;
        if (Evaluation.Method != EvaluationMethod.LeaveOneSiteOut || isSettled)
            return Cohort;
        Dictionary<string, string> roles = new(Cohort.Roles ?? new Dictionary<string, string>()) { [column] = "site" };
        return Cohort with { Roles = roles };
    }
}
