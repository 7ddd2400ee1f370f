using EegML.Data;
using EegML.Evaluation;
using EegML.Pipelines;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace EegML.MLNet;

/// <summary>Subject-wise folds for any ML.NET estimator. ML.NET's own folds are not stratified, and its AUC fails on a fold of one class.</summary>
internal static class SubjectCrossValidation
{
    private const string Name = "the estimator";

    public static CrossValidationResult Run(
        IDataView data, IEstimator<ITransformer> estimator, int? foldCount, string labelColumn, string subjectColumn, int seed)
    {
        DataViewSchema.Column label = TrainingRows.Column(data, labelColumn);
        if (label.Type is not BooleanDataViewType)
            throw new ArgumentOutOfRangeException(nameof(data), $"Column '{labelColumn}': expected Boolean, but it is {label.Type}.");
        data = ViewLearner.WithSubjectText(data, subjectColumn);
        var rows = new TrainingRows(data, new(null, labelColumn, ViewLearner.SubjectText));
        (int[] labels, int[] groups) = rows.Labelling;
        int people = groups.Distinct().Count();
        if (rows.Labelling.FewestGroups(2) < 2 || foldCount > people)
        {
            throw new EegInputException(
                $"Column '{subjectColumn}': {people} people are too few. Each class needs two, and each fold one.");
        }

        int[] folds = foldCount is int count ? Folds.Stratified(labels, groups, count, seed) : groups;
        var split = new SplitPlan([.. labels.Select((_, subject) => new Case(subject))], rows.Labelling, [folds]);
        var run = new PipelineRun(Name, new ViewLearner(data, estimator, rows.Ids), split, [], classes: 2, seed);

        // The estimator draws from its caller's context, so only folds that run in order are repeatable.
        FoldRunner.Run([run], new() { Jobs = 1 });

        var zone = new UndecidedZone();
        SubjectMetrics Measure(PipelineRun finished) =>
            new Bootstrap(rows.Labelling, finished.SubjectProbabilities()[0], seed)
                .Metrics(zone, isCrossValidated: true);
        SubjectMetrics metrics = Measure(run);

        // A view has no mean row to probe the folds' models with, so any result that may be chance is taken as biased.
        if (metrics.Intervals.Auc.Low <= 0.5 && run.WithSameMix() is PipelineRun levelled)
        {
            FoldRunner.Run([levelled], new() { Jobs = 1 });
            (run, metrics) = (levelled, Measure(levelled));
        }

        double[][] heldOut = run.SubjectProbabilities()[0];
        SubjectPrediction[] predictions =
        [
            .. heldOut.Select((own, i) => new SubjectPrediction(
                rows.Ids[i], rows.Classes[labels[i]], $"{own[0] > 0.5}",
                own, folds[i] + 1, Repeat: 1, zone.Holds(own))),
        ];
        EegWarning[] warnings =
            [.. Audit.SameMix(run.HasSameMix ? [Name] : []), .. Audit.Constants([(Name, predictions, metrics.Auc)])];
        return new(metrics, predictions, warnings);
    }
}
