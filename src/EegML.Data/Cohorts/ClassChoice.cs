using EegML.Data.Formats;

namespace EegML.Data;

/// <summary>Chooses a cohort's classes among its labels, and checks that a classifier can be made of them.</summary>
internal sealed class ClassChoice(string path, string? table, CohortBuilder builder)
{
    private const int FewestScores = 6;

    private CohortOptions Options => builder.Options;

    public List<string> Choose(Dictionary<string, string> spellings)
    {
        var present = new List<string>(spellings.Values);
        present.Sort(ClassLabels.Compare);
        if (Options.Classes is not { Count: > 0 } wanted)
            return present;

        var classes = new List<string>();
        foreach (string name in wanted)
        {
            if (!spellings.TryGetValue(ClassLabels.Tidy(name), out string? label))
            {
                builder.Refuse($"{path}: there is no class '{name}'. " + (present.Count == 0
                    ? $"The cohort has no labels, so leave out {Wording.ClassesOption}."
                    : $"{Wording.Nearest(name, present)} Its classes are {Wording.List(present)}. "
                        + $"Choose among them with {Wording.ClassesOption}, or make it with {ClassMerger.Option}."));
            }
            else if (classes.Contains(label))
            {
                builder.Refuse($"{path}: the class '{label}' is asked for twice. "
                    + $"Name each class once in {Wording.ClassesOption}.");
            }
            else
            {
                classes.Add(label);
            }
        }

        return classes;
    }

    /// <summary>Takes codes for "missing" off the people, unless the user names the classes.</summary>
    public void RemoveMissingCodes(List<Person> people)
    {
        string[] labels = ColumnValues.Distinct(people.SelectMany(person => person.Labels.Keys));
        if (Options.Classes is { Count: > 0 } || IsScore([.. labels]))
            return;
        string[] sure = Array.FindAll(labels, MissingCodes.IsSure);
        string[] removed = labels.Length - sure.Length >= 2 ? sure : [];
        string[] rest = [.. labels.Except(removed)];
        bool IsDoubtful(string label) => sure.Contains(label) || MissingCodes.IsLikely(label, rest.Except([label]));
        foreach (string code in removed)
        {
            people.ForEach(person => person.Labels.Remove(code));
            Warn("missing-label-code", $"the label '{code}' looks like a code for a missing one, and was taken for "
                + $"that. If it is a class, name it in {Wording.ClassesOption}.");
        }

        foreach (string code in rest.Where(IsDoubtful))
        {
            Warn("missing-label-code", $"the label '{code}' was taken for a class, but may be a code for a missing "
                + $"one. Name the real classes with {Wording.ClassesOption}.");
        }
    }

    /// <summary>Points out classes that look like slips of the pen, or like parts of one class.</summary>
    public void WarnOfOddOnes(List<string> classes, List<string> labels)
    {
        if (Options.Classes is { Count: > 0 })
            return;
        if (IsScore(classes))
        {
            AdviseCut(classes, labels);
            return;
        }

        if (ClassLabels.DescribeStray(labels, classes) is { } stray)
            Warn("rare-label", stray);
        if (classes.Count > 3 && ClassMerger.DescribePieces(classes) is { } pieces)
            Warn("split-classes", pieces);

        // Within subjects the classes are states, of which none need be a condition.
        bool hasControls = classes.Exists(label => ClassLabels.ControlLikeness(label) > 0);
        bool areAllControls = classes.Count > 1 && ClassLabels.ControlLikeness(classes[0]) > 0;
        if (classes.Count > 1 && (!hasControls || areAllControls) && !builder.IsForScoring && !Options.WithinSubject)
        {
            Warn("positive-class-guessed", $"{(hasControls ? "every" : "no")} label looks like that of controls, so "
                + $"'{classes[0]}' is taken as the positive class, whose share found is the sensitivity. "
                + $"Name the classes, the positive one first, with {Wording.ClassesOption}.");
        }
    }

    public void Check(List<string> classes, HashSet<string> populated)
    {
        bool areChosen = Options.Classes is { Count: > 0 };
        if (!areChosen)
            classes.RemoveAll(label => !populated.Contains(label));
        foreach (string empty in classes.FindAll(label => !populated.Contains(label)))
        {
            builder.Faults.Add($"{path}: nobody of the class '{empty}' has a recording"
                + $"{Selection.Describe(Options)}. Choose other classes with {Wording.ClassesOption}.");
        }

        if (classes is [string only])
        {
            string remedy = areChosen ? $"Name two or more in {Wording.ClassesOption}."
                : table is null ? "Add people of another class."
                : $"Add people of another class, or choose another column with {Wording.LabelOption}.";
            builder.Faults.Add($"{table ?? path}: there is only one class, '{only}', "
                + $"and a classifier needs at least two. {remedy}");
        }
    }

    private static bool IsScore(List<string> classes) =>
        classes.Count(label => Numbers.Parse(label) is not null) >= Math.Max(FewestScores, classes.Count - 1);

    // With a class of one person nothing can be evaluated, so the advice is then a fault.
    private void AdviseCut(List<string> classes, List<string> labels)
    {
        string[] ordered = [.. labels.Where(label => Numbers.Parse(label) is not null).OrderBy(Numbers.Parse)];
        if (ordered.Length == 0 || builder.IsForScoring)
            return;
        string column = builder.Columns.Find(one => one.Role.Role == ColumnRole.Label)?.Name ?? "label";
        string advice = $"the column {column} looks like a score, with {classes.Count} values from {ordered[0]} to "
            + $"{ordered[^1]}, and not like classes. Cut it at a limit that you chose beforehand, as with "
            + $"{Wording.LabelOption} \"{column}>={ordered[ordered.Length / 2]}\".";
        if (builder.NeedsLabels && labels.CountBy(label => label).Any(same => same.Value == 1))
            builder.Refuse($"{table ?? path}: {advice}");
        else
            Warn("score-as-label", advice);
    }

    private void Warn(string code, string message) => builder.Warnings.Add(new(code, $"{table ?? path}: {message}"));
}
