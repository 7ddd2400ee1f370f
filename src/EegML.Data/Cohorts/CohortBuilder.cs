namespace EegML.Data;

/// <summary>Gathers what a layout finds, and turns it into subjects, classes, warnings and faults by the same rules for every layout.</summary>
internal sealed class CohortBuilder(string path, CohortOptions options, bool needsLabels)
{
    private const string NoLabels = "no subject has a label. Fill in the label column, or choose another with --label.";

    private readonly Dictionary<string, Person> _people = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> _refusals = [];

    public CohortOptions Options => options;

    public bool NeedsLabels => needsLabels;

    public List<EegWarning> Warnings { get; } = [];

    public List<string> Faults { get; } = [];

    /// <summary>Set when the label column was refused, so that nobody is passed over for want of a label.</summary>
    public bool LacksLabelColumn { get; set; }

    /// <summary>Notes a fault that leaves no usable cohort. The scan goes on, so that <see cref="Build"/> throws with every fault.</summary>
    public void Refuse(string message) => _refusals.Add(message);

    public CohortBuilder With(CohortOptions other) => new(path, other, needsLabels);

    /// <summary>The person with this id, in any letter case.</summary>
    /// <param name="id">The id.</param>
    /// <param name="label">A label that the cohort gives this person.</param>
    /// <param name="where">The row or file that gives it, for messages.</param>
    public Person Add(string id, string? label, string where)
    {
        id = TextDecoding.Composed(id);
        if (!_people.TryGetValue(id, out Person? person))
            _people[id] = person = new(id, where);
        if (label is not null && ClassLabels.Tidy(label) is { Length: > 0 } tidy)
            person.Labels.TryAdd(tidy, where);
        return person;
    }

    public Cohort Build(string layout, string? table = null)
    {
        var people = new List<Person>(_people.Values);
        people.Sort((a, b) => FileNames.Compare(a.Id, b.Id));
        var labels = new List<string>();
        people.ForEach(person => labels.AddRange(person.Labels.Keys));
        Dictionary<string, string> spellings = ClassLabels.Spellings(labels);
        List<string> classes = LacksLabelColumn ? [] : ChooseClasses(spellings);
        if (!LacksLabelColumn)
            people = Keep(people, new(classes, StringComparer.OrdinalIgnoreCase), table ?? path);
        FindSharedRecordings(people);

        var subjects = new List<Subject>();
        var populated = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (Person person in people)
        {
            string? label = null;
            foreach (string own in person.Labels.Keys)
                populated.Add(label = spellings[own]);
            if (!person.IsUnselected && IsSound(person))
                subjects.Add(new(person.Id, label, person.Recordings, person.Columns));
        }

        if (options.Classes is not { Count: > 0 } && ClassLabels.DescribeStray(labels, classes) is { } stray)
            Warnings.Add(new("rare-label", $"{table ?? path}: {stray}"));
        if (_refusals.Count > 0)
            throw EegInputException.Listing(path, [.. _refusals, .. Faults]);
        if (subjects.Count == 0 && Faults.Count == 0)
            Faults.Add(
                $"{table ?? path}: " + (needsLabels && labels.Count == 0 ? NoLabels : "no subject is left. Check the options and the cohort."));
        else if (needsLabels)
            CheckClasses(classes, populated, table);
        return new(path, subjects, classes) { Layout = layout, Table = table, Warnings = Warnings, Faults = Faults };
    }

    private List<string> ChooseClasses(Dictionary<string, string> spellings)
    {
        var present = new List<string>(spellings.Values);
        present.Sort(ClassLabels.Compare);
        if (options.Classes is not { Count: > 0 } wanted)
            return present;

        var classes = new List<string>();
        foreach (string name in wanted)
        {
            if (!spellings.TryGetValue(ClassLabels.Tidy(name), out string? label))
            {
                Refuse($"{path}: there is no class '{name}'. " + (present.Count == 0
                    ? "The cohort has no labels, so leave out --classes."
                    : $"{Wording.Nearest(name, present)} Its classes are {Wording.List(present)}. Choose among them with --classes."));
            }
            else if (classes.Contains(label))
            {
                Refuse($"{path}: the class '{label}' is asked for twice. Name each class once in --classes.");
            }
            else
            {
                classes.Add(label);
            }
        }

        return classes;
    }

    private List<Person> Keep(List<Person> people, HashSet<string> classes, string where)
    {
        List<Person> kept = [];
        List<string> unlabelled = [], unselected = [];
        foreach (Person person in people)
        {
            if (person.Labels.Count > 0 && !classes.Overlaps(person.Labels.Keys))
                continue;
            if (person.IsUnselected)
                unselected.Add(person.Id);
            else if (person.Labels.Count == 0 && (needsLabels || options.Classes is { Count: > 0 }))
                unlabelled.Add(person.Id);
            else
                kept.Add(person);
        }

        if (unlabelled.Count > 0)
            Warnings.Add(new("unlabelled-subjects", $"{where}: left out for want of a label: {Wording.All(unlabelled)}. Give them one to use them."));
        if (unselected.Count > 0)
            Warnings.Add(new("unselected-subjects", $"{where}: left out, with nothing{Selection.Describe(options)}: {Wording.All(unselected)}."));
        return kept;
    }

    // One recording under two ids would be both trained and tested on.
    private static void FindSharedRecordings(List<Person> people)
    {
        var owners = new Dictionary<string, Person>();
        foreach (Person person in people)
        {
            foreach (RecordingSource source in person.Recordings)
            {
                if (!owners.TryAdd(Person.KeyOf(source), person))
                {
                    person.Faults.Add($"{person.Where}: subjects {owners[Person.KeyOf(source)].Id} and {person.Id} both have the recording "
                        + $"{source.Path}. Give each their own file, or one id if they are one person.");
                }
            }
        }
    }

    private bool IsSound(Person person)
    {
        int before = Faults.Count;
        if (person.Labels.Count > 1)
        {
            string labels = string.Join(" and ", person.Labels.Select(label => $"'{label.Key}' ({label.Value})"));
            Faults.Add($"Subject {person.Id} has more than one label: {labels}. Give each person one label, and each person an id of their own.");
        }

        Faults.AddRange(person.Faults);
        if (person.Recordings.Count == 0 && person.Faults.Count == 0)
            Faults.Add($"{person.Where}: subject {person.Id} has no recording. Name a file, or remove the subject.");
        person.Recordings.Sort((a, b) => FileNames.Compare(Person.KeyOf(a), Person.KeyOf(b)));
        return Faults.Count == before;
    }

    private void CheckClasses(List<string> classes, HashSet<string> populated, string? table)
    {
        bool areChosen = options.Classes is { Count: > 0 };
        if (!areChosen)
            classes.RemoveAll(label => !populated.Contains(label));
        foreach (string empty in classes.FindAll(label => !populated.Contains(label)))
            Faults.Add($"{path}: nobody of the class '{empty}' has a recording{Selection.Describe(options)}. Choose other classes with --classes.");
        if (classes is [string only])
        {
            string remedy = areChosen ? "Name two or more in --classes."
                : table is null ? "Add people of another class."
                : "Add people of another class, or choose another column with --label.";
            Faults.Add($"{table ?? path}: there is only one class, '{only}', and a classifier needs at least two. {remedy}");
        }
    }
}
