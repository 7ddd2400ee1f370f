namespace EegML.Data;

/// <summary>Gathers what a layout finds, and turns it into subjects, classes, warnings and faults by the same rules for every layout.</summary>
internal sealed class CohortBuilder(string path, CohortOptions options, bool needsLabels)
{
    private readonly Dictionary<string, Person> _people = new(StringComparer.OrdinalIgnoreCase);

    public CohortOptions Options => options;

    public bool NeedsLabels => needsLabels;

    public List<EegWarning> Warnings { get; } = [];

    public List<string> Faults { get; } = [];

    /// <summary>The person with this id, in any letter case.</summary>
    /// <param name="id">The id.</param>
    /// <param name="label">A label that the cohort gives this person.</param>
    /// <param name="where">The row or file that gives it, for messages.</param>
    public Person Add(string id, string? label, string where)
    {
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
        List<string> classes = ChooseClasses(spellings);

        var subjects = new List<Subject>();
        var unlabelled = new List<string>();
        foreach (Person person in people)
        {
            List<string> own = new List<string>(person.Labels.Keys).ConvertAll(label => spellings[label]);
            if (own.Count == 0 && (needsLabels || options.Classes is { Count: > 0 }))
                unlabelled.Add(person.Id);
            else if ((own.Count == 0 || own.Exists(classes.Contains)) && IsSound(person))
                subjects.Add(new(person.Id, own.Count == 0 ? null : own[0], person.Recordings, person.Columns));
        }

        if (unlabelled.Count > 0)
        {
            Warnings.Add(new("unlabelled-subjects", $"{table ?? path}: left out for want of a label: {string.Join(", ", unlabelled)}. "
                + "Give them one to use them."));
        }

        if (subjects.Count == 0 && Faults.Count == 0)
            Faults.Add($"{table ?? path}: no subject has {(needsLabels ? "a label and " : "")}a recording. Check that this is the right cohort.");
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
                Faults.Add($"{path}: there is no class '{name}'. " + (present.Count == 0
                    ? "The cohort has no labels, so leave out --classes."
                    : $"Its classes are {FileNames.List(present)}. Choose among them with --classes, or another column with --label."));
            }
            else if (classes.Contains(label))
            {
                Faults.Add($"{path}: the class '{label}' is asked for twice. Name each class once in --classes.");
            }
            else
            {
                classes.Add(label);
            }
        }

        return classes;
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
        person.Recordings.Sort((a, b) => FileNames.Compare(a.Path, b.Path) is not 0 and int order
            ? order
            : string.CompareOrdinal(a.Options.Variable, b.Options.Variable));
        return Faults.Count == before;
    }

    /// <summary>All that is known so far of one person.</summary>
    public sealed class Person(string id, string where)
    {
        public string Id => id;

        /// <summary>Where the person is first named.</summary>
        public string Where => where;

        /// <summary>Each label, and where it was first given.</summary>
        public Dictionary<string, string> Labels { get; } = new(StringComparer.OrdinalIgnoreCase);

        public List<RecordingSource> Recordings { get; } = [];

        public Dictionary<string, string> Columns { get; } = new(StringComparer.OrdinalIgnoreCase);

        /// <summary>Faults that count only if the person's class is kept.</summary>
        public List<string> Faults { get; } = [];

        /// <summary>Adds a recording, unless the person already has it.</summary>
        public bool TryAdd(string file, ReadOptions read)
        {
            if (Recordings.Exists(other => other.Path == file && other.Options.Variable == read.Variable))
                return false;
            Recordings.Add(new(file, read));
            return true;
        }
    }
}
