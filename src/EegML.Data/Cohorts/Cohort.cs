namespace EegML.Data;

/// <summary>People, their labels and their recordings.</summary>
public sealed class Cohort
{
    internal Cohort(string path, IReadOnlyList<Subject> subjects, IReadOnlyList<string> classes)
    {
        Path = path;
        Subjects = subjects;
        Classes = classes;
    }

    /// <summary>The folder or table that was loaded, or the name of a cohort in memory.</summary>
    public string Path { get; }

    /// <summary>The people who have at least one recording, in a repeatable order.</summary>
    public IReadOnlyList<Subject> Subjects { get; private set; }

    /// <summary>The classes; the first is the positive one.</summary>
    public IReadOnlyList<string> Classes { get; }

    /// <summary>The columns of its table, each with its role and type.</summary>
    public IReadOnlyList<CohortColumn> Columns { get; internal init; } = [];

    /// <summary>What was odd about the cohort.</summary>
    public IReadOnlyList<EegWarning> Warnings { get; internal set; } = [];

    /// <summary>What has been left out so far under <see cref="CohortOptions.SkipUnusable"/>.</summary>
    public IReadOnlyList<SkippedRecording> Skipped { get; internal set; } = [];

    /// <summary>The options that it was loaded with.</summary>
    internal CohortOptions Options { get; init; } = new();

    /// <summary>The column of sites, if there is one.</summary>
    internal string? SiteColumn { get; init; }

    /// <summary>The column of those who are kept together, if there is one.</summary>
    internal string? GroupColumn { get; init; }

    /// <summary>The table that the layout proposed, with the people who have faults.</summary>
    internal IReadOnlyList<CohortEntry> Entries { get; init; } = [];

    /// <summary>Everyone who was passed over and why, apart from those in <see cref="Skipped"/>.</summary>
    internal IReadOnlyList<Omission> LeftOut { get; init; } = [];

    internal bool SkipsUnusable => Options.SkipUnusable;

    /// <summary>The name of the layout, such as <c>BIDS</c>.</summary>
    internal string Layout { get; init; } = "";

    /// <summary>The table that the labels came from, if any.</summary>
    internal string? Table { get; init; }

    /// <summary>Complete messages, each naming a subject or row that cannot be used. Those are not among the subjects.</summary>
    internal IReadOnlyList<string> Faults { get; init; } = [];

    /// <summary>Loads a labelled cohort in any supported layout.</summary>
    /// <exception cref="EegInputException">The cohort has faults; the message lists them all.</exception>
    public static Cohort Load(string path, CohortOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        Cohort cohort = Scan(path, options ?? new(), needsLabels: true);
        return cohort.Faults.Count == 0 ? cohort : throw EegInputException.Listing(path, cohort.Faults);
    }

    /// <summary>Makes a cohort of subjects that the caller has put together, from files or from memory.</summary>
    /// <param name="subjects">The subjects. Those of one <see cref="Subject.Person"/> and label become one.</param>
    /// <param name="options">Which classes to keep, and whether a person may have several labels.</param>
    /// <param name="name">What messages and results call the cohort.</param>
    /// <exception cref="EegInputException">The cohort has faults; the message lists them all.</exception>
    /// <seealso cref="RecordingSource.FromSamples"/>
    public static Cohort FromSubjects(IEnumerable<Subject> subjects, CohortOptions? options = null, string? name = null)
    {
        ArgumentNullException.ThrowIfNull(subjects);
        Cohort cohort = MarksFile.Apply(GivenSubjects.Gather(subjects, name ?? "(cohort in memory)", options ?? new()));
        return cohort.Faults.Count == 0 ? cohort : throw EegInputException.Listing(cohort.Path, cohort.Faults);
    }

    /// <summary>
    /// Finds the subjects without opening their recordings, and collects faults rather than throwing them. When labels are
    /// not needed, the path may also be one recording or a folder of recordings.
    /// </summary>
    /// <exception cref="EegInputException">No cohort can be made, as with an unknown column, class or task. The message lists
    /// every fault.</exception>
    internal static Cohort Scan(string path, CohortOptions options, bool needsLabels) =>
        MarksFile.Apply(CohortLayouts.Scan(path, new(path, options, needsLabels)));

    /// <summary>
    /// As <see cref="Scan"/>, for people who each get a verdict: files of doubtful owners are kept apart.
    /// </summary>
    internal static Cohort ScanToScore(string path, CohortOptions options) =>
        MarksFile.Apply(CohortLayouts.Scan(path, new(path, options, needsLabels: false) { IsForScoring = true }));

    /// <summary>Whether the path is a cohort's folder or table rather than one recording. Text is judged by its content.</summary>
    internal static bool IsCohort(string path) => CohortLayouts.IsCohort(path);

    /// <summary>The same, and true also of a table that holds several people's samples or features.</summary>
    internal static bool IsCohort(string path, CohortOptions options) => CohortLayouts.IsCohort(path, options);

    /// <summary>This cohort with its subjects described anew, and further warnings.</summary>
    internal Cohort With(IReadOnlyList<Subject> subjects, IEnumerable<EegWarning> warnings)
    {
        var changed = (Cohort)MemberwiseClone();
        (changed.Subjects, changed.Warnings) = (subjects, [.. Warnings, .. warnings]);
        return changed;
    }

    /// <summary>
    /// This cohort without some recordings, each with a complete message, or anyone who has no other.
    /// </summary>
    /// <exception cref="EegInputException">Nobody is left.</exception>
    internal Cohort Without(IReadOnlyList<(Subject Subject, RecordingSource Source, string Fault)> unusable)
    {
        HashSet<object> gone = new(unusable.Select(one => one.Source), ReferenceEqualityComparer.Instance);
        var rest = (Cohort)MemberwiseClone();
        rest.Subjects =
        [
            .. Subjects.Select(one => one with { Recordings = [.. one.Recordings.Where(own => !gone.Contains(own))] })
                .Where(subject => subject.Recordings.Count > 0),
        ];
        if (rest.Subjects.Count == 0)
            throw EegInputException.Listing(
                Path, [.. unusable.Select(one => $"Subject {one.Subject.Id}: {one.Fault}")]);

        HashSet<string> left = [.. rest.Subjects.Select(subject => subject.Id)];
        rest.Skipped =
        [
            .. Skipped.Concat(unusable.Select(one => SkippedRecording.Of(one.Subject, one.Source, one.Fault)))
                .Select(one => one with { SubjectLost = !left.Contains(one.Subject) }),
        ];
        return rest;
    }
}
