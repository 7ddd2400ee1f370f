using EegML.Evaluation;
using EegML.Studies.Tables;

namespace EegML.Studies.Figures;

/// <summary>The figures of added value, of a limit and of net benefit.</summary>
internal static class ClinicalFigures
{
    private const int MostRows = 30;

    public static Figure Added((string Name, AddedValue Value)[] all)
    {
        (string Name, AddedValue Value)[] shown = [.. all.Take(MostRows)];
        double reach =
            1.2 * shown.Max(one => Math.Max(0.05, Math.Max(-one.Value.Interval.Low, one.Value.Interval.High)));
        Plot plot = Rows(
            $"AUC added to {Prose.List(shown[0].Value.Facts)}",
            new("AUC with the EEG, less that without", -reach, reach),
            [.. shown.Select(one => one.Name)]);
        plot.Canvas.Line(plot.X(0), plot.Top, plot.X(0), plot.Bottom, Palette.Ink, dashed: true);
        foreach ((int row, (_, AddedValue value)) in shown.Index())
            ResultFigures.Estimate(plot, row, value.Difference, value.Interval, Palette.Series(1));
        return plot.Canvas.ToFigure(
            "added-value", "Differences with 95% intervals. One that lies wholly right of the dashed line is a gain.");
    }

    public static Figure Limit((string Name, LimitResult Limit)[] shown, LimitTarget target)
    {
        string[] names =
            [.. shown.SelectMany(one => (string[])[$"Sensitivity: {one.Name}", $"Specificity: {one.Name}"])];
        Plot plot = Rows("What the limit reached", Axis.Share("Share of held-out people"), names);
        double wanted = plot.X(target.Share);
        plot.Canvas.Line(wanted, plot.Top, wanted, plot.Bottom, Palette.Ink, dashed: true);
        foreach ((int i, (_, LimitResult limit)) in shown.Index())
        {
            ResultFigures.Estimate(plot, 2 * i, limit.Sensitivity, limit.SensitivityInterval, Palette.Series(0));
            ResultFigures.Estimate(plot, 2 * i + 1, limit.Specificity, limit.SpecificityInterval, Palette.Series(1));
        }

        return plot.Canvas.ToFigure(
            "limit", $"Figures with 95% intervals. The dashed line is what was wanted: {target.Describe()}.");
    }

    public static Figure DecisionCurve((string Name, TestRates Rates)[] tests, TestRates everyone)
    {
        const int Steps = 200;
        double prevalence = everyone.Prevalence;
        double lastUseful = tests.Select(one => one.Rates.Ppv).Where(double.IsFinite).Append(prevalence).Max();
        double highest = Math.Min(0.99, 1.3 * lastUseful), floor = -0.25 * prevalence;
        Plot plot = Plot.Titled(
            $"Decision curve at a prevalence of {Prose.Number(100 * prevalence, "0.####")}%",
            new("Risk that warrants action", 0, highest),
            new("Net benefit", floor, 1.3 * prevalence),
            width: 520);
        void Draw(TestRates rates, string color)
        {
            IEnumerable<double> all = Enumerable.Range(0, Steps + 1).Select(step => highest * step / Steps);
            double[] risks = [.. all.TakeWhile(risk => rates.NetBenefit(risk) >= floor)];
            plot.Line(risks, Array.ConvertAll(risks, rates.NetBenefit), color);
        }

        (string Name, TestRates Rates, string Color)[] curves =
        [
            ("act on no one", everyone with { Sensitivity = 0, Specificity = 1 }, Palette.Ink),
            ("act on everyone", everyone, Palette.Grey),
            .. tests.Select((one, i) => (one.Name, one.Rates, Palette.Series(i + 1))),
        ];
        foreach ((_, TestRates rates, string color) in curves)
            Draw(rates, color);
        plot.Legend([.. curves.Select(one => (one.Name, one.Color))]);
        return plot.Canvas.ToFigure("decision-curve", "Net benefit is the share of people who are rightly acted on, "
            + "less the share wrongly acted on times the odds of the risk. The highest curve is the best course.");
    }

    private static Plot Rows(string title, Axis x, string[] names)
    {
        int left = 20 + 6 * Math.Min(44, names.Max(name => name.Length));
        return Plot.Titled(title, x, Axis.Of(names), width: left + 420, height: 80 + 22 * names.Length, left);
    }
}
