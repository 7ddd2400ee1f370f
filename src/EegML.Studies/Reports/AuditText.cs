using EegML.Data;
using EegML.Evaluation;
using EegML.Preparation;
using static EegML.Studies.Reports.Answer;

namespace EegML.Studies.Reports;

/// <summary>Who was counted, who was left out and what the audit did, in the words that every output shares.</summary>
internal static class AuditText
{
    public const string NoOverlap = "not enough overlap to tell";

    /// <summary>The people and the sizes of their classes, as in "65 people (36 A, 29 C)".</summary>
    public static string People(EvaluationResult result)
    {
        string sizes = string.Join(", ", result.Classes.Zip(result.ClassSizes, (name, size) => $"{size} {name}"));
        string within = result.WithinSubject ? "within subjects: " : "";
        return result.DistinctPeople < result.Subjects
            ? $"{result.Subjects} ids ({within}{sizes}) that are very likely {result.DistinctPeople} people"
            : $"{result.Subjects} people ({within}{sizes})";
    }

    /// <summary>A pipeline's AUC among people who are alike in each confound.</summary>
    public static TextTable Matched(PipelineResult pipeline) => new(
        ["Alike in", "People", "AUC", "Resting on"],
        [
            .. pipeline.MatchedAucs.Select(one => (string[])
            [
                RecordingFacts.Shown(one.Confound),
                Prose.Number(one.People),
                one is { Auc: double auc, Interval: Interval interval }
                    ? ResultTables.WithInterval(auc, interval)
                    : NoOverlap,
                one.Auc is null ? "" : $"{one.EffectivePeople} of one class",
            ]),
        ]);

    /// <summary>
    /// The strongest confound that could explain the result, and what is left once it is allowed for.
    /// </summary>
    public static string Rival(EvaluationResult result, PipelineResult best)
    {
        Baseline? rival = result.Baselines
            .Where(one => one is { IsConfound: true, FollowsCondition: false })
            .MaxBy(one => one.BalancedAccuracy);
        if (rival is null || rival.BalancedAccuracy < best.Intervals.BalancedAccuracy.Low)
            return "";
        MatchedAuc matched = best.MatchedAucs.First(one => one.Confound == rival.Name);
        string left = matched is { Auc: double auc, Interval: Interval interval }
            ? $"Among people alike in it, the AUC is {Share(auc)} ({Span(interval)})."
            : "The classes overlap too little in it to tell what is left.";
        return $" It may rest on a confound: {rival.ShownName} alone reaches {Share(rival.BalancedAccuracy)}. {left}";
    }

    /// <summary>The methods paragraph's sentences on what was left out.</summary>
    public static IEnumerable<string> Skipped(Cohort cohort) => cohort.Skipped.Count == 0
        ? []
        : [$"Unusable recordings had been left out. {UnusableRecordings.Describe(cohort, int.MaxValue)}"];

    /// <summary>The methods paragraph's sentences on the statistics and the audit.</summary>
    public static IEnumerable<string> Statistics(ExperimentResults results)
    {
        EvaluationResult result = results.Evaluation;
        EvaluationSettings settings = results.Experiment.Evaluation;
        yield return Counting(result)
            + $" Their 95% intervals are percentiles of {Bootstrap.Resamples} resamples of "
            + (result.WithinSubject ? "whole people" : "people within each class")
            + ", with the predictions held fixed, widened where a Wilson-type score interval reached further.";
        if (results.Tested is null)
        {
            yield return "Near chance, the intervals of AUC and balanced accuracy allowed for up to twice the "
                + "variance, as the people trained each other's models.";
        }

        if (result.Pipelines.Where(one => one.SameMix).Select(one => one.Name).ToArray() is { Length: > 0 } levelled)
        {
            yield return $"For {Prose.List(levelled, int.MaxValue)}, people were dropped from training at random until "
                + "every fold had the same number of each class, as pooling the folds' scores biased the AUC otherwise."
                + (settings.Permutations > 0 ? " The permutation test used the whole training folds." : "");
        }

        if (result.Comparisons.Count > 0)
        {
            yield return "Pipelines were compared on the same folds, by a class-weighted McNemar test for "
                + "balanced accuracy and a paired bootstrap with doubled variance for AUC, with Holm's correction.";
        }

        if (settings.Permutations > 0)
        {
            string where = result.WithinSubject
                ? "within each person (between people, for those with one label)"
                : "between people";
            string refitted = results.Tested is null ? ", with every fitted step refitted" : "";
            yield return $"Significance was tested by {settings.Permutations} permutations of the labels "
                + $"{where}{refitted}.";
        }

        LabelledCohort cohort = results.Findings.Cohort;
        if (cohort.Features.Cohort.GroupColumn is string group)
            yield return $"People with the same {group} were split, resampled and permuted as one.";
        bool hasSignals = cohort.Features.Signatures is not null;
        string exempt = settings.NotConfounds.Count > 0 ? $", except {Prose.List(settings.NotConfounds)}," : "";
        string likeness = cohort.Subjects.Count >= SamePerson.FewestSubjects && !cohort.Features.Cohort.Options.TrustIds
            ? ", and for one person under several ids by their band covariances"
            : "";
        yield return hasSignals
            ? $"The recordings were screened for duplicates{likeness}. "
                + $"The cohort's columns and the recordings' properties{exempt} were tested as confounds."
            : $"The table's other columns{exempt} were tested as confounds.";
        if (results.Headline.Sites.Count > 1)
        {
            yield return "Each site's rates have Wilson intervals. Its AUC was taken over pairs of its people whom one "
                + "model scored, with a jackknife interval widened to a score interval.";
        }

        if (results.Headline.MatchedAucs.Count > 0)
        {
            yield return "For each confound found, the AUC was also taken over pairs of people who were alike in it "
                + "and were scored by one model.";
        }
    }

    private static string Counting(EvaluationResult result)
    {
        string unit = result.DistinctPeople < result.Subjects ? "id" : "person";
        string scores = result.WithinSubject
            ? $"Metrics count one score for each {unit} and label."
            : $"Metrics count each {unit} once.";
        return result.DistinctPeople < result.Subjects
            ? "Ids that held one signal, or were very likely one person's, were split and resampled as one person. "
                + scores
            : scores;
    }
}
