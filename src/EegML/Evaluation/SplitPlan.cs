using EegML.Data;
using EegML.Extraction;
using EegML.Pipelines;

namespace EegML.Evaluation;

/// <summary>The cases of an evaluation, their labels, and their fold in each repeat.</summary>
internal sealed record SplitPlan(Case[] Cases, Labelling Labelling, int[][] Repeats)
{
    /// <summary>Whole subjects, with each person's kept together.</summary>
    public static SplitPlan OfSubjects(LabelledCohort cohort, EvaluationSettings settings, int seed)
    {
        int[] labels = cohort.Labelling.Labels, units = cohort.Units;
        if (settings.Method == EvaluationMethod.KFold && units.Distinct().Count() is int people && people < settings.Folds)
            throw new EegInputException(
                $"{cohort.Features.Cohort.Path}: {people} people cannot fill {settings.Folds} folds. "
                + "Use fewer, with EvaluationSettings.Folds.");
        int[][] repeats = settings.Method switch
        {
            EvaluationMethod.KFold => [.. Enumerable.Range(0, settings.Repeats)
                .Select(repeat => Folds.Stratified(labels, units, settings.Folds, Seeds.For(seed, ~repeat)))],
            EvaluationMethod.LeaveOneSiteOut when Sites(cohort.Features.Cohort, settings.SiteColumn) is string[] sites =>
                [Folds.OnePerGroup(units.Select(unit => sites[unit].ToUpperInvariant()))],
            _ => [Folds.OnePerGroup(units)],
        };
        foreach (int[] folds in repeats)
            RequireClassesInTraining(cohort, folds, settings);
        return new([.. labels.Select((_, subject) => new Case(subject))], cohort.Labelling, repeats);
    }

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

    /// <summary>Each subject's value in a column.</summary>
    /// <exception cref="EegInputException">The column is absent, has gaps or has one value.</exception>
    public static string[] Sites(Cohort cohort, string wanted)
    {
        string column = FindColumn(cohort, wanted);
        if (cohort.Subjects.Where(subject => !subject.Columns.ContainsKey(column)).Select(subject => subject.Id).ToArray() is { Length: > 0 } blank)
            throw new EegInputException($"{cohort.Table ?? cohort.Path}: {column} is empty for {Prose.List(blank)}. Give everyone one.");
        string[] sites = [.. cohort.Subjects.Select(subject => subject.Columns[column])];
        return sites.Distinct(StringComparer.OrdinalIgnoreCase).Count() > 1
            ? sites
            : throw new EegInputException(
                $"{cohort.Table ?? cohort.Path}: everyone has the same {column}, so none can be left out. Name another column.");
    }

    public static string FindColumn(Cohort cohort, string wanted)
    {
        string[] columns = [.. cohort.Subjects.SelectMany(subject => subject.Columns.Keys).Distinct(StringComparer.OrdinalIgnoreCase)];
        return Array.Find(columns, column => Table.Key(column) == Table.Key(wanted)) ?? throw new EegInputException(
            $"{cohort.Table ?? cohort.Path}: there is no column '{wanted}'. "
            + (Spelling.Nearest(wanted, columns) is string nearest
                ? $"Did you mean '{nearest}'? The columns are {Prose.List(columns, 30)}."
                : "Add it to the cohort table."));
    }

    private static void RequireClassesInTraining(LabelledCohort cohort, int[] folds, EvaluationSettings settings)
    {
        for (int label = 0; label < cohort.Classes.Count; label++)
        {
            int[] members = [.. Enumerable.Range(0, folds.Length).Where(person => cohort.Labelling.Labels[person] == label)];
            if (members.Any(person => folds[person] != folds[members[0]]))
                continue;
            throw new EegInputException($"{cohort.Features.Cohort.Path}: everyone in class '{cohort.Classes[label]}' "
                + (settings.Method == EvaluationMethod.LeaveOneSiteOut
                    ? $"has the same {settings.SiteColumn}, so leaving it out leaves none to train on. "
                        + "Site and class cannot be told apart in this cohort."
                    : "is one person, or holds the same signal "
                        + $"({Prose.List(members.Select(person => cohort.Subjects[person].Id))}). "
                        + "Remove the copies and add other people."));
        }
    }
}
