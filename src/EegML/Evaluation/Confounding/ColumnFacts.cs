using EegML.Data;
using EegML.Data.Formats.Text;

namespace EegML.Evaluation;

/// <summary>The columns of a cohort, as facts that might give the label away.</summary>
internal static class ColumnFacts
{
    private const int MostCodes = 8;

    private static readonly string[] SetUpWords =
        ["siteid", "site", "centre", "center", "clinic", "hospital", "device", "amplifier"];

    private static readonly string[] ExpectedWords = ["age", "ageyears", "sex", "gender", .. SetUpWords];

    private static readonly string[] DiagnosisWords =
    [
        "score", "stage", "symptom", "symptoms", "diagnosis", "dx", "disorder", "disease", "group", "class", "label",
    ];

    public static IEnumerable<Fact> Of(Cohort cohort, EvaluationSettings settings)
    {
        string[] named = [.. settings.Confounds.Select(Table.Key)];
        HashSet<string> filled = [.. cohort.Subjects.SelectMany(subject => subject.Columns.Keys)];
        foreach (CohortColumn column in cohort.Columns.Where(column => filled.Remove(column.Name)))
        {
            // Whatever is left out in turn is a site. What is kept together cannot be learned.
            bool isSite = column.Name == cohort.SiteColumn || Table.Key(column.Name) == Table.Key(settings.SiteColumn);
            if (column.Role == ColumnRole.Group && !isSite)
                continue;
            string?[] cells = [.. cohort.Subjects.Select(subject => subject.Columns.GetValueOrDefault(column.Name))];
            bool isNamed = isSite || named.Contains(Table.Key(column.Name));
            Fact fact = Of(isSite ? column with { Type = ColumnType.Category } : column, cells, isNamed);
            yield return IsUngrouped(cohort, column) ? fact with { Topic = FactTopic.Kinship, FollowsCondition = false }
                : isSite ? fact with { Topic = FactTopic.SetUp }
                : fact;
        }
    }

    public static Fact Of(string header, string?[] cells) =>
        Of(new(header, ColumnRole.Fact, ColumnValues.TypeOf(header, cells), IsStated: false), cells, isNamed: false);

    private static Fact Of(CohortColumn column, string?[] cells, bool isNamed)
    {
        string[] words = ColumnWords.Words(column.Name);
        bool Has(params string[] known) => words.Intersect(known).Any();
        FactKind kind = isNamed || Has(ExpectedWords) ? FactKind.Expected : FactKind.Column;
        FactView[] views = column.Type switch
        {
            ColumnType.Date => FactView.OfDays(ColumnValues.Days(cells)),
            ColumnType.Quantity => OfNumbers(cells, isSure: column.IsStated || Has("age"), kind),
            _ => [Categories(cells)],
        };
        return new(column.Name, kind, views)
        {
            FollowsCondition = kind == FactKind.Column && (words.Any(ColumnWords.IsScale) || Has(DiagnosisWords)),
            Topic = Has(SetUpWords) || column.Type == ColumnType.Date ? FactTopic.SetUp : FactTopic.Person,
        };
    }

    private static bool IsUngrouped(Cohort cohort, CohortColumn column) => cohort.Warnings.Any(warning =>
        warning.Code == "ungrouped-column"
        && warning.Message.Contains($"the column {column.Name} groups", StringComparison.Ordinal));

    private static FactView Categories(string?[] cells) =>
        FactView.Categories(Array.ConvertAll(cells, cell => cell is null ? null : ClassLabels.Tidy(cell)));

    // A few numbers may be codes, whose order means nothing.
    private static FactView[] OfNumbers(string?[] cells, bool isSure, FactKind kind)
    {
        FactView quantity = new(ColumnValues.Quantities(cells), IsOrdered: true);
        if (isSure || quantity.Values.Distinct().Count() > MostCodes)
            return [quantity];
        return kind == FactKind.Column ? [Categories(cells), quantity] : [Categories(cells)];
    }
}
