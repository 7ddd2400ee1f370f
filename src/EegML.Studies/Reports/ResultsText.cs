using EegML.Evaluation;
using EegML.Studies.Tables;

namespace EegML.Studies.Reports;

/// <summary>The main results as plain text, for a terminal or a log.</summary>
internal static class ResultsText
{
    private const int MostStudyRows = 48;
    private const int MostConfounds = 5;

    public static string Of(ExperimentResults results)
    {
        EvaluationResult result = results.Evaluation;
        List<string> parts =
        [
            $"{AuditText.People(result)}, {result.Method}; 95% intervals in brackets",
            ResultTables.Pipelines(result).ToString(),
            $"Confusion table of {results.Headline.Name}:\n{ResultTables.Confusion(result, results.Headline)}",
        ];
        if (results.Headline.Sites.Count > 1)
            parts.Add($"At each site:\n{SiteText.Table(result, results.Headline)}");
        if (results.Headline.MatchedAucs.Count > 0)
        {
            TextTable matched = AuditText.Matched(results.Headline);
            string more = matched.Rows.Count > MostConfounds ? "\nThe report has the others." : "";
            var shown = new TextTable(matched.Columns, [.. matched.Rows.Take(MostConfounds)]);
            parts.Add($"What is left once each confound is allowed for:\n{shown}{more}");
        }

        foreach (StudyTable table in results.Tables.Where(table => table.Rows.Count <= MostStudyRows))
            parts.Add($"{table.Title}:\n{ResultTables.Of(table)}");
        parts.AddRange(results.Study.Select(output => output.Sentence).OfType<string>());
        if (results.HasChecklist)
            parts.AddRange(ParticipantsSection.Text(results));
        parts.Add(results.Summary);
        return string.Join("\n\n", parts);
    }
}
