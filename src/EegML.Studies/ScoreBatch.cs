using EegML.Data;
using EegML.Preparation;
using EegML.Studies.Output;
using EegML.Studies.Reports;

namespace EegML.Studies;

/// <summary>Many people scored by one model. One who cannot be scored is reported, and the rest go on.</summary>
public sealed class ScoreBatch
{
    private const string Undecided = "undecided";

    private const string Untested = "This model's verdicts are untested at this clinic, where it may call many healthy "
        + "people ill. Set it to your own healthy people with EegModel.Adapt.";

    private readonly List<string> _faults = [];
    private readonly List<EegWarning> _warnings = [];

    private ScoreBatch(EegModel model) => Model = model;

    /// <summary>The model that scored them.</summary>
    public EegModel Model { get; }

    /// <summary>The people who were scored, in the order given.</summary>
    public IReadOnlyList<ScoredSubject> People { get; private set; } = [];

    /// <summary>A complete message for each input or person that could not be scored.</summary>
    public IReadOnlyList<string> Faults { get; private set; } = [];

    /// <summary>What was odd, the serious first, with the people of one kind of warning named together.</summary>
    public IReadOnlyList<EegWarning> Warnings { get; private set; } = [];

    /// <summary>What a reader must know of a model that was not adapted to a clinic; null for one that was.</summary>
    public string? Caution { get; private set; }

    /// <summary>
    /// How common the positive class is where the people come from, above 0 and below 1. When it is set, the table and
    /// the pages also give <see cref="EegModel.AtPrevalence"/>. Verdicts do not change.
    /// </summary>
    /// <exception cref="EegInputException">The share is out of range.</exception>
    public double? Prevalence
    {
        get;
        set => field = value is double share ? Models.Prevalence.Checked(share) : null;
    }

    /// <summary>Scores recordings, folders of them and cohorts. No labels are needed.</summary>
    /// <param name="model">The model.</param>
    /// <param name="paths">The recordings, folders and cohort tables.</param>
    /// <param name="options">Which part of each cohort to use, and what its files do not say.</param>
    /// <param name="run">Threads and progress.</param>
    public static ScoreBatch OfPaths(
        EegModel model, IEnumerable<string> paths, CohortOptions? options = null, RunOptions? run = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(paths);
        var batch = new ScoreBatch(model);
        batch.Score([.. paths.SelectMany(path => batch.Find(path, options ?? new()))], run ?? new());
        return batch;
    }

    /// <summary>Scores one person, with facts that their files do not give.</summary>
    /// <param name="model">The model.</param>
    /// <param name="path">Their recording, or a folder or table that holds only them.</param>
    /// <param name="facts">What is known of them by column, such as <c>age</c>.</param>
    /// <param name="options">What the files do not say about themselves.</param>
    /// <param name="run">Threads and progress.</param>
    /// <exception cref="EegInputException">The path holds several people, or gives one of the facts.</exception>
    public static ScoreBatch OfPerson(
        EegModel model,
        string path,
        IReadOnlyDictionary<string, string> facts,
        CohortOptions? options = null,
        RunOptions? run = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(facts);
        var batch = new ScoreBatch(model);
        IReadOnlyList<Subject> found = batch.Find(path, options ?? new());
        if (found.Count > 1)
        {
            throw new EegInputException($"{path}: holds {found.Count} people, and {Prose.List(facts.Keys)} can be "
                + "given only for one. Give each person's in a column of the cohort's table.");
        }

        Subject Told(Subject subject)
        {
            var columns = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
            foreach ((string column, string value) in subject.Columns.Concat(facts))
            {
                if (!columns.TryAdd(column, value))
                    throw new EegInputException($"{path}: gives the {column} already. Give it in one place only.");
            }

            return subject with { Columns = columns };
        }

        batch.Score([.. found.Select(Told)], run ?? new());
        return batch;
    }

    /// <summary>Scores people who are at hand, such as those of a cohort that was made in memory.</summary>
    public static ScoreBatch OfSubjects(EegModel model, IEnumerable<Subject> subjects, RunOptions? run = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(subjects);
        var batch = new ScoreBatch(model);
        batch.Score([.. subjects], run ?? new());
        return batch;
    }

    /// <summary>The scores as CSV, one row a person.</summary>
    public string ToCsv() => Csv.Of(
        [
            "subject", "predicted", "probability", "likeliest", "epochs", "topFeatures", "warnings", "seenInTraining",
            "label", "file",
            .. Csv.ClassColumns(Model.Classes),
            "voters",
            .. Prevalence is null ? [] : (string[])["probabilityAtPrevalence"],
            .. Model.IsAdapted ? (string[])["referenceP"] : [],
        ],
        People.Select(CsvRow));

    /// <summary>The report: an HTML page that needs no other file, with a sheet for each person.</summary>
    public string ToHtml() => ScoreReport.Of(this);

    /// <summary>One person's sheet as a page of its own, which names nobody else.</summary>
    public string ToHtml(ScoredSubject person)
    {
        ArgumentNullException.ThrowIfNull(person);
        return ScoreReport.Of(this, person);
    }

    /// <summary>The verdicts as a short table for the screen.</summary>
    public TextTable ToTable()
    {
        string labelColumn = People.Any(person => person.Subject.Label is not null) ? "Label" : "";
        Dictionary<string, string> names = Model.Classes.Zip(Model.ClassNames).ToDictionary();
        string[] Row(ScoredSubject person) =>
        [
            person.Subject.Id,
            person.Score.Verdict is string verdict ? names[verdict] : Undecided,
            Answer.Share(person.Score.Probability),
            .. Adjusted(person).Select(Answer.Share),
            .. person.Score.ReferenceP is double p ? (string[])[Prose.PValue(p)] : [],
            Prose.Number(person.Score.Epochs),
            person.Subject.Label ?? "",
        ];
        string[] adjusted = Prevalence is double share
            ? [$"At a prevalence of {Prose.Number(100 * share, "0.####")}%"]
            : [];
        string[] local = Model.IsAdapted ? ["Reference p"] : [];
        string probability = $"Probability of {Model.ClassNames[0]}";
        string[] columns = ["Subject", "Verdict", probability, .. adjusted, .. local, "Epochs", labelColumn];
        return new(columns, [.. People.Select(Row)]);
    }

    /// <summary>Writes the table, the report or both. If one cannot be written, neither is replaced.</summary>
    /// <param name="csvPath">The file for <see cref="ToCsv"/>, or null.</param>
    /// <param name="htmlPath">The file for <see cref="ToHtml()"/>, or null.</param>
    /// <exception cref="EegInputException">A file cannot be written.</exception>
    public void Save(string? csvPath, string? htmlPath)
    {
        var files = new List<(string, Action<Stream>)>();
        if (csvPath is not null)
            files.Add((csvPath, AtomicFile.Text(ToCsv())));
        if (htmlPath is not null)
            files.Add((htmlPath, AtomicFile.Text(ToHtml())));
        AtomicFile.WriteAll(files);
    }

    private object?[] CsvRow(ScoredSubject person)
    {
        static string Listed(IEnumerable<string> items) => string.Join(" | ", items);
        static string Weighed(FeatureContribution feature) =>
            $"{feature.Name} {Prose.Number(feature.LogOdds, "+0.000;-0.000")}";
        (Subject subject, SubjectScore score) = person;
        return
        [
            subject.Id, score.Verdict ?? Undecided, score.Probability, score.Likeliest, score.Epochs,
            Listed(score.TopFeatures.Select(Weighed)),
            Listed(score.Warnings.Select(warning => $"{warning.Code}: {warning.Message}")),
            score.SeenInTraining,
            subject.Label,
            Listed(subject.Recordings.Select(source => Path.GetFileName(source.Path))),
            .. Csv.ClassCells(score.Probabilities),
            Listed(score.Voters),
            .. Adjusted(person).Cast<object?>(),
            .. score.ReferenceP is double p ? (object?[])[p] : [],
        ];
    }

    // One cell when a prevalence is set, and else none.
    private double[] Adjusted(ScoredSubject person) =>
        Prevalence is double share ? [Model.AtPrevalence(person.Score, share)] : [];

    private IReadOnlyList<Subject> Find(string path, CohortOptions options)
    {
        try
        {
            Cohort cohort = Cohort.ScanToScore(path, Model.Marks.Choosing(options));
            _faults.AddRange(cohort.Faults);
            _warnings.AddRange(cohort.Warnings);
            _warnings.AddRange(UnusableRecordings.Warnings(cohort));
            return cohort.Subjects;
        }
        catch (EegInputException error)
        {
            _faults.Add(error.Message);
            return [];
        }
    }

    private void Score(Subject[] subjects, RunOptions run)
    {
        try
        {
            Model.Definition.WithFacts?.RequireGiven(subjects);
        }
        catch (EegInputException error)
        {
            _faults.Add(error.Message);
            subjects = [];
        }

        (ScoredSubject? Person, string? Fault) Try(int index)
        {
            try
            {
                SubjectScore score = Model.Score(subjects[index], run.Cancellation);
                return (new(subjects[index], score with { Warnings = run.Worded(score.Warnings) }), null);
            }
            catch (EegInputException error)
            {
                return (null, error.Message);
            }
        }

        (ScoredSubject? Person, string? Fault)[] outcomes = run.Map("Scoring", subjects.Length, Try);
        People = [.. outcomes.Select(outcome => outcome.Person).OfType<ScoredSubject>()];
        _faults.AddRange(outcomes.Select(outcome => outcome.Fault).OfType<string>());
        WarnOfRepeats(subjects);
        WarnOfTrainingPeople();
        GatherWarnings();
        Faults = _faults.ConvertAll(run.Worded);
        Warnings = run.Worded(_warnings);
        Caution = Model.IsAdapted ? null : run.Worded(Untested);
    }

    private void WarnOfRepeats(Subject[] subjects)
    {
        var counts = subjects.CountBy(subject => subject.Id);
        string[] repeated = [.. counts.Where(id => id.Value > 1).Select(id => id.Key)];
        if (repeated.Length == 0)
            return;
        _warnings.Add(new(
            "repeated-subject",
            $"These ids come more than once, and each is scored on its own: {Prose.List(repeated)}. "
                + "Rows keep the order given."));
    }

    private void WarnOfTrainingPeople()
    {
        string[] seen = [.. People.Where(person => person.Score.SeenInTraining).Select(person => person.Subject.Id)];
        if (seen.Length == 0)
            return;
        _warnings.Add(new(
            "seen-in-training",
            $"The model was trained on the recordings of {Prose.List(seen)}, so their scores are no test of it."));
    }

    private void GatherWarnings()
    {
        var all = People.SelectMany(person => person.Score.Warnings, (person, warning) => (person, warning));
        foreach (var alike in all.GroupBy(entry => entry.warning.Code))
        {
            (ScoredSubject earliest, EegWarning first) = alike.First();
            IEnumerable<ScoredSubject> people = alike.Select(entry => entry.person).Distinct();
            string[] others = [.. people.Skip(1).Select(person => person.Subject.Id)];
            string likewise = others.Length > 0 ? $" Likewise {Prose.List(others)}; see the warnings column." : "";
            _warnings.Add(first with { Message = $"{earliest.Subject.Id}: {first.Message}{likewise}" });
        }
    }
}
