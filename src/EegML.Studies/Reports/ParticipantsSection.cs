using EegML.Evaluation;
using EegML.Studies.Figures;

namespace EegML.Studies.Reports;

/// <summary>Who was studied, and how the headline pipeline did by sex and by age group.</summary>
internal static class ParticipantsSection
{
    // With fewer people than this on a side, a group gets counts and no AUC.
    private const int FewestForAShare = 10;
    private const int FewestForAnAuc = 5;

    public static void Write(HtmlPage page, ExperimentResults results)
    {
        ParticipantFlow flow = Flow(results);
        page.Place("participants");
        page.Heading(2, "Who was studied");
        page.Paragraph(flow.Sentence);
        page.Show(flow.Draw());
        var people = new Demographics(results.Findings.Cohort.Features.Cohort);
        if (people.IsEmpty)
            return;
        TextTable described = people.Describe(results.Evaluation.Classes, results.Findings.Cohort.Labelling.Labels);
        page.Place("characteristics");
        page.Table(described.Columns, described.Rows);

        Subgroup[] groups = Subgroups(results, people);
        if (groups.Length == 0)
            return;
        TextTable figures = Table(results.Evaluation, groups);
        page.Place("subgroups");
        page.Heading(3, $"By {string.Join(" and ", groups.Select(Fact).Distinct())}: {results.Headline.Name}");
        page.Paragraph(Sentence(groups));
        page.Show(Draw(groups));
        page.Table(figures.Columns, figures.Rows);
        page.Paragraph("These are the scores of the main result, taken group by group, with 95% intervals. An AUC "
            + $"needs {FewestForAnAuc} people on each side, and under {FewestForAShare} people a rate is a count.",
            "note");
    }

    /// <summary>The same for a terminal.</summary>
    public static IEnumerable<string> Text(ExperimentResults results)
    {
        yield return Flow(results).Sentence;
        var people = new Demographics(results.Findings.Cohort.Features.Cohort);
        if (!people.IsEmpty)
            yield return $"{people.Describe(results.Evaluation.Classes, results.Findings.Cohort.Labelling.Labels)}";
        if (Subgroups(results, people) is [_, ..] groups)
            yield return $"{Table(results.Evaluation, groups)}\n{Sentence(groups)}";
    }

    private static string Fact(Subgroup group) => group.Fact.ToLowerInvariant();

    private static ParticipantFlow Flow(ExperimentResults results)
    {
        LabelledCohort cohort = results.Findings.Cohort;
        var shown = cohort.Classes.Zip(results.Evaluation.Classes).ToDictionary(StringComparer.OrdinalIgnoreCase);
        return new(cohort.Features.Cohort, label => shown.GetValueOrDefault(label, label));
    }

    // Nothing is refitted: the pairs are those of the main AUC, so the figures follow from predictions.csv.
    private static Subgroup[] Subgroups(ExperimentResults results, Demographics people)
    {
        LabelledCohort cohort = results.Findings.Cohort;
        double[][][] repeats =
            [.. results.Headline.Predictions.Select(one => one.Probabilities.ToArray()).Chunk(cohort.Subjects.Count)];
        List<string> classes = [.. results.Evaluation.Classes];
        IEnumerable<int> verdicts = results.Headline.Predictions.Select(one => classes.IndexOf(one.Predicted));
        var pipeline = new HeldOutPipeline(results.Headline.Name, repeats, Folds: null, result => result)
        {
            Verdicts = [.. verdicts.Chunk(cohort.Subjects.Count)],
        };
        IEnumerable<Subgroup> Of(string fact, PeopleGroup[] groups)
        {
            if (groups.Count(group => group.Name is not null) < 2)
                return [];
            var figures = new GroupFigures(groups, cohort.Labelling.Labels, cohort.Labelling.Groups, pipeline);
            return groups.Select(group =>
                new Subgroup(fact, group.Name, figures.Of(group, subject => cohort.Subjects[subject].Person)));
        }

        return [.. Of("Sex", people.Sexes), .. Of("Age", people.AgeGroups)];
    }

    private static string Sentence(Subgroup[] groups)
    {
        Subgroup[] measured = Array.FindAll(groups, group => group is { Value: not null, Auc: not null });
        (Subgroup Low, Subgroup High)[] pairs =
        [
            .. measured.SelectMany(
                low => measured.Where(high => high != low && high.Fact == low.Fact), (low, high) => (low, high)),
        ];
        if (pairs.Length == 0)
            return "The groups are too small for their AUCs to be compared.";
        string[] apart =
        [
            .. pairs.Where(pair => pair.Low.Auc!.Value.Interval.High < pair.High.Auc!.Value.Interval.Low)
                .Select(pair => $"lower for {Fact(pair.Low)} {pair.Low.Value} than for {pair.High.Value}"),
        ];
        return apart.Length > 0
            ? $"The AUC is clearly {string.Join(", and ", apart)}: their intervals do not overlap."
            : "The intervals of the groups' AUCs overlap, which does not show that it works equally well in all.";
    }

    private static TextTable Table(EvaluationResult result, Subgroup[] groups)
    {
        static string Rounded(double value, Interval interval) =>
            $"{Prose.Number(value, "0.00")} ({Answer.Span(interval)})";
        static string Rate(double? share, Interval? interval, int people) =>
            share is not double known || interval is null ? "-"
            : people < FewestForAShare ? $"{Prose.Number(known * people, "0.#")} of {people}"
            : Rounded(known, interval);
        static string[] Row(Subgroup group) =>
        [
            group.Name,
            string.Join(" / ", group.Figures.ClassSizes),
            group.Auc is (double auc, Interval interval) ? Rounded(auc, interval) : "too few",
            Rate(group.Figures.Sensitivity, group.Figures.Intervals.Sensitivity, group.Positives),
            Rate(group.Figures.Specificity, group.Figures.Intervals.Specificity, group.Others),
        ];
        return new(
            ["Group", string.Join(" / ", result.Classes), "AUC", "Sensitivity", "Specificity"],
            [.. groups.Select(Row)]);
    }

    private static Figure? Draw(Subgroup[] groups)
    {
        Subgroup[] drawn = Array.FindAll(groups, group => group.Auc is not null);
        if (drawn.Length == 0)
            return null;
        Axis names = Axis.Of([.. drawn.Select(group => Markup.Shorten(group.Name, 24))]);
        var plot = Plot.Titled("AUC in each group", Axis.Share("AUC"), names, 480, 76 + 24 * drawn.Length, left: 140);
        plot.Line([0.5, 0.5], [names.Low, names.High], Palette.Grey, 1, dashed: true);
        foreach ((int row, Subgroup group) in drawn.Index())
        {
            (double auc, Interval interval) = group.Auc!.Value;
            plot.Line([interval.Low, interval.High], [row, row], Palette.Series(1));
            plot.Dot(auc, row, Palette.Series(1), 4);
        }

        return plot.Canvas.ToFigure("subgroups", "Each line is a 95% interval. The dashed line is chance.");
    }

    private sealed record Subgroup(string Fact, string? Value, GroupMetrics Figures)
    {
        public string Name => $"{Fact} {Value ?? "not known"}";

        public int Positives => Figures.ClassSizes[0];

        public int Others => Figures.ClassSizes.Skip(1).Sum();

        public (double Value, Interval Interval)? Auc =>
            Math.Min(Positives, Others) >= FewestForAnAuc && Figures is { Auc: double auc, Intervals.Auc: { } interval }
                ? (auc, interval)
                : null;
    }
}
