namespace EegML.Data;

/// <summary>Which part of a cohort to use, and how to read it.</summary>
public record CohortOptions
{
    /// <summary>
    /// The column that holds the label. By default the one with a usual name, such as label, group or diagnosis.
    /// A column and a limit, as in BDI&gt;=14, cut a score into those who meet it and the rest.
    /// With no such column, task, session, acq, run or desc takes the label from that part of BIDS file names.
    /// </summary>
    public string? Label { get; init; }

    /// <summary>The classes to keep; the first is the positive one. By default all of them.</summary>
    public IReadOnlyList<string>? Classes { get; init; }

    /// <summary>The task to use, or several with commas between them.</summary>
    public string? Task { get; init; }

    /// <summary>The session to use, or several with commas between them. By default all of them.</summary>
    public string? Session { get; init; }

    /// <summary>The BIDS derivatives to use in place of the raw recordings: a folder under derivatives, or "." for that folder itself.</summary>
    public string? Derivatives { get; init; }

    /// <summary>What the files do not say about themselves. A cohort table's own columns come first.</summary>
    public ReadOptions Read { get; init; } = new();

    /// <summary>
    /// Whether a person may have recordings of several labels, as in rest against task. Each person and label is
    /// then a subject of its own, and folds hold out whole people.
    /// </summary>
    public bool WithinSubject { get; init; }

    /// <summary>
    /// A regular expression that finds the person in a file's name or path, or in a table's id, ignoring case. The
    /// person is its group named subject, or else its groups, or else all that it matches. A group named label gives
    /// the label. By default, people are found from how the names vary.
    /// </summary>
    public string? SubjectPattern { get; init; }

    /// <summary>
    /// New classes, each with the labels that it takes in. One label alone is renamed, and * stands for any text.
    /// Other labels stay as they are.
    /// </summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>>? MergeClasses { get; init; }

    /// <summary>The BIDS acquisition (acq-) to use, or several with commas between them.</summary>
    public string? Acq { get; init; }

    /// <summary>The BIDS run to use, or several with commas between them.</summary>
    public string? Run { get; init; }

    /// <summary>The BIDS description (desc-) of the derivatives to use, or several with commas between them.</summary>
    public string? Desc { get; init; }

    /// <summary>
    /// Whether recordings that are missing, unreadable, unfit for the recipe or without a usable epoch are left out and
    /// named. By default any such recording stops the work.
    /// </summary>
    public bool SkipUnusable { get; init; }

    /// <summary>The table's column of ids. By default the one with a usual name, such as subject or id.</summary>
    public string? SubjectColumn { get; init; }

    /// <summary>
    /// The columns of a feature table that are the features: names, in which * stands for any text; <c>auto</c>, for
    /// the default; and names after a minus sign, to leave out. By default the columns of numbers that are no ids,
    /// labels or facts such as age. Setting it also says that the cohort is such a table.
    /// </summary>
    public IReadOnlyList<string>? Features { get; init; }

    /// <summary>
    /// The column whose values stay on one side of every split, and count as one in intervals and permutations, such as
    /// a family's id. Someone without a value stands alone.
    /// </summary>
    public string? KeepTogether { get; init; }

    /// <summary>
    /// Whether different ids are always different people. By default, ids whose signals are very likely one person's
    /// are kept together. Copies of one recording are in any case.
    /// </summary>
    public bool TrustIds { get; init; }

    /// <summary>
    /// What columns are for, by header: person, group, label, site, task, session, file, feature or ignored; or, for a
    /// fact, category, quantity or date. A header may also state its own, as in <c>ward [site]</c>.
    /// </summary>
    public IReadOnlyDictionary<string, string>? Roles { get; init; }

    /// <summary>
    /// A table of stretches and electrodes that count as bad, as if the recordings said so. Its columns are file,
    /// start, seconds, electrode and mark. In an experiment file, the path starts from that file's folder.
    /// </summary>
    public string? MarksFile { get; init; }

    /// <summary>Whether a task is of the state that is asked for, or null if its name does not tell.</summary>
    internal Func<string, bool?>? TaskFits { get; init; }

    /// <inheritdoc/>
    public virtual bool Equals(CohortOptions? other) => SettingsEquality.Equal(this, other);

    /// <inheritdoc/>
    public override int GetHashCode() => SettingsEquality.Hash(this);
}
