using EegML.Evaluation;
using EegML.Extraction;
using EegML.Studies.Figures;
using EegML.Studies.Tables;

namespace EegML.Studies.Reports;

/// <summary>report.html: the answer, then what could undo it, then the evidence, then the methods.</summary>
internal static class EvaluationReport
{
    private const int MostStudyRows = 400;

    public static HtmlPage Of(ExperimentResults results)
    {
        string title = results.Experiment.Name ?? (results.Tested is null ? "EEG classifier evaluation" : "Outside test of a saved model");
        var page = new HtmlPage(title);
        page.Heading(1, title);
        page.Place("answer");
        page.Paragraph(results.Summary, "answer");
        if (results.Experiment.Analyses is int analyses)
            page.Paragraph(Analyses(analyses), analyses > 1 ? "warning" : "note");
        page.Paragraph($"{results.Experiment.Description} {Product.Disclaimer}".TrimStart(), "note");
        page.Explain([results.Tested is null ? Terms.HeldOut : Terms.OutsideTest, .. Terms.Answer]);
        if (results.Headline.PermutationP is not null)
            page.Explain(Terms.Permutation);
        page.Place("warnings");
        page.Heading(2, "Warnings");
        page.Warnings(results.Evaluation.Warnings);
        if (results.Evaluation.Warnings.Count == 0)
            page.Paragraph(
                "The audit found no duplicate recording or person, confound, constant score or loss of epochs.");

        Comparison(page, results.Evaluation, results.HasLimit);
        Sites(page, results.Evaluation, results.Headline);
        Confounds(page, results.Evaluation, results.Headline);
        ParticipantsSection.Write(page, results);
        Detail(page, results);
        CleaningSection.Write(page, results.Findings.Cohort.Features.Signals);
        foreach (StudyOutput output in results.Study)
            Study(page, output);
        page.Place("methods");
        page.Heading(2, "Methods");
        page.Paragraph(results.Methods);
        page.Paragraph("results.json holds the full settings, the versions and the SHA-256 of every input file.", "note");
        if (results.HasChecklist)
            page.Links("For a paper:", [("the items of TRIPOD+AI, and where each is answered", TripodPage.FileName)]);
        return page;
    }

    private static string Analyses(int count) => count == 1
        ? "When this was run, it was the study's only analysis of this cohort."
        : $"When this was run, the study held {count} analyses of this cohort, with this one. "
            + "The best of several flatters, so report them all.";

    private static void Comparison(HtmlPage page, EvaluationResult result, bool byLimit)
    {
        page.Place("comparison");
        page.Heading(2, "Comparison");
        page.Show(ResultFigures.Comparison(result));
        Table(page, ResultTables.Pipelines(result));
        string rule = byLimit ? "the chosen limit" : "their likeliest class, undecided or not";
        page.Paragraph($"95% intervals are in brackets. Everyone counts by {rule}.", "note");
        page.Explain([.. Terms.Pipelines, .. Terms.Rates(result.Classes[0])]);
        if (result.Comparisons.Count > 0)
        {
            page.Heading(3, "Paired differences");
            Table(page, ResultTables.Differences(result));
            page.Paragraph("On the same people and folds. The p-values are approximate, and corrected for all "
                + $"{Prose.Count(result.Comparisons.Count, "pair")}.", "note");
            page.Explain(Terms.CorrectedP);
        }
    }

    private static void Sites(HtmlPage page, EvaluationResult result, PipelineResult headline)
    {
        if (headline.Sites.Count < 2)
            return;
        page.Place("sites");
        page.Heading(3, $"At each site: {headline.Name}");
        page.Show(ResultFigures.Sites(headline));
        Table(page, SiteText.Table(result, headline));
        page.Paragraph("A dash means that the site lacks a class or, for the AUC, has under four people of one. "
            + "Someone who was recorded at two sites counts at both.", "note");
        page.Explain(Terms.Sites);
    }

    private static void Confounds(HtmlPage page, EvaluationResult result, PipelineResult headline)
    {
        if (result.Baselines.Count == 0)
            return;
        page.Place("baselines");
        page.Heading(3, "Baselines without EEG features");
        Table(page, ResultTables.Baselines(result));
        page.Paragraph("A fact that is the same for everyone is not listed.", "note");
        page.Explain(Terms.Baselines);
        if (headline.MatchedAucs.Count == 0)
            return;
        page.Heading(3, $"What is left once each confound is allowed for: {headline.Name}");
        Table(page, AuditText.Matched(headline));
        page.Explain(Terms.Matched);
    }

    private static void Detail(HtmlPage page, ExperimentResults results)
    {
        EvaluationResult result = results.Evaluation;
        PipelineResult headline = results.Headline;
        SignalExtraction signal = results.Findings.Cohort.Features.Signals.First();
        FeatureTable? profile = SpectrumProfile.Request(signal);
        SpectrumProfile[]? spectra = profile is null
            ? null
            : Array.ConvertAll(signal.Subjects, subject => SpectrumProfile.Of(profile, subject));

        page.Place("detail");
        page.Heading(2, $"In detail: {headline.Name}");
        if (headline.RepeatBalancedAccuracies.Count > 0)
            page.Paragraph($"The figures and scores below are of the first of {headline.RepeatBalancedAccuracies.Count} repeats. "
                + "The confusion table sums them all.", "note");
        page.Show(
            ResultFigures.Roc(result, headline),
            ResultFigures.Scores(result, headline, results.Experiment.Evaluation.Undecided),
            ResultFigures.Calibration(result, headline),
            spectra is null
                ? null
                : SpectrumFigures.Groups(
                    result.Classes, GroupSpectrum.OfClasses(spectra, results.Findings.Cohort.Labelling.Labels)));
        page.Explain(Terms.Figures);
        page.Place("confusion-table");
        page.Heading(3, "Confusion table");
        Table(page, ResultTables.Confusion(result, headline));
        page.Explain(Terms.Confusion);
        page.Paragraph("With the undecided zone, "
            + $"{Prose.Percent(headline.Verdicts.Right)} of {(result.WithinSubject ? "scores" : "people")} "
            + $"get the right verdict, {Prose.Percent(headline.Verdicts.Wrong)} a wrong one, "
            + $"and {Prose.Percent(headline.Verdicts.Undecided)} none.", "note");
        FeatureTable[] tables = results.Findings.Tables[result.Pipelines.Index().First(entry => entry.Item == headline).Index];
        if (spectra is null)
            FeatureTableText.Strongest(page, headline, tables[0]);
        else if (PatternMaps.Of(
            headline, result.Classes[0], tables, signal.Chain.Layout.Channels, spectra) is Figure maps)
        {
            page.Heading(3, "What the model uses");
            page.Show(maps);
        }

        page.Place("scores");
        page.Heading(3, result.WithinSubject ? "Each person's score under each label" : "Each person's score");
        page.Explain(Terms.Epoch);
        page.Table(
            ["Subject", "Class", $"Probability of {result.Classes[0]}", "Verdict", "Epochs"],
            headline.FirstRepeat.Select((one, i) => (string[])
            [
                one.Subject, one.Label, Answer.Share(one.Probabilities[0]),
                one.Undecided ? "undecided" : one.Predicted == one.Label ? one.Predicted : $"{one.Predicted} (wrong)",
                Prose.Number(signal.Subjects[i].Epochs),
            ]),
            [.. signal.Subjects.Select(one => one.Subject.Person)]);
    }

    private static void Study(HtmlPage page, StudyOutput output)
    {
        foreach (StudyTable table in output.Tables)
            page.Place(table.Name);
        page.Heading(2, output is { Sentence: null, Tables: [StudyTable only] } ? only.Title : output.Heading);
        if (output.Sentence is string sentence)
            page.Paragraph(sentence, "answer");
        foreach (StudyTable table in output.Tables)
        {
            if (output.Tables.Count > 1)
                page.Heading(3, table.Title);
            if (table.Rows.Count <= MostStudyRows)
                Table(page, ResultTables.Of(table));
            page.Paragraph(table.Rows.Count <= MostStudyRows
                ? $"{table.Note} Saved as {table.Name}.csv."
                : $"Its {table.Rows.Count} rows are in {table.Name}.csv.", "note");
        }

        page.Show(output.Figures);
    }

    private static void Table(HtmlPage page, TextTable table) => page.Table(table.Columns, table.Rows);
}
