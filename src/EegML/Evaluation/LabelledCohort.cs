using EegML.Data;
using EegML.Extraction;
using EegML.Pipelines;
using EegML.Preparation;

namespace EegML.Evaluation;

/// <summary>A cohort whose features have been extracted, with its labels as numbers and who is who settled.</summary>
internal sealed class LabelledCohort
{
    private readonly Identities _identities;

    public LabelledCohort(CohortFeatures features, IReadOnlyList<string> classes)
    {
        (Features, Classes) = (features, classes);
        RequireClasses(features.Cohort);
        Cohort cohort = features.Cohort;
        string? groups = cohort.GroupColumn is string wanted ? SplitPlan.FindColumn(cohort, wanted) : null;
        FeatureTable? signatures = cohort.Options.TrustIds ? null : features.Signatures;
        SubjectFeatures[] people = features.Signatures?.Signal.Subjects ?? People;
        _identities = new(people, signatures, features.Run, cohort.SiteColumn, groups);
        string[] names = [.. classes];
        int ClassOf(string? label) => Array.FindIndex(names, name => name.Equals(label, StringComparison.OrdinalIgnoreCase));
        Units = SharedValues.Join(_identities.Units, Subjects, groups);
        Labelling = new([.. Subjects.Select(subject => ClassOf(subject.Label))], Units) { People = _identities.Units };
    }

    public CohortFeatures Features { get; }

    public IReadOnlyList<string> Classes { get; }

    public IReadOnlyList<Subject> Subjects => Features.Cohort.Subjects;

    /// <summary>Each subject's recordings under the first plan.</summary>
    public SubjectFeatures[] People => Features.Signals.First().Subjects;

    /// <summary>For each subject, the index of the first one who is the same person or is kept with them.</summary>
    public int[] Units { get; }

    /// <summary>The number of people, once ids that are one person's are joined. Relatives count singly.</summary>
    public int DistinctPeople => _identities.Units.Distinct().Count();

    /// <summary>The sets of ids that are very likely one person's.</summary>
    public string[][] SamePerson => _identities.Alike;

    public Labelling Labelling { get; }

    public int[] ClassSizes => [.. Classes.Select((_, label) => Labelling.Labels.AsSpan().Count(label))];

    public IEnumerable<EegWarning> Warnings =>
        [.. Features.Warnings, .. UnevenLosses.Warnings(Features.Cohort), .. _identities.Warnings];

    /// <summary>Refuses, before any long work, a cohort that no classifier can be trained on. Its other faults are listed with the rest.</summary>
    public static void RequireClasses(Cohort cohort)
    {
        if (cohort.Faults.Count > 0)
            return;
        if (cohort.Classes.Count < 2)
        {
            throw new EegInputException(
                $"{cohort.Path}: every subject is in one class, '{string.Concat(cohort.Classes)}', and a classifier "
                + $"needs at least two. Name two classes with {Wording.ClassesOption}, "
                + $"or another column with {Wording.LabelOption}.");
        }

        string[] small = [.. cohort.Classes.Where(name => cohort.Subjects.Count(subject => subject.Label == name) < 2)];
        if (small.Length > 0 && cohort.Skipped.Count > 0)
        {
            throw new EegInputException($"{cohort.Path}: with the unusable recordings left out, these classes have "
                + $"fewer than two people: {Prose.List(small)}. {UnusableRecordings.Describe(cohort)}");
        }

        if (small.Length > 0)
        {
            throw new EegInputException($"{cohort.Path}: each class needs at least two people, and these have fewer: {Prose.List(small)}. "
                + $"Check the spelling of the labels, keep the larger classes with {Wording.ClassesOption}, "
                + $"or name another column with {Wording.LabelOption}.");
        }
    }

    /// <summary>Fits a pipeline to everyone.</summary>
    public FittedPipeline FitAll(Learner learner, int seed, Learning.FitLog log) =>
        learner.Prepare([.. Subjects.Select((_, subject) => new Case(subject))], Classes.Count, seed)(Labelling, log);
}
