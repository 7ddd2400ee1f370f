using EegML.Evaluation;
using EegML.Extraction;
using EegML.Learning;
using EegML.Studies.Figures;

namespace EegML.Studies.Reports;

/// <summary>What reports say of a feature table, where of recordings they show spectra and scalp maps.</summary>
internal static class FeatureTableText
{
    private const int MostFeatures = 10;

    public static IEnumerable<string> Methods(ExperimentResults results, SignalExtraction table)
    {
        EvaluationResult result = results.Evaluation;
        string features = Prose.Count(table.Chain.Layout.Channels.Count, "ready feature");
        int rows = table.Subjects.Sum(subject => subject.Epochs);
        int lost = table.Subjects.Sum(subject => subject.LostEpochs);
        yield return $"A table of {features} in {rows} rows, from {AuditText.People(result)}, was analysed with "
            + $"EegML {Product.Version} (seed {results.Experiment.Seed}).";
        if (lost > 0)
            yield return $"Another {lost} rows were left out for a missing value.";
        yield return "Any scaling or selection that was done before the table was made lies outside this evaluation.";
    }

    /// <summary>The features that follow the held-out score most closely, as in <see cref="PatternMaps"/>.</summary>
    public static void Strongest(HtmlPage page, PipelineResult pipeline, FeatureTable table)
    {
        double[] scores = [.. pipeline.FirstRepeat.Select(one => Probabilities.LogOdds(one.Probabilities[0]))];
        double[] correlations = PatternMaps.Correlations(table.SubjectMeans(), scores);
        page.Heading(3, "What the model uses");
        page.Table(
            ["Feature", "Correlation with the score"],
            table.Names.Zip(correlations).OrderByDescending(feature => Math.Abs(feature.Second)).Take(MostFeatures)
                .Select(feature => (string[])[feature.First, Prose.Number(feature.Second, "+0.00;-0.00")]));
    }

    /// <summary>The features that moved one person's score most.</summary>
    public static void Heaviest(HtmlPage page, SubjectScore score) => page.Table(
        ["Feature", "Change in the log-odds"],
        score.TopFeatures.Select(feature => (string[])[feature.Name, Prose.Number(feature.LogOdds, "+0.00;-0.00")]));
}
