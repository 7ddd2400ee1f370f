using EegML.Data;
using EegML.Preparation;

namespace EegML.Studies.Inspection;

/// <summary>The lengths of a cohort's recordings, in seconds.</summary>
public sealed record DurationRange(double Shortest, double Median, double Longest);

/// <summary>A subject beside the files that were taken for theirs.</summary>
/// <param name="Id">The subject's id.</param>
/// <param name="Person">The person, who within subjects has a subject for each label.</param>
/// <param name="Label">The class, or null when the cohort gives none.</param>
/// <param name="Files">The recordings, as paths from the cohort's folder.</param>
public sealed record SubjectFiles(string Id, string Person, string? Label, IReadOnlyList<string> Files);

/// <summary>A cohort from its table and its recordings' headers. Counts are of subjects for classes, and of recordings otherwise.</summary>
public sealed record CohortSummary : Summary
{
    private const int MostPeopleShown = 100;
    private const int MostFilesShown = 4;

    /// <summary>The name of the layout, such as BIDS.</summary>
    public required string Layout { get; init; }

    /// <summary>The number of people.</summary>
    public required int Subjects { get; init; }

    /// <summary>The number of recordings.</summary>
    public required int Recordings { get; init; }

    /// <summary>The people in each class.</summary>
    public required IReadOnlyDictionary<string, int> Classes { get; init; }

    /// <summary>The recordings in each file format.</summary>
    public required IReadOnlyDictionary<string, int> Formats { get; init; }

    /// <summary>The recordings at each sampling rate, in hertz.</summary>
    public required IReadOnlyDictionary<string, int> Rates { get; init; }

    /// <summary>The channels that would be analysed.</summary>
    public required string[] Channels { get; init; }

    /// <summary>The channels that would be left out.</summary>
    public required string[] OtherChannels { get; init; }

    /// <summary>How long the recordings are, or null when none could be opened.</summary>
    public required DurationRange? Seconds { get; init; }

    /// <summary>The cohort table's other columns.</summary>
    public required string[] Columns { get; init; }

    /// <summary>Who is who: every subject, with their files.</summary>
    public IReadOnlyList<SubjectFiles> People { get; init; } = [];

    /// <summary>
    /// The annotations and events of all recordings, counted by kind. Trigger channels are not read for it.
    /// </summary>
    public IReadOnlyList<MarkCount> Marks { get; init; } = [];

    /// <summary>Every column of the cohort's table, with its role and type.</summary>
    public IReadOnlyList<CohortColumn> Roles { get; init; } = [];

    private Cohort? Cohort { get; init; }

    /// <summary>
    /// Writes the cohort as one CSV table, with a row for each recording. It can be corrected, and given in place of
    /// the cohort and of the options that say how to read it.
    /// </summary>
    /// <exception cref="EegInputException">The file cannot be written, or is an input.</exception>
    public void SaveTable(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        Cohort cohort = Cohort ?? throw new InvalidOperationException("This summary is of no cohort.");
        ProposedTable.Save(cohort, OutputPaths.File(path, cohort.Options, cohort.Path, cohort.Table));
    }

    internal static CohortSummary Of(string path, CohortOptions options, RunOptions run) =>
        Of(Data.Cohort.Scan(path, options, needsLabels: false), run);

    internal static CohortSummary Of(Cohort cohort, RunOptions run)
    {
        CohortSurvey survey = CohortSurvey.Of(cohort, run);
        List<EegWarning> warnings = [.. survey.Warnings];
        List<string> faults = [.. survey.Faults];

        // The epochs are as short as any recording, as their length is the user's to choose and no fault of the cohort.
        double[] durations = [.. survey.Recordings.Select(recording => recording.Duration).Order()];
        SignalPlan? plan = SignalPlanner.TryPlan(survey, new() { Epochs = new() { Seconds = 0.25 } }, warnings, faults);
        warnings.AddRange(Extraction.AmplitudeProbe.Warnings(survey.Recordings, run));
        string[] channels = [.. plan?.Channels.Select(channel => channel.Name) ?? []];
        IReadOnlyList<Subject> subjects = survey.Cohort.Subjects;
        return new()
        {
            Kind = "cohort",
            Path = cohort.Path,
            Layout = survey.Cohort.Layout,
            Subjects = subjects.Count,
            Recordings = subjects.Sum(subject => subject.Recordings.Count),
            Classes = survey.Cohort.Classes.ToDictionary(name => name, name => subjects.Count(subject => subject.Label == name)),
            Formats = survey.Recordings.CountBy(recording => recording.Format).ToDictionary(),
            Rates = survey.Recordings.Select(recording => recording.Rate).Order().CountBy(rate => Prose.Number(rate)).ToDictionary(),
            Channels = channels,
            OtherChannels = [.. ChannelChoice.Known(survey.Recordings).Select(channel => channel.Name).Except(channels)],
            Seconds = durations.Length == 0 ? null : new(durations[0], durations[durations.Length / 2], durations[^1]),
            Columns = [.. subjects.SelectMany(subject => subject.Columns.Keys).Distinct()],
            People = [.. subjects.Select(subject => FilesOf(subject, survey.Cohort))],
            Marks = MarkCounts.Of(survey.Recordings, run, faults),
            Roles = survey.Cohort.Columns,
            Cohort = survey.Cohort,
            Warnings = run.Worded(warnings),
            Faults = faults.ConvertAll(run.Worded),
        };
    }

    internal override IEnumerable<string[]> Facts()
    {
        static string Counted(IReadOnlyDictionary<string, int> counts, string unit = "") =>
            Prose.List(counts.Select(entry => $"{entry.Key}{unit} ({entry.Value})"), 20);
        string[][] OfRecordings() =>
        [
            ["Formats", Counted(Formats)],
            ["Rates", Counted(Rates, " Hz")],
            ["Durations", Seconds is null
                ? ""
                : $"{Prose.Number(Seconds.Shortest)} to {Prose.Number(Seconds.Longest)} s, median {Prose.Number(Seconds.Median)} s"],
            ["Channels", $"{Channels.Length}: {Prose.List(Channels, 70)}"],
            ["Not analysed", Prose.List(OtherChannels, 30)],
            ["Marks", MarkCounts.Text(Marks)],
        ];

        // A row counts as a second.
        string[][] OfFeatures() =>
        [
            ["Rows a person", Seconds is null
                ? ""
                : $"{Prose.Number(Seconds.Shortest)} to {Prose.Number(Seconds.Longest)}"],
            ["Features", $"{Channels.Length}: {Prose.List(Channels, 200)}"],
            ["Not features", Prose.List(OtherChannels.Union(Columns).Except(Channels), 70)],
        ];
        int people = People.DistinctBy(subject => subject.Person).Count();
        string within = people < People.Count ? $" ({people} people, each under one label or more)" : "";
        string recordings = Layout == FeatureRows.LayoutName ? "" : $", with {Prose.Count(Recordings, "recording")}";
        int unlabelled = Subjects - Classes.Values.Sum();
        return
        [
            ["Cohort", $"{Path} ({Layout})"],
            ["Subjects", $"{Subjects}{within}{recordings}"],
            ["Classes", Classes.Count == 0
                ? "none: it can be scored, but not trained on"
                : Counted(Classes) + (unlabelled > 0 ? $"; {unlabelled} without a label" : "")],
            .. Layout == FeatureRows.LayoutName ? OfFeatures() : OfRecordings(),
            ["Columns", Prose.List(Roles.Where(column => column.Role != ColumnRole.Feature).Select(WithRole), 70)],
            ["Faults", Faults.Count == 0 ? "none in the table or the headers" : Prose.Number(Faults.Count)],
        ];
    }

    internal override TextTable? Table()
    {
        if (People.Count == 0 || Layout == FeatureRows.LayoutName)
            return null;
        List<string[]> rows =
        [
            .. People.Take(MostPeopleShown).Select(subject =>
                (string[])[subject.Person, subject.Label ?? "", Prose.List(subject.Files, MostFilesShown)]),
        ];
        if (People.Count > MostPeopleShown)
            rows.Add(["...", "", $"and {People.Count - MostPeopleShown} more, which the JSON lists"]);
        return new(["Person", "Class", "Files"], rows);
    }

    private static string WithRole(CohortColumn column)
    {
        string type = column.Role == ColumnRole.Fact ? $": {Settings.SettingNames.Value(column.Type)}" : "";
        return $"{column.Name} ({Settings.SettingNames.Value(column.Role)}{type})";
    }

    private static SubjectFiles FilesOf(Subject subject, Cohort cohort)
    {
        string given = System.IO.Path.GetFullPath(cohort.Path);
        string folder = Directory.Exists(given) ? given : System.IO.Path.GetDirectoryName(given)!;
        string Shown(RecordingSource source) => System.IO.Path.GetRelativePath(folder, source.Path).Replace('\\', '/');
        return new(subject.Id, subject.Person, subject.Label, [.. subject.Recordings.Select(Shown)]);
    }
}
