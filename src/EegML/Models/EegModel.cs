using EegML.Data;
using EegML.Evaluation;
using EegML.Extraction;
using EegML.Learning;
using EegML.Models;
using EegML.Pipelines;
using EegML.Preparation;
using EegML.Settings;

namespace EegML;

/// <summary>A trained pipeline with all that it needs to score a raw recording. Several threads may use it at once.</summary>
public sealed class EegModel
{
    private readonly ModelScorer _scorer;

    internal EegModel(ModelDefinition definition, string source)
    {
        Definition = definition;
        try
        {
            _scorer = new(definition, (plan, mayLackPeople) => new(plan) { MayLackPeople = mayLackPeople });
            _scorer.RequireConsistency();
        }
        catch (Exception error) when (error is EegInputException || MayBeForeignMisfit(error, definition))
        {
            throw ZipCheck.Damaged(source, "its parts do not fit together");
        }
    }

    /// <summary>The classes; the first is the positive one.</summary>
    public IReadOnlyList<string> Classes => Definition.Classes;

    /// <summary>What pages call each of the <see cref="Classes"/>: its display name, or else its label.</summary>
    public IReadOnlyList<string> ClassNames => Definition.ShownClasses;

    /// <summary>The shape of the cleaned epochs that the model's ML.NET pipeline takes.</summary>
    public EpochLayout Layout => LayoutOf(0);

    /// <summary>Which stretches of a recording the model keeps or skips by their marks.</summary>
    public MarkSettings Marks => Definition.Signal.Marks;

    /// <summary>What was odd about the training cohort. It is not saved, as it names people.</summary>
    public IReadOnlyList<EegWarning> TrainingWarnings { get; internal init; } = [];

    /// <summary>Whether scores are judged against a clinic's healthy people: see <see cref="Adapt"/>.</summary>
    public bool IsAdapted => Definition.Reference is not null;

    internal ModelDefinition Definition { get; }

    /// <summary>The file that it was loaded from, if any.</summary>
    internal string? Source { get; private init; }

    /// <summary>The format of that file.</summary>
    internal int FormatVersion { get; private init; } = ModelArchive.FormatVersion;

    internal int FeatureCount => _scorer.Pipeline.Branches.Sum(branch => branch.Table.Names.Length);

    /// <summary>Fits a pipeline to a whole cohort. Use <see cref="Evaluator"/> to learn how well it does on new people.</summary>
    /// <param name="cohort">The labelled people.</param>
    /// <param name="pipeline">The pipeline. By default <see cref="Pipeline.Default"/>.</param>
    /// <param name="preprocessing">How recordings become epochs. By default as in the default recipe.</param>
    /// <param name="settings">What the model keeps beside its pipeline.</param>
    /// <param name="seed">The source of all randomness.</param>
    /// <param name="run">Threads, cache and progress.</param>
    /// <exception cref="EegInputException">The cohort has faults or does not fit the settings.</exception>
    public static EegModel Train(
        Cohort cohort,
        Pipeline? pipeline = null,
        Preprocessing? preprocessing = null,
        TrainingSettings? settings = null,
        int seed = 0,
        RunOptions? run = null)
    {
        ArgumentNullException.ThrowIfNull(cohort);
        IReadOnlyList<Pipeline> pipelines = TablePipelines.For(cohort, [pipeline ?? Pipeline.Default]);
        return ModelTraining.Train(
            cohort, pipelines, preprocessing ?? new(), settings ?? new(), seed, run ?? new());
    }

    /// <summary>Opens a saved model, after checking the zip's sizes, paths, checksums, assembly names and format version.</summary>
    /// <exception cref="EegInputException">The file is missing, damaged, unsafe or from a later release.</exception>
    public static EegModel Load(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        (ModelDefinition definition, int version) = ModelArchive.Read(path);
        return new(definition, path) { Source = path, FormatVersion = version };
    }

    /// <summary>Saves the model, atomically, as a zip that both <see cref="Load"/> and plain ML.NET open.</summary>
    public void Save(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        EpochLayout[] layouts = Array.ConvertAll(_scorer.Signals, signal => signal.Chain.Layout);
        AtomicFile.Write(path, stream => ModelArchive.Write(stream, Definition, layouts));
    }

    /// <summary>
    /// This model with another choice of stretches, as for a routine EEG of which only a part is at rest.
    /// </summary>
    /// <exception cref="EegInputException">The settings contradict each other.</exception>
    public EegModel WithMarks(MarkSettings marks)
    {
        ArgumentNullException.ThrowIfNull(marks);
        SettingsValidator.Check(marks);
        if (marks == Marks)
            return this;
        ModelDefinition marked = Definition with
        {
            Signal = Definition.Signal with { Marks = marks },
            OtherSignals =
                [.. Definition.OtherSignals.Select(other => other with { Plan = other.Plan with { Marks = marks } })],
        };
        return new(marked, Source ?? "The model") { Source = Source, TrainingWarnings = TrainingWarnings };
    }

    /// <summary>This model with display names for some or all of its classes, by their labels.</summary>
    /// <exception cref="EegInputException">
    /// A label is not one of the classes, or a name is empty or given twice.
    /// </exception>
    public EegModel WithClassNames(IReadOnlyDictionary<string, string> names)
    {
        ArgumentNullException.ThrowIfNull(names);
        if (names.Count == 0)
            return this;
        if (DisplayNames.Unused(Classes, names) is [EegWarning unused])
            throw new EegInputException($"{unused.Message} Correct it, or leave it out.");
        ModelDefinition named = Definition with { ClassNames = DisplayNames.Of(Classes, names, ClassNames) };
        return new(named, Source ?? "The model") { Source = Source, TrainingWarnings = TrainingWarnings };
    }

    /// <summary>
    /// Sets the model to a clinic: scores are then judged against those of its healthy people. If the cohort has
    /// patients too, the probability is recalibrated. An earlier adaptation is replaced.
    /// </summary>
    /// <param name="cohort">The folder or table of the clinic's people. Without labels, all are healthy.</param>
    /// <param name="settings">The false-alarm rate, and who is healthy.</param>
    /// <param name="options">Which part of the cohort to use, and what its files do not say.</param>
    /// <param name="run">Threads, cache and progress.</param>
    /// <exception cref="EegInputException">
    /// The cohort has faults, does not fit the model, or has too few healthy people for the rate.
    /// </exception>
    public Adaptation Adapt(
        string cohort, AdaptSettings? settings = null, CohortOptions? options = null, RunOptions? run = null)
    {
        ArgumentNullException.ThrowIfNull(cohort);
        Cohort people = Cohort.Scan(cohort, Marks.Choosing(options ?? new()), needsLabels: false);
        return ModelAdapting.Run(this, people, settings ?? new(), run ?? new());
    }

    /// <summary>As <see cref="Adapt"/>, on people who are at hand.</summary>
    /// <exception cref="EegInputException">They do not fit the model, or too few are healthy.</exception>
    public Adaptation AdaptTo(IEnumerable<Subject> people, AdaptSettings? settings = null, RunOptions? run = null)
    {
        ArgumentNullException.ThrowIfNull(people);
        static Subject Joined(IGrouping<string, Subject> same) => same.DistinctBy(one => one.Label).Count() == 1
            ? same.First() with { Recordings = [.. same.SelectMany(one => one.Recordings)] }
            : throw new EegInputException($"Subject {same.Key} has more than one label. Give each person one.");
        Subject[] subjects = [.. people.GroupBy(subject => subject.Id).Select(Joined)];
        if (subjects.Length == 0 || Array.Exists(subjects, subject => subject.Recordings.Count == 0))
            throw new EegInputException("A model is adapted on people who each have a recording. Give some.");
        string[] labels = [.. subjects.Select(subject => subject.Label).OfType<string>().Distinct()];
        return ModelAdapting.Run(this, new("(cohort in memory)", subjects, labels), settings ?? new(), run ?? new());
    }

    /// <summary>The probability of the positive class among people of whom a given share are in it.</summary>
    /// <remarks>
    /// A score takes the classes to be equally common, unless the model was trained without balancing them. The
    /// adjustment is Bayes' rule, and is only as good as the score's calibration where it is used.
    /// </remarks>
    /// <param name="score">A score from this model.</param>
    /// <param name="prevalence">The share, above 0 and below 1.</param>
    /// <exception cref="EegInputException">The share is out of range.</exception>
    public double AtPrevalence(SubjectScore score, double prevalence)
    {
        ArgumentNullException.ThrowIfNull(score);
        return Prevalence.Adjust(score.Probability, prevalence, Definition);
    }

    /// <summary>Scores one recording file.</summary>
    /// <exception cref="EegInputException">The file cannot be read, lacks too many channels or has no usable epoch.</exception>
    public SubjectScore Score(string path, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Score(Alone(path, options));
    }

    /// <summary>Scores one person from all their recordings.</summary>
    /// <exception cref="EegInputException">A file cannot be read or lacks too many channels, or there is no usable epoch.</exception>
    public SubjectScore Score(Subject subject)
    {
        ArgumentNullException.ThrowIfNull(subject);
        return Score(subject, CancellationToken.None);
    }

    /// <summary>Scores a recording that is already open.</summary>
    /// <exception cref="EegInputException">It lacks too many channels or has no usable epoch.</exception>
    public SubjectScore Score(Recording recording)
    {
        ArgumentNullException.ThrowIfNull(recording);
        Subject subject = Alone(recording.Path, null);
        return Score([Extract(subject, subject.Recordings[0], recording, CancellationToken.None)],
            CommonReference.Of(recording).Warnings);
    }

    /// <summary>A recording's cleaned epochs as one row, the input of the model when it is loaded by plain ML.NET.</summary>
    /// <exception cref="EegInputException">The file cannot be read, lacks too many channels or has no usable epoch.</exception>
    public EpochRow ReadEpochs(string path, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        SignalExtraction[] ways = Array.ConvertAll(ModelArchive.RowOrder(Definition), way => _scorer.Signals[way]);
        return MLNet.EpochRowReader.Read(Alone(path, options), ways, isPositive: false).Row;
    }

    internal SubjectScore Score(Subject subject, CancellationToken cancellation)
    {
        if (subject.Recordings.Count == 0)
            throw new EegInputException($"Subject {subject.Id} has no recording. Give at least one.");
        var warnings = new List<EegWarning>();
        RecordingFeatures[][] recordings =
        [
            .. subject.Recordings.Select(source =>
            {
                using Recording recording = source.Open();
                RecordingFeatures[] features = Extract(subject, source, recording, cancellation);
                warnings.AddRange(CommonReference.Of(recording).Warnings);
                return features;
            }),
        ];
        return Score(recordings, warnings);
    }

    /// <summary>The shape of the epochs in one of the model's ways of reading.</summary>
    internal EpochLayout LayoutOf(int signal) => _scorer.Signals[signal].Chain.Layout;

    // Our own records check their sizes. Another program's may show its damage only by failing when it is tried.
    private static bool MayBeForeignMisfit(Exception error, ModelDefinition definition) =>
        error is ArgumentException or IndexOutOfRangeException or FormatException or OverflowException
            or InvalidOperationException
        && SettingsWalk.Records(definition).Exists(record => record.GetType().Assembly != typeof(EegModel).Assembly);

    private static Subject Alone(string path, ReadOptions? options) =>
        new(FileNames.StatedSubject(path) ?? FileNames.Stem(path), null, [new(path, options ?? new())], new Dictionary<string, string>());

    // The features are by recording, and then by way of reading.
    private SubjectScore Score(RecordingFeatures[][] recordings, IEnumerable<EegWarning> fileWarnings)
    {
        SubjectFeatures Join(SignalExtraction signal, int index) =>
            new(signal, Array.ConvertAll(recordings, recording => recording[index]));
        return _scorer.Score([.. _scorer.Signals.Select(Join)], fileWarnings);
    }

    private RecordingFeatures[] Extract(
        Subject subject, RecordingSource source, Recording recording, CancellationToken cancellation)
    {
        var header = RecordingHeader.Of(subject, source, recording);
        if (_scorer.Signals.Length == 1)
            RecordingFit.Checked(Definition.Signal, header);
        return Array.ConvertAll(
            _scorer.Signals, signal => signal.Run(header, () => recording, cache: null, content: "", cancellation));
    }
}
