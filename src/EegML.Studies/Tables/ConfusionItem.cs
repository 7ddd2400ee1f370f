using EegML.Evaluation;
using EegML.Pipelines;
using EegML.Settings;

namespace EegML.Studies.Tables;

/// <summary>Each pipeline's confusion table on its own training data, beside the held-out one.</summary>
[Component("confusion")]
public sealed record ConfusionItem : StudyItem
{
    internal override Func<Findings, StudyOutput> Begin(StudyRun study) => findings =>
    {
        IReadOnlyList<string> classes = findings.Result.Classes;
        int[][][] onTraining = study.Run.Map("Fitting to everyone", findings.Runs.Count, i =>
        {
            FittedPipeline fitted = findings.Cohort.FitAll(findings.Runs[i].Learner, study.Experiment.Seed, new());
            double[][] probabilities =
                [.. findings.Cohort.Subjects.Select((_, subject) => fitted.Predict(new Case(subject)))];
            return new HeldOutScores(findings.Cohort.Labelling.Labels, probabilities).Confusion();
        });
        IEnumerable<object?[]> Rows(string pipeline, string data, IReadOnlyList<IReadOnlyList<int>> table) => table.Select((row, label) =>
            (object?[])
            [
                pipeline,
                data,
                classes[label],
                .. row.Cast<object>(),
                (double)table.Select((own, i) => own[i]).Sum() / table.Sum(own => own.Sum()),
            ]);
        return new("Training against held-out results",
        [
            new(
                "confusion",
                "Confusion on the training data and held out",
                "A model always does well on the people that it was fitted to. Only the held-out rows say anything about new people.",
                ["pipeline", "data", "label", .. classes.Select(name => $"predicted {name}"), "accuracy"],
                findings.Result.Pipelines.SelectMany(
                    (one, i) => Rows(one.Name, "training", onTraining[i]).Concat(Rows(one.Name, one.Leaks ? "leaky" : "held-out", one.Confusion)))),
        ], []);
    };
}
