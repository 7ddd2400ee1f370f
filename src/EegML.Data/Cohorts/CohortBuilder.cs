namespace EegML.Data;

/// <summary>Gathers what a layout finds, and turns it into subjects, classes, warnings and faults by the same rules for every layout.</summary>
internal sealed class CohortBuilder(string path, CohortOptions options, bool needsLabels)
{
    private readonly Dictionary<string, Person> _people = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, string> _spellings = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> _labelsInNames = [];
    private readonly List<string> _refusals = [];
    private readonly HashSet<string> _unmatchedIds = [];
    private readonly List<Omission> _leftOut = [];
    private readonly List<(string Id, string Reason)> _statedReasons = [];
    private bool _hasAdvisedOnLabels;

    public CohortOptions Options => options;

    public bool NeedsLabels => needsLabels;

    /// <summary>
    /// Whether each person will get a verdict, so that joining two people is worse than splitting one.
    /// </summary>
    public bool IsForScoring { get; init; }

    /// <summary>Whether the table is to be corrected, so that rows without ids and every task stay in it.</summary>
    public bool IsProposal { get; init; }

    /// <summary>Whether a guess at who is who needs a warning, as people will be held out by it.</summary>
    public bool WillSplit => needsLabels || IsProposal;

    public SubjectPattern? Pattern { get; } = options.SubjectPattern is { } pattern ? new(pattern) : null;

    public ClassMerger Merger { get; } = new(options.MergeClasses);

    public ChannelFiles ChannelFiles { get; } = new();

    public List<EegWarning> Warnings { get; } = [];

    public List<string> Faults { get; } = [];

    /// <summary>The columns of the layout's table, if it has one.</summary>
    public List<DeclaredColumn> Columns { get; } = [];

    /// <summary>What was not read, and may be why the cohort has faults.</summary>
    public string? Unread { get; set; }

    /// <summary>Set when the label column was refused, so that nobody is passed over for want of a label.</summary>
    public bool LacksLabelColumn { get; set; }

    /// <summary>The part of the files' names that gives the labels, when no column does.</summary>
    public NamePart? LabelPart { get; set; }

    private static string NoLabels =>
        $"no subject has a label. Fill in the label column, or choose another with {Wording.LabelOption}.";

    // Where names give the labels, a recording of another class is set aside as one of another task is.
    private string OfChosenClasses =>
        LabelPart is not null && options.Classes is { Count: > 0 } ? " in the chosen classes" : "";

    /// <summary>Notes a fault that leaves no usable cohort. The scan goes on, so that <see cref="Build"/> throws with every fault.</summary>
    public void Refuse(string message) => _refusals.Add(message);

    public CohortBuilder With(CohortOptions other) =>
        new(path, other, needsLabels) { IsForScoring = IsForScoring, IsProposal = IsProposal };

    /// <summary>The person with this id, in any letter case. Within subjects, each label gives another.</summary>
    /// <param name="id">The id.</param>
    /// <param name="label">A label that the cohort gives this person.</param>
    /// <param name="where">The row or file that gives it, for messages.</param>
    public Person Add(string id, string? label, string where)
    {
        if (Pattern is null)
            return AddFound(id, label, where);
        if (Pattern.Find(id) is { } found)
            return AddFound(found.Person, Pattern.GivesLabels ? found.Label : label, where);
        _unmatchedIds.Add(id);
        return AddFound(id, label, where);
    }

    /// <summary>As <see cref="Add"/>, for an id to which the user's pattern has been applied already.</summary>
    public Person AddFound(string id, string? label, string where)
    {
        id = TextDecoding.Composed(id);
        string tidy = label is null ? "" : ClassLabels.Tidy(label);
        tidy = tidy.Length > 0 ? Merger.NameOf(tidy) : tidy;
        string key = options.WithinSubject ? $"{id}\0{tidy}" : id;

        if (!_spellings.TryAdd(id, id) && string.CompareOrdinal(id, _spellings[id]) > 0)
            _spellings[id] = id;
        if (!_people.TryGetValue(key, out Person? person))
            _people[key] = person = new(id, where);
        if (tidy.Length > 0)
        {
            person.Labels.TryAdd(tidy, where);
            person.LabelsByPlace[where] = tidy;
        }

        return person;
    }

    /// <summary>Leaves a person out, with all their rows and labels, for a reason that the user gave.</summary>
    public void LeaveOut(Person person, string reason) => _statedReasons.Add((person.Id, reason));

    /// <summary>Gives a person a recording if it is selected. Returns false when they have it already.</summary>
    public bool Offer(Person owner, RecordingSource source, HashSet<string> selected)
    {
        if (LabelPart is null)
            return owner.Offer(source, selected);
        AddLabelledByName(owner, source, selected);
        return true;
    }

    private void AddLabelledByName(Person owner, RecordingSource source, HashSet<string> selected)
    {
        string file = source.Path;
        string? written = LabelPart!.ValueIn(file);
        string? label = written is null ? null : Merger.NameOf(written);
        bool isOfChosenClass = options.Classes is not { Count: > 0 } classes
            || classes.Contains(label, StringComparer.OrdinalIgnoreCase);
        if (label is not null)
            _labelsInNames.Add(label);
        if (label is null || !isOfChosenClass || !selected.Contains(file))
        {
            owner.HasUnselected = true;
            return;
        }

        Person person = AddFound(owner.Id, written, file);
        if (source.Row is not RowValues { File: not null })
            person.Rows.AddRange(owner.Rows);
        person.Offer(source);
    }

    public Cohort Build(string layout, string? table = null)
    {
        if (_unmatchedIds.Count > 0)
            Refuse($"{table ?? path}: {Pattern!.Mismatch(_unmatchedIds)}");
        Merger.Faults().ForEach(fault => Refuse($"{path}: {fault}"));
        string where = table ?? path;
        List<Person> people = People();
        var choice = new ClassChoice(path, table, this);
        choice.RemoveMissingCodes(people);
        List<string> labels = [.. people.SelectMany(person => person.Labels.Keys)];
        Dictionary<string, string> spellings = ClassLabels.Spellings([.. labels, .. _labelsInNames]);
        List<string> classes = LacksLabelColumn ? [] : choice.Choose(spellings);
        List<CohortEntry> entries = [];
        if (!LacksLabelColumn)
            people = Keep(people, new(classes, StringComparer.OrdinalIgnoreCase), spellings, entries);
        WarnOfOmissions(where);
        FindSharedRecordings(people);
        var facts = new CohortFacts(ColumnsOrUsual(), [.. people.SelectMany(person => person.Rows)], options);
        _refusals.AddRange(facts.Faults(options).Select(fault => $"{where}: {fault}"));

        var subjects = new List<Subject>();
        var skipped = new List<SkippedRecording>();
        var populated = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (Person person in people)
        {
            string? label = null;
            foreach (string own in person.Labels.Keys)
                populated.Add(label = spellings[own]);
            if (person.IsUnselected || person.LacksEeg)
                continue;
            List<RecordingSource> recordings = ChannelFiles.Join(person.OrderedRecordings());
            var subject = new Subject(IdOf(person, label), label, recordings, facts.Of(person)) { Person = person.Id };
            bool isSound = IsSound(person), isLost = recordings.Count == 0;
            entries.AddRange(EntriesOf(person, subject, isSound));
            if (!isSound)
                continue;
            foreach ((string? file, string reason) in person.Missing.Order())
                skipped.Add(new(subject.Id, label, file, reason) { SubjectLost = isLost });
            if (!isLost)
                subjects.Add(subject);
        }

        choice.WarnOfOddOnes(classes, labels);
        Pooling.Warn(where, subjects, this);
        Warnings.AddRange(facts.Warnings(where));
        if (!IsForScoring)
            Warnings.AddRange(Groupings.Warnings(where, subjects, facts.Columns));
        string[] unread = Unread is null ? [] : [Unread];
        if (_refusals.Count > 0)
            throw EegInputException.Listing(path, [.. _refusals, .. Faults, .. unread]);
        if (subjects.Count == 0)
            Faults.AddRange(skipped.Select(one => $"Subject {one.Subject}: {one.File ?? where}: {one.Reason}"));
        string whyEmpty = needsLabels && labels.Count == 0
            ? NoLabels
            : _statedReasons.Count > 0 ? "no subject is left. Empty the left-out cells of those who should stay in."
            : "no subject is left. Check the options and the cohort.";
        if (subjects.Count == 0 && Faults.Count == 0)
            Faults.Add($"{where}: {whyEmpty}");
        else if (needsLabels)
            choice.Check(classes, populated);
        return new(path, subjects, classes)
        {
            Options = options,
            Columns = facts.Columns,
            GroupColumn = facts.GroupColumn,
            SiteColumn = facts.SiteColumn,
            Entries = [.. entries.OrderBy(entry => entry.Person, Comparer<string>.Create(FileNames.Compare))],
            LeftOut = _leftOut,
            Layout = layout,
            Table = table,
            Warnings = Warnings,
            Faults = Faults.Count > 0 ? [.. Faults, .. unread] : [],
            Skipped = skipped,
        };
    }

    private List<Person> People()
    {
        var people = new List<Person>(_people.Values);
        people.ForEach(person => person.Id = _spellings[person.Id]);
        if (options.WithinSubject)
        {
            // What has no label, recording or fault only held the place of someone who is there under a label.
            HashSet<string> labelled = [.. people.Where(person => person.Labels.Count > 0).Select(person => person.Id)];
            people.RemoveAll(person =>
                person is { Labels.Count: 0, Recordings.Count: 0, Faults.Count: 0 } && labelled.Contains(person.Id));
        }

        people.Sort((a, b) => a.Id == b.Id ? FileNames.Compare(NameOf(a), NameOf(b)) : FileNames.Compare(a.Id, b.Id));
        return people;
    }

    private string NameOf(Person person) =>
        IdOf(person, options.WithinSubject ? person.Labels.Keys.FirstOrDefault() : null);

    private string IdOf(Person person, string? label) =>
        options.WithinSubject && label is not null ? $"{person.Id}/{label}" : person.Id;

    private static IEnumerable<CohortEntry> EntriesOf(Person person, Subject subject, bool isSound)
    {
        var shared = new RowValues();
        foreach ((string header, string value) in subject.Columns)
            shared[header] = value;
        string? OwnLabel(RecordingSource? source, RowValues row) =>
            row.Label ?? person.LabelsByPlace.GetValueOrDefault(source?.Path ?? "");
        CohortEntry Entry(RecordingSource? source, RowValues row) =>
            new(person.Id, person.Labels.Count > 1 ? OwnLabel(source, row) : subject.Label, source, row)
            {
                Faults = isSound ? [] : person.Faults,
            };
        if (person.Rows.Exists(row => row.Features is not null))
            return person.Rows.Select(row => Entry(null, row));
        CohortEntry[] entries =
        [
            .. subject.Recordings.Select(source => Entry(source, source.Row as RowValues ?? shared)),
            .. person.Unfound.Select(row => Entry(null, row)),
        ];
        return entries.Length > 0 ? entries : [Entry(null, shared)];
    }

    // A layout without a table finds these in the paths.
    private List<DeclaredColumn> ColumnsOrUsual() => Columns.Count > 0 ? Columns :
    [
        new("subject", new(ColumnRole.Person), IsStated: false),
        new("label", new(ColumnRole.Label), IsStated: false),
        new("file", new(ColumnRole.File), IsStated: false),
    ];

    private List<Person> Keep(
        List<Person> people, HashSet<string> classes, Dictionary<string, string> spellings, List<CohortEntry> entries)
    {
        ILookup<string, string> stated =
            _statedReasons.ToLookup(one => one.Id, one => one.Reason, StringComparer.OrdinalIgnoreCase);
        bool wantsLabel = needsLabels || options.Classes is { Count: > 0 };
        List<Person> kept = [];
        foreach (Person person in people)
        {
            string? label = person.Labels.Keys.Select(own => spellings[own]).FirstOrDefault();
            void Omit(OmissionKind kind, string reason) =>
                _leftOut.Add(new(NameOf(person), person.Id, label, kind, reason));
            if (label is not null && !classes.Overlaps(person.Labels.Keys))
                Omit(OmissionKind.OtherClass, "another class");
            else if (stated.Contains(person.Id))
            {
                string reason = string.Join("; ", ColumnValues.Distinct(stated[person.Id]));
                Omit(OmissionKind.Stated, reason);
                entries.AddRange(EntriesOfLeftOut(person, label, reason));
            }
            else if (person.LacksEeg)
                Omit(OmissionKind.NoEeg, "no EEG");
            else if (person.IsUnselected)
                Omit(OmissionKind.Unselected, $"no recording{Selection.Describe(options)}{OfChosenClasses}");
            else if (label is null && wantsLabel)
                Omit(OmissionKind.NoLabel, "no label");
            else
                kept.Add(person);
        }

        return kept;
    }

    // They stay in the written table, so that it gives the same count of who was left out.
    private CohortEntry[] EntriesOfLeftOut(Person person, string? label, string reason)
    {
        Dictionary<string, string> facts =
            person.Rows.SelectMany(row => row).DistinctBy(cell => cell.Key).ToDictionary();
        var subject = new Subject(person.Id, label, person.OrderedRecordings(), facts);
        CohortEntry[] entries = [.. EntriesOf(person, subject, isSound: true)];
        if (Columns.Find(column => column.Role.Role == ColumnRole.LeftOut) is { } reasons)
            Array.ForEach(entries, entry => entry.Values[reasons.Name] = reason);
        return entries;
    }

    private void WarnOfOmissions(string where)
    {
        void Warn(string code, OmissionKind kind, string why, string advice = "")
        {
            string Name(Omission one) => kind == OmissionKind.Stated ? $"{one.Id} ({one.Reason})" : one.Id;
            if (_leftOut.FindAll(one => one.Kind == kind) is { Count: > 0 } people)
                Warnings.Add(new(code, $"{where}: left out{why}: {Wording.All(people.ConvertAll(Name))}.{advice}"));
        }

        Warn("unlabelled-subjects", OmissionKind.NoLabel, " for want of a label", " Give them one to use them.");
        Warn("no-eeg", OmissionKind.NoEeg, ", as they have no EEG");
        Warn("unselected-subjects", OmissionKind.Unselected, $", with nothing{Selection.Describe(options)}");
        Warn("left-out", OmissionKind.Stated, ", as the table says");
    }

    // One recording under two ids would be both trained and tested on.
    private void FindSharedRecordings(List<Person> people)
    {
        var owners = new Dictionary<string, Person>();
        foreach (Person person in people)
        {
            foreach (RecordingSource source in person.Recordings)
            {
                if (!owners.TryAdd(Person.KeyOf(source), person))
                {
                    Person other = owners[Person.KeyOf(source)];
                    string remedy = other.Id == person.Id
                        ? "Give each recording one label."
                        : "Give each their own file, or one id if they are one person.";
                    person.Faults.Add($"{person.Where}: subjects {NameOf(other)} and {NameOf(person)} both have the "
                        + $"recording {source.Path}. {remedy}");
                }
            }
        }
    }

    private bool IsSound(Person person)
    {
        if (person.Labels.Count > 1)
        {
            string labels = string.Join(" and ", person.Labels.Select(label => $"'{label.Key}' ({label.Value})"));

            // In a within-subject study this is true of everyone, and the advice is needed once.
            string advice = _hasAdvisedOnLabels ? ""
                : $" If one person was recorded under each, use {Wording.WithinOption}."
                    + " Otherwise give each person one label, and each person an id of their own.";
            _hasAdvisedOnLabels = true;
            person.Faults.Insert(0, $"Subject {person.Id} has more than one label: {labels}.{advice}");
        }

        bool hasNothing = person.Recordings.Count + person.Faults.Count + person.Missing.Count == 0;
        if (hasNothing && options.SkipUnusable)
            person.Missing.Add((null, "no file is named."));
        else if (hasNothing)
            person.Faults.Add(
                $"{person.Where}: subject {person.Id} has no recording. Name a file, or remove the subject.");
        Faults.AddRange(person.Faults);
        return person.Faults.Count == 0;
    }
}
