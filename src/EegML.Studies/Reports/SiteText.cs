using EegML.Evaluation;
using static EegML.Studies.Reports.Answer;

namespace EegML.Studies.Reports;

/// <summary>Each site's figures in words and as a table.</summary>
internal static class SiteText
{
    // A site is far worse when its rate is this far under that of the other sites, by more than luck explains.
    private const double FarWorse = 0.2;

    public static string Name(SiteResult site) => site.Site ?? "(no site)";

    public static TextTable Table(EvaluationResult result, PipelineResult pipeline) => new(
        ["Site", "People", string.Join(" / ", result.Classes), "AUC", "Sensitivity", "Specificity", "False alarms"],
        [
            .. pipeline.Sites.Select(site => (string[])
            [
                Name(site),
                Prose.Number(site.People),
                string.Join(" / ", site.ClassSizes),
                Cell(site.Auc, site.Intervals.Auc),
                Cell(site.Sensitivity, site.Intervals.Sensitivity),
                Cell(site.Specificity, site.Intervals.Specificity),
                Cell(site.FalseAlarmRate, site.Intervals.FalseAlarmRate),
            ]),
        ]);

    /// <summary>What the summary adds when there are several sites.</summary>
    public static string Summary(PipelineResult pipeline)
    {
        if (pipeline.Sites.Count < 2)
            return "";
        double[] aucs =
            [.. pipeline.Sites.Where(site => site.Site is not null).Select(site => site.Auc).OfType<double>()];
        string range = aucs.Length > 1
            ? $", from {Share(aucs.Min())} to {Share(aucs.Max())} at the {aucs.Length} sites that have one"
            : "";
        string within = pipeline.WithinSites is { Auc: double auc, Interval: Interval interval }
            ? $" Within sites the AUC is {Share(auc)} ({Span(interval)}){range}."
            : " Too few people share a site with another class for an AUC within sites.";
        static Rate Sensitivity(SiteResult site) =>
            new(Name(site), site.Sensitivity ?? 0, site.ClassSizes[0]);
        static Rate Specificity(SiteResult site) =>
            new(Name(site), site.Specificity ?? 0, site.ClassSizes.Skip(1).Sum());
        return within
            + Worst("Specificity", [.. pipeline.Sites.Select(Specificity).Where(rate => rate.People > 0)])
            + Worst("Sensitivity", [.. pipeline.Sites.Select(Sensitivity).Where(rate => rate.People > 0)]);
    }

    private static string Worst(string figure, Rate[] rates)
    {
        if (rates.Length < 2)
            return "";
        double right = rates.Sum(rate => rate.Share * rate.People), people = rates.Sum(rate => rate.People);
        double Elsewhere(Rate rate) => (right - rate.Share * rate.People) / (people - rate.People);

        // Among many sites one always looks bad, so the binomial tail is corrected for their number (Bonferroni).
        bool IsBeyondLuck(Rate rate) => rates.Length * MathNet.Numerics.Distributions.Binomial.CDF(
            Math.Clamp(Elsewhere(rate), 0, 1), rate.People, Math.Round(rate.Share * rate.People)) < 0.025;
        Rate? worst = rates.Where(rate => rate.Share <= Elsewhere(rate) - FarWorse)
            .Where(IsBeyondLuck)
            .MinBy(rate => rate.Share);
        return worst is null
            ? ""
            : $" {figure} is far worse at {worst.Site}: {Share(worst.Share)}, "
                + $"against {Share(Elsewhere(worst))} elsewhere.";
    }

    private static string Cell(double? value, Interval? interval) =>
        value is double known && interval is not null ? ResultTables.WithInterval(known, interval) : "-";

    private sealed record Rate(string Site, double Share, int People);
}
