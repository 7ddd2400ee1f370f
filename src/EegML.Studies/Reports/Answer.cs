using EegML.Data;
using EegML.Evaluation;
using EegML.Models;

namespace EegML.Studies.Reports;

/// <summary>The result in words, with the caveat that most changes how to read it.</summary>
internal static class Answer
{
    public static string Of(ExperimentResults results)
    {
        EvaluationResult result = results.Evaluation;
        PipelineResult best = results.Headline;
        int compared = result.Pipelines.Count(pipeline => !pipeline.Leaks && pipeline.Name != CrossValidation.NestedChoiceName);
        bool isNested = best.Name == CrossValidation.NestedChoiceName;
        string who = isNested ? $"choosing among {compared} pipelines inside each fold"
            : results.Tested is not null ? "the saved model"
            : $"the pipeline '{best.Name}'";
        string task = result.Classes.Count == 2 ? $"told {result.Classes[0]} from {result.Classes[1]}" : $"told {Prose.List(result.Classes)} apart";

        // A saved model can never know that people are new to it.
        string heldOut = best.Leaks || results.Tested is not null ? "" : "held-out ";
        string people = result.DistinctPeople < result.Subjects
            ? $"{result.Subjects} {heldOut}ids that are very likely {result.DistinctPeople} people"
            : $"{result.Subjects} {heldOut}people";
        string within = result.WithinSubject ? ", each scored under each of their labels" : "";
        if (results.HasLimit)
            task += ", by its chosen limit,";
        string sentence =
            $"On {people}{within}, {who} {task} with a balanced accuracy of {Share(best.BalancedAccuracy)} "
            + $"(95% interval {Span(best.Intervals.BalancedAccuracy)}; "
            + $"chance is {Share(result.ChanceLevel)}) and an AUC of {Share(best.Auc)} ({Span(best.Intervals.Auc)})"
            + (best.PermutationP is double p ? $", permutation p = {Prose.PValue(p)}." : ".");
        bool failsPermutations = best.PermutationP > 0.05 && results.Experiment.Evaluation.Permutations >= Permutations.FewestUseful;

        // A strict limit lowers the balanced accuracy of a score that ranks people well.
        bool isNearChance = results.HasLimit
            ? best.Intervals.Auc.Low <= result.ChanceLevel
            : best.Intervals.BalancedAccuracy.Low <= result.ChanceLevel;
        return sentence
            + (best.Leaks ? " This split leaks, so it says nothing about new people." : Overlap(result))
            + (isNearChance || failsPermutations ? " That is not clearly better than chance." : "")
            + SiteText.Summary(best)
            + AuditText.Rival(result, best)
            + (compared > 1 && !isNested ? $" It is the best of {compared}, so the figure is optimistic." : "");
    }

    private static string Overlap(EvaluationResult result)
    {
        bool IsSerious(string code) =>
            result.Warnings.Any(warning => warning.Code == code && warning.Level == WarningLevel.Serious);
        if (IsSerious("seen-in-training"))
            return " The model was trained on some or all of them, so this is too high.";
        return IsSerious(TrainingPeople.Code)
            ? " By their ids, some or all of them seem to have trained the model. If so, this is too high."
            : "";
    }

    public static string Share(double value) => Prose.Number(value, "0.000");

    public static string Span(Interval interval) => $"{Prose.Number(interval.Low, "0.00")} to {Prose.Number(interval.High, "0.00")}";
}
