using EegML.Data;
using EegML.Extraction;
using EegML.Learning;
using EegML.Pipelines;

namespace EegML.Evaluation;

/// <summary>The cases of an evaluation, their labels, and their fold in each repeat.</summary>
internal sealed record SplitPlan(Case[] Cases, Labelling Labelling, int[][] Repeats)
{
    private const int InnerFolds = 5;

    /// <summary>What the user should know of how the cohort was split.</summary>
    public IReadOnlyList<EegWarning> Warnings { get; private init; } = [];

    private bool IsBySite { get; init; }

    /// <summary>By repeat, each subject's fold, or -1 when their cases lie in several.</summary>
    public int[][] FoldsOfSubjects => Array.ConvertAll(Repeats, folds => folds.Index()
        .GroupBy(one => Cases[one.Index].Subject, one => one.Item)
        .Select(own => own.Distinct().Count() == 1 ? own.First() : -1)
        .ToArray());

    /// <summary>Whole subjects, or each one's recordings at a site. No fold trains on a unit that it tests.</summary>
    public static SplitPlan OfSubjects(LabelledCohort cohort, EvaluationSettings settings, int seed)
    {
        if (settings.Method == EvaluationMethod.LeaveOneSiteOut)
            return OfSites(cohort, settings.SiteColumn);
        int[] labels = cohort.Labelling.Labels, units = cohort.Units;
        int unitCount = units.Distinct().Count();
        if (settings.Method == EvaluationMethod.KFold && unitCount < settings.Folds)
        {
            string what =
                unitCount < cohort.DistinctPeople ? $"groups of {cohort.Features.Cohort.GroupColumn}" : "people";
            throw new EegInputException($"{cohort.Features.Cohort.Path}: {unitCount} {what} cannot fill "
                + $"{settings.Folds} folds. Use fewer, with EvaluationSettings.Folds.");
        }

        RequireTwoUnitsOfEachClass(cohort);
        int[][] repeats = settings.Method == EvaluationMethod.KFold
            ? [.. Enumerable.Range(0, settings.Repeats)
                .Select(repeat => Folds.Stratified(labels, units, settings.Folds, Seeds.For(seed, ~repeat)))]
            : [Folds.OnePerGroup(units)];
        return OfEveryone(cohort) with { Repeats = repeats };
    }

    /// <summary>Whole subjects, in no folds.</summary>
    public static SplitPlan OfEveryone(LabelledCohort cohort) =>
        new([.. cohort.Subjects.Select((_, subject) => new Case(subject))], cohort.Labelling, []);

    /// <summary>Single epochs, each treated as a person of its own. This is the leak that the product exists to prevent.</summary>
    public static SplitPlan OfLeakyEpochs(LabelledCohort cohort, Learner learner, EvaluationSettings settings, int seed)
    {
        if (learner.Tables.Select(table => table.Signal).Distinct().ToArray() is not [SignalExtraction signal])
            throw new EegInputException(
                "A pipeline that is split by epoch cannot vary its cleaning or epochs in a grid. Remove those keys from the grid.");
        Case[] cases =
            [.. signal.Subjects.SelectMany((subject, index) => Enumerable.Range(0, subject.Epochs).Select(epoch => new Case(index, epoch)))];
        var labelling = new Labelling(Array.ConvertAll(cases, one => cohort.Labelling.Labels[one.Subject]), [.. Enumerable.Range(0, cases.Length)]);
        return new(cases, labelling, [Folds.Stratified(labelling.Labels, labelling.Groups, Math.Min(settings.Folds, cases.Length), seed)]);
    }

    /// <summary>Checks a column of sites before any long work.</summary>
    /// <exception cref="EegInputException">The column is absent, has gaps or has one value.</exception>
    public static void Sites(Cohort cohort, string wanted) => SiteFolds.Column(cohort, wanted);

    public static IEnumerable<string> Headers(Cohort cohort) => cohort.Subjects
        .SelectMany(one => one.Columns.Keys.Concat(one.Recordings.SelectMany(recording => recording.Row?.Keys ?? [])))
        .Distinct(StringComparer.OrdinalIgnoreCase);

    public static string FindColumn(Cohort cohort, string wanted)
    {
        string[] columns = [.. Headers(cohort)];
        string? Under(string key) => Array.Find(columns, column => Table.Key(column) == key);
        return Under(Table.Key(wanted)) ?? Under(PersonFacts.OtherKey(wanted)) ?? throw new EegInputException(
            $"{cohort.Table ?? cohort.Path}: there is no column '{wanted}'. "
            + (Spelling.Nearest(wanted, columns) is string nearest
                ? $"Did you mean '{nearest}'? The columns are {Prose.List(columns, 30)}."
                : "Add it to the cohort table."));
    }

    /// <summary>The cases that a fold trains on and tests. A tested group's other cases are in neither.</summary>
    public (int[] Training, int[] HeldOut) Split(int repeat, int fold)
    {
        (int[] others, int[] heldOut) = Folds.Split(Repeats[repeat], fold);
        HashSet<int> tested = [.. heldOut.Select(one => Labelling.Groups[one])];
        return (Array.FindAll(others, one => !tested.Contains(Labelling.Groups[one])), heldOut);
    }

    /// <summary>
    /// Folds of some training cases of two classes. Where sites are left out, so are they here, if enough remain.
    /// </summary>
    public SplitPlan Inner(int[] training, int seed)
    {
        Labelling labelling = Labelling.Select(training);
        if (labelling.FewestGroups(classes: 2) < 2)
        {
            throw new EegInputException("Added value and a limit need two people of each class in every training "
                + "set, who are not kept together. Add people.");
        }

        Case[] cases = Array.ConvertAll(training, i => Cases[i]);
        SplitPlan Keeping(int[] groups) =>
            new(cases, labelling, [Folds.Stratified(labelling.Labels, groups, InnerFolds, seed)]);
        bool CanTrain(SplitPlan plan) => plan.Repeats[0].Distinct()
            .All(fold => labelling.Select(plan.Split(0, fold).Training).FewestGroups(classes: 2) >= 2);
        SplitPlan? bySite = IsBySite ? Keeping(Array.ConvertAll(training, i => Repeats[0][i])) : null;
        return bySite is not null && CanTrain(bySite) ? bySite : Keeping(labelling.Groups);
    }

    private static SplitPlan OfSites(LabelledCohort cohort, string column)
    {
        var sites = new SiteFolds(cohort, column);
        Labelling labelling = cohort.Labelling.Select(Array.ConvertAll(sites.Cases, one => one.Subject));
        var plan =
            new SplitPlan(sites.Cases, labelling, [sites.Folds]) { Warnings = sites.Warnings(), IsBySite = true };
        for (int fold = 0; fold < sites.Names.Length; fold++)
        {
            HashSet<int> trained = [.. plan.Split(0, fold).Training.Select(one => labelling.Labels[one])];
            int lacking = Enumerable.Range(0, cohort.Classes.Count).FirstOrDefault(one => !trained.Contains(one), -1);
            if (lacking < 0)
                continue;
            bool isElsewhere = sites.Folds.Where((_, one) => labelling.Labels[one] == lacking).Any(own => own != fold);
            throw new EegInputException($"{cohort.Features.Cohort.Path}: everyone in class '{cohort.Classes[lacking]}' "
                + (isElsewhere
                    ? $"has a recording whose {column} is '{sites.Names[fold]}', or is kept with someone who has. "
                        + "A fold never trains on a person that it tests, so leaving it out leaves none to train on. "
                        + "Name another column, or split by person."
                    : $"has the same {column}, so leaving it out leaves none to train on. "
                        + "Site and class cannot be told apart in this cohort."));
        }

        return plan;
    }

    // Stratified folds part any two units of a class, so each training set then has every class.
    private static void RequireTwoUnitsOfEachClass(LabelledCohort cohort)
    {
        Labelling labelling = cohort.Labelling;
        for (int label = 0; label < cohort.Classes.Count; label++)
        {
            int[] members =
                [.. Enumerable.Range(0, cohort.Subjects.Count).Where(one => labelling.Labels[one] == label)];
            if (members.DistinctBy(subject => labelling.Groups[subject]).Count() > 1)
                continue;
            string ids = Prose.List(members.Select(subject => cohort.Subjects[subject].Id));
            throw new EegInputException($"{cohort.Features.Cohort.Path}: everyone in class '{cohort.Classes[label]}' "
                + (members.DistinctBy(subject => labelling.People[subject]).Count() > 1
                    ? $"is kept together by {cohort.Features.Cohort.GroupColumn} ({ids}), so testing them leaves none "
                        + "to train on. Name another column with CohortOptions.KeepTogether, or add other people."
                    : $"is one person, or holds the same signal ({ids}). Remove the copies and add other people."));
        }
    }
}
