using EegML.Evaluation;
using EegML.Settings;
using EegML.Studies.Figures;
using EegML.Studies.Reports;
using EegML.Studies.Tables;

namespace EegML.Studies.Curves;

/// <summary>A learning curve and the size of a test, in words, tables and a figure.</summary>
internal static class CurveText
{
    public const string Heading = "Would more people help?";

    public static StudyOutput Of(LearningCurve curve, EvaluationResult result, PipelineResult pipeline, int repeats)
    {
        // The formula is for two classes.
        int? People(double auc) => result.ClassSizes is [int positives, int negatives]
            ? SampleSize.People(auc, (double)positives / (positives + negatives))
            : null;
        (int? likely, int? atWorst) = (People(pipeline.Auc), People(pipeline.Intervals.Auc.Low));
        var points = new StudyTable(
            "learning-curve",
            $"Held-out AUC by the number of training people: {pipeline.Name}",
            $"{Prose.Count(repeats, "round")} of {LearningCurve.FoldCount} stratified folds, whatever the split of the "
                + "main result, and with no site held out. Each fold's model was fitted to growing subsets of the "
                + "other people. The AUC is over pairs that one model scored. A size that was too small to fit is "
                + "not listed.",
            ["trainingPeople", "auc", "aucLow", "aucHigh"],
            curve.Points.Select(one => (object?[])[Whole(one), one.Auc, one.Interval.Low, one.Interval.High]));
        var summary = new StudyTable(
            "more-people",
            "The last doubling, and the size of a test",
            "The gain is from half of the training people to all, with its 95% interval. The test people are for an "
                + "interval of plus or minus 0.05, at the AUC found and at the low end of its interval (Hanley and "
                + "McNeil 1982). They are taken to be unrelated, with one score each.",
            ["trend", "gain", "gainLow", "gainHigh", "testPeople", "testPeopleAtLowEnd"],
            [
                [
                    SettingNames.Value(curve.Trend), curve.Gain?.Value, curve.Gain?.Interval.Low,
                    curve.Gain?.Interval.High, likely, atWorst,
                ],
            ]);
        bool hasCurve = curve.Points.Count > 1;
        return new(Heading, hasCurve ? [points, summary] : [summary], hasCurve ? [Draw(curve)] : [])
        {
            Sentence = $"{TrendSentence(curve)} {SizeSentence(pipeline, likely, atWorst)}",
        };
    }

    private static string TrendSentence(LearningCurve curve)
    {
        if (curve.Gain is not CurveGain gain)
            return "There are too few people to tell whether more would help.";
        static string Signed(double value) => Prose.Number(value, "+0.000;-0.000;0.000");
        string change = $"from {Whole(gain.From)} to {Whole(gain.To)} training people the AUC changed by "
            + $"{Signed(gain.Value)} (95% interval {Signed(gain.Interval.Low)} to {Signed(gain.Interval.High)})";
        return curve.Trend switch
        {
            Trend.Rising => $"The curve is still rising: {change}, so more people would probably help.",
            Trend.Level => $"The curve has levelled off: {change}, so a few more would add little to this pipeline.",
            Trend.AtChance => $"This cohort cannot tell whether more people would help: with {Whole(gain.To)} training "
                + "people the AUC is not clearly above chance, so there may be nothing to learn.",
            _ => $"This cohort cannot tell whether the curve is still rising: {change}.",
        };
    }

    private static string SizeSentence(PipelineResult pipeline, int? likely, int? atWorst)
    {
        if (likely is not int people || atWorst is not int most)
            return "The size of a test is worked out for two classes only.";
        static string Auc(double auc) => Prose.Number(SampleSize.Planned(auc), "0.00");
        static int RoundedUp(int count) => (count + 9) / 10 * 10;
        string ifLower = RoundedUp(most) > RoundedUp(people)
            ? $", and {RoundedUp(most)} if it is {Auc(pipeline.Intervals.Auc.Low)}"
            : "";
        return $"An interval of plus or minus 0.05 would take about {RoundedUp(people)} test people in this mix of "
            + $"classes if the AUC is {Auc(pipeline.Auc)}{ifLower}.";
    }

    private static Figure Draw(LearningCurve curve)
    {
        double[] Each(Func<CurvePoint, double> value) => [.. curve.Points.Select(value)];
        double[] people = Each(one => one.People);
        double right = 1.05 * people[^1];
        double bottom = Math.Min(0.4, Math.Floor(10 * curve.Points.Min(one => one.Interval.Low)) / 10);
        var plot = Plot.Titled("Learning curve", new("Training people", 0, right), new("Held-out AUC", bottom, 1));
        plot.Line([0, right], [0.5, 0.5], Palette.Grey, 1, dashed: true);
        plot.Band(people, Each(one => one.Interval.Low), Each(one => one.Interval.High), Palette.Series(1));
        plot.Line(people, Each(one => one.Auc), Palette.Series(1));
        foreach (CurvePoint point in curve.Points)
            plot.Dot(point.People, point.Auc, Palette.Series(1), tip: Answer.Share(point.Auc));
        return plot.Canvas.ToFigure(
            "learning-curve",
            "The band is each point's 95% interval, and the dashed line is chance. The points share their test people, "
                + "so their differences are surer than the band. Nothing is known beyond the last point.");
    }

    private static int Whole(CurvePoint point) => (int)Math.Round(point.People);
}
