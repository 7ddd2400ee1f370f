using System.Collections.Concurrent;
using EegML.Evaluation;
using EegML.Learning;
using EegML.Pipelines;
using EegML.Settings;
using EegML.Studies.Figures;

namespace EegML.Studies.Tables;

/// <summary>The correlation R of output and target on training, validation and test rows, with regression plots and learning curves.</summary>
[Component("regression")]
public sealed record RegressionItem : StudyItem
{
    private const int MostDots = 240;

    private static readonly string[] Roles = ["Training", "Validation", "Test"];

    internal override Func<Findings, StudyOutput> Begin(StudyRun study)
    {
        var folds = new ConcurrentDictionary<(PipelineRun Run, int Fold), FoldOutputs>();
        study.FoldFitted += fit =>
        {
            if (fit.Repeat == 0)
                folds[(fit.Run, fit.Fold)] = Collect(fit);
        };
        return findings =>
            Finish(findings, [.. findings.Runs.Select(
                run => folds.Where(fold => fold.Key.Run == run).OrderBy(fold => fold.Key.Fold).Select(fold => fold.Value).ToArray())]);
    }

    private static FoldOutputs Collect(FoldFit fit)
    {
        SplitPlan split = fit.Run.Split;
        HashSet<int> validation = [.. fit.Log.ValidationGroups];
        Output[] Outputs(IEnumerable<int> cases) =>
            [.. cases.SelectMany(
                i => RowOutputs(fit.Fitted, split.Cases[i]).Select(value => new Output(split.Labelling.Labels[i] == 0 ? 1 : 0, value)))];
        Output[] training = Outputs(fit.Training.Where(i => !validation.Contains(split.Labelling.Groups[i])));
        Output[] stopping = Outputs(fit.Training.Where(i => validation.Contains(split.Labelling.Groups[i])));

        // Only the first fold is drawn, so the others keep just their R.
        return new(
            [Correlation(training), Correlation(stopping)],
            [fit.Fold == 0 ? training : [], fit.Fold == 0 ? stopping : [], Outputs(fit.HeldOut)],
            fit.Log.Curve);
    }

    // A network has an output for each row. Anything else gives its probability for the case.
    private static IEnumerable<double> RowOutputs(FittedPipeline fitted, Case one)
    {
        fitted = fitted.For(one);
        if (fitted.Branches is [FittedBranch only] && one.Rows(only.Table) is FeatureMatrix rows)
        {
            double?[] outputs = [.. Enumerable.Range(0, rows.Rows)
                .Select(row => only.Chain.Classifier.RegressionOutput(only.Chain.Transform(rows[row])))];
            if (outputs[0] is not null)
                return outputs.Select(output => output!.Value);
        }

        return [fitted.Predict(one.Rows)[0]];
    }

    private static StudyOutput Finish(Findings findings, FoldOutputs[][] runs)
    {
        IReadOnlyList<PipelineResult> results = findings.Result.Pipelines;
        Output[][] tests = Array.ConvertAll(runs, folds => folds.SelectMany(fold => fold.Outputs[2]).ToArray());
        var table = new StudyTable(
            "regression",
            "Correlation of output and target",
            $"The target is 1 for {findings.Result.Classes[0]} and 0 otherwise, row by row. "
                + "Training and validation R are means over the folds; test R pools all held-out rows. "
                + "Where leaks is true, each person had epochs on both sides, and no figure in the row holds for new people.",
            ["pipeline", "leaks", "trainingR", "validationR", "testR", "testRowAccuracy", "subjectAuc"],
            results.Select((one, i) => (object?[])
            [
                one.Name, one.Leaks, runs[i].Average(fold => fold.R[0]), runs[i].Average(fold => fold.R[1]), Correlation(tests[i]),
                tests[i].Average(output => output.Value > 0.5 == (output.Target == 1) ? 1.0 : 0), one.Auc,
            ]));
        return new("Regression and learning curves", [table], [.. results.Select((one, i) => Draw(one, runs[i][0], tests[i]))]);
    }

    private static Figure Draw(PipelineResult pipeline, FoldOutputs first, Output[] test)
    {
        var canvas = new Canvas(820, 230, pipeline.Name);
        string color = Palette.Series(pipeline.Leaks ? 0 : 1);
        string title = pipeline.Leaks ? $"{pipeline.Name}: LEAKS, each person is on both sides" : pipeline.Name;
        canvas.Text(410, 11, title, size: 13, color: pipeline.Leaks ? color : Palette.Ink);
        foreach ((int role, Output[] outputs) in ((Output[][])[first.Outputs[0], first.Outputs[1], test]).Index())
        {
            var plot = new Plot(
                canvas, 54 + 180 * role, 44, 200 + 180 * role, 190, Axis.Of(["0", "1"], "Target"), new(role == 0 ? "Output" : "", -0.6, 1.6));
            canvas.Text(
                127 + 180 * role, 33, Correlation(outputs) is double r ? $"{Roles[role]}: R = {Prose.Number(r, "0.00")}" : $"{Roles[role]}: none");
            for (int i = 0; i < outputs.Length; i += 1 + outputs.Length / MostDots)
                plot.Dot(outputs[i].Target + 0.5 * Plot.Jitter(i / (1 + outputs.Length / MostDots)), outputs[i].Value, color, 1.6, 0.5);
            double MeanOutput(int target) => outputs.Where(output => output.Target == target).Average(output => output.Value);
            if (Correlation(outputs) is not null)
                plot.Line([0, 1], [MeanOutput(0), MeanOutput(1)], Palette.Ink);
        }

        if (first.Curve is LearningCurve curve)
            DrawCurve(canvas, curve);
        return canvas.ToFigure(
            $"regression-{Markup.Slug(pipeline.Name)}",
            "Training, validation and the learning curve are the first fold's; the test pools all folds. The dashed line marks the weights kept.");
    }

    private static void DrawCurve(Canvas canvas, LearningCurve curve)
    {
        double top = 1.05 * Math.Min(1, curve.Training.Concat(curve.Validation).Max()) + 1e-9;
        var plot = new Plot(canvas, 630, 44, 808, 190, new("Iteration", 0, Math.Max(1, curve.Training.Count - 1)), new("Mean squared error", 0, top));
        canvas.Text(690, 33, "Training", color: Palette.Series(2));
        canvas.Text(750, 33, "Validation", color: Palette.Series(3));
        plot.Line([curve.Best, curve.Best], [0, top], Palette.Grey, 1, dashed: true);
        plot.Line([.. curve.Training.Select((_, i) => (double)i)], [.. curve.Training], Palette.Series(2));
        plot.Line([.. curve.Validation.Select((_, i) => (double)i)], [.. curve.Validation], Palette.Series(3));
    }

    private static double? Correlation(Output[] outputs)
    {
        if (outputs.Length <= 1)
            return null;
        double r = MathNet.Numerics.Statistics.Correlation.Pearson(
            outputs.Select(output => (double)output.Target), outputs.Select(output => output.Value));
        return double.IsFinite(r) ? r : null;
    }

    private readonly record struct Output(int Target, double Value);

    private sealed record FoldOutputs(double?[] R, Output[][] Outputs, LearningCurve? Curve);
}
