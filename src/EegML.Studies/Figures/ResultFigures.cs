using EegML.Evaluation;
using EegML.Studies.Reports;

namespace EegML.Studies.Figures;

/// <summary>The figures that held-out probabilities alone give.</summary>
internal static class ResultFigures
{
    private const int MostCurves = 6;
    private const int MostRows = 30;
    private const int MostBaselines = 8;

    public static Figure Comparison(EvaluationResult result)
    {
        HashSet<PipelineResult> best = [.. result.Pipelines.OrderByDescending(pipeline => pipeline.BalancedAccuracy).Take(MostRows)];
        PipelineResult[] shown = [.. result.Pipelines.Where(best.Contains)];
        Baseline[] baselines =
        [
            .. result.Baselines.OrderByDescending(one => one.IsConfound).ThenByDescending(one => one.BalancedAccuracy)
                .Take(MostBaselines),
        ];
        string[] names =
            [.. shown.Select(pipeline => pipeline.Name),
                .. baselines.Select(baseline => $"{baseline.ShownName} alone")];
        int left = 20 + 6 * Math.Min(44, names.Max(name => name.Length)), bottom = 14 + 20 * names.Length, middle = (left + 820) / 2;
        var canvas = new Canvas(820, bottom + 40, "Pipelines compared");
        var accuracy = new Plot(canvas, left, 8, middle - 16, bottom, Axis.Share("Balanced accuracy"), Axis.Of(names));
        var auc = new Plot(canvas, middle + 16, 8, 808, bottom, Axis.Share("AUC"), Axis.Of(Array.ConvertAll(names, _ => "")));
        canvas.Line(accuracy.X(result.ChanceLevel), 8, accuracy.X(result.ChanceLevel), bottom, Palette.Ink, dashed: true);
        canvas.Line(auc.X(0.5), 8, auc.X(0.5), bottom, Palette.Ink, dashed: true);
        for (int row = 0; row < shown.Length; row++)
        {
            string color = Palette.Series(shown[row].Leaks ? 0 : 1);
            Estimate(accuracy, row, shown[row].BalancedAccuracy, shown[row].Intervals.BalancedAccuracy, color);
            Estimate(auc, row, shown[row].Auc, shown[row].Intervals.Auc, color);
        }

        for (int row = 0; row < baselines.Length; row++)
            accuracy.Dot(baselines[row].BalancedAccuracy, shown.Length + row, Palette.Grey, 4);
        string cutShort = shown.Length < result.Pipelines.Count ? $", for the best {MostRows} pipelines" : "";
        return canvas.ToFigure("comparison", $"Figures with 95% intervals{cutShort}. "
            + "The dashed line is chance."
            + (result.Baselines.Count > 0 ? " Grey dots are the best baselines, which see no EEG feature." : "")
            + (shown.Any(pipeline => pipeline.Leaks) ? " Orange ones leak, and are inflated." : ""));
    }

    /// <summary>A forest plot: a row for each site, then the AUC within sites and the pooled figures.</summary>
    public static Figure Sites(PipelineResult pipeline)
    {
        const int Width = 820, Gap = 24;
        IReadOnlyList<SiteResult> sites = pipeline.Sites;
        static string Label(SiteResult site) => $"{Markup.Shorten(SiteText.Name(site), 28)} ({site.People})";
        string[] names = [.. sites.Select(Label), "Within sites", "Pooled"];
        int left = 20 + 7 * names.Max(name => name.Length);
        int bottom = 14 + (sites.Count > MostRows ? 14 : 20) * names.Length;
        var canvas = new Canvas(Width, bottom + 40, "Each site's figures");
        double step = (Width - 12.0 + Gap - left) / 3;

        Plot Panel(int place, string title, double pooled, Interval ofPooled, Func<SiteResult, (double?, Interval?)> of)
        {
            double start = left + place * step;
            Axis rows = Axis.Of(place == 0 ? names : Array.ConvertAll(names, _ => ""));
            var plot = new Plot(canvas, start, 8, start + step - Gap, bottom, Axis.Share(title), rows);
            canvas.Line(plot.X(pooled), 8, plot.X(pooled), bottom, Palette.Grey, dashed: true);
            for (int row = 0; row < sites.Count; row++)
            {
                if (of(sites[row]) is (double value, Interval interval))
                    Estimate(plot, row, value, interval, Palette.Series(1));
            }

            Estimate(plot, sites.Count + 1, pooled, ofPooled, Palette.Ink);
            return plot;
        }

        MetricIntervals all = pipeline.Intervals;
        Plot aucs = Panel(0, "AUC", pipeline.Auc, all.Auc, site => (site.Auc, site.Intervals.Auc));
        Panel(1, "Sensitivity", pipeline.Sensitivity, all.Sensitivity,
            one => (one.Sensitivity, one.Intervals.Sensitivity));
        Panel(2, "Specificity", pipeline.Specificity, all.Specificity,
            one => (one.Specificity, one.Intervals.Specificity));
        if (pipeline.WithinSites is { Auc: double within, Interval: Interval ofWithin })
            Estimate(aucs, sites.Count, within, ofWithin, Palette.Ink);
        return canvas.ToFigure(
            "sites",
            "Each site, with its number of people and 95% intervals. The dashed lines are the pooled figures.");
    }

    public static Figure Roc(EvaluationResult result, PipelineResult headline)
    {
        PipelineResult[] shown =
        [
            headline,
            .. result.Pipelines.Where(other => other != headline).OrderByDescending(other => other.Auc).Take(MostCurves - 1),
        ];
        string others = result.Classes.Count == 2 ? result.Classes[1] : "the rest";
        Plot plot = Plot.Titled($"ROC: {result.Classes[0]} against {others}", Axis.Share("1 - specificity"), Axis.Share("Sensitivity"));
        plot.Line([0, 1], [0, 1], Palette.Grey, 1, dashed: true);
        for (int i = shown.Length - 1; i >= 0; i--)
        {
            List<double> xs = [0], ys = [0];
            foreach (var tied in shown[i].FirstRepeat.GroupBy(one => one.Probabilities[0]).OrderByDescending(tied => tied.Key))
            {
                int positives = tied.Count(one => one.Label == result.Classes[0]);
                xs.Add(xs[^1] + (double)(tied.Count() - positives) / result.ClassSizes.Skip(1).Sum());
                ys.Add(ys[^1] + (double)positives / result.ClassSizes[0]);
            }

            plot.Line([.. xs], [.. ys], Palette.Series(i + 1), i == 0 ? 2.4 : 1.2);
        }

        plot.Legend([.. shown.Select((pipeline, i) => (pipeline.Name, Palette.Series(i + 1)))], atTop: false);
        return plot.Canvas.ToFigure("roc", "The trade between finding the positive class and raising false alarms, over all thresholds.");
    }

    public static Figure Scores(EvaluationResult result, PipelineResult pipeline, UndecidedZone zone)
    {
        Plot plot = Plot.Titled(
            $"Each person's score: {pipeline.Name}",
            Axis.Of(result.Classes, "True class"),
            Axis.Share($"Probability of {Markup.Shorten(result.Classes[0], 24)}"));
        if (result.Classes.Count == 2)
            plot.Canvas.Box(plot.Left, plot.Y(zone.Low), plot.Right, plot.Y(zone.High), Palette.Grey, 0.15);
        for (int label = 0; label < result.Classes.Count; label++)
        {
            foreach ((int i, SubjectPrediction one) in pipeline.FirstRepeat.Where(one => one.Label == result.Classes[label]).Index())
                plot.Dot(
                    label + 0.6 * Plot.Jitter(i), one.Probabilities[0], Palette.Series(label), result.Subjects > 300 ? 2 : 3.5, 0.8, one.Subject);
        }

        string zoneNote = result.Classes.Count == 2 && zone.Low < zone.High ? " The grey zone is undecided." : "";
        return plot.Canvas.ToFigure("scores", "One dot a person, scored by a model that never saw them." + zoneNote);
    }

    public static Figure Calibration(EvaluationResult result, PipelineResult pipeline)
    {
        string positive = Markup.Shorten(result.Classes[0], 24);
        Plot plot = Plot.Titled(
            $"Calibration: {pipeline.Name}", Axis.Share($"Stated probability of {positive}"), Axis.Share($"Share who are {positive}"));
        plot.Line([0, 1], [0, 1], Palette.Grey, 1, dashed: true);
        int scores = result.ClassSizes.Sum(), bins = Math.Clamp(scores / 12, 2, 10);
        SubjectPrediction[][] groups =
            [.. pipeline.FirstRepeat.OrderBy(one => one.Probabilities[0]).Chunk((scores + bins - 1) / bins)];
        double[] stated = Array.ConvertAll(groups, group => group.Average(one => one.Probabilities[0]));
        double[] found = Array.ConvertAll(groups, group => (double)group.Count(one => one.Label == result.Classes[0]) / group.Length);
        plot.Line(stated, found, Palette.Series(1));
        for (int i = 0; i < groups.Length; i++)
            plot.Dot(stated[i], found[i], Palette.Series(1), 4, tip: $"{groups[i].Length} people");
        return plot.Canvas.ToFigure(
            "calibration",
            $"Groups of about {groups[0].Length} people. On the diagonal, a stated probability comes true as often as it says. "
            + $"Brier score {Prose.Number(pipeline.Brier, "0.000")}.");
    }

    public static void Estimate(Plot plot, int row, double value, Interval interval, string color)
    {
        plot.Line([interval.Low, interval.High], [row, row], color, 2);
        plot.Dot(value, row, color, 4.5);
    }
}
