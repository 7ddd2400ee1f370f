using EegML.Studies;

namespace EegML.App.Runs;

/// <summary>Which choices apply to a cohort.</summary>
/// <param name="People">How many people it has.</param>
/// <param name="Classes">Its classes, the positive one first.</param>
/// <param name="HasRecordings">False for a table of ready features.</param>
/// <param name="Recipes">Those that can run here.</param>
/// <param name="Site">The column of sites, if it has several.</param>
/// <param name="Family">The column that the table itself keeps together, if any.</param>
/// <param name="Families">Otherwise, the columns that may tell families.</param>
/// <param name="Facts">The columns that the EEG can be added to.</param>
internal sealed record Offer(
    int People, IReadOnlyList<string> Classes, bool HasRecordings, Recipe[] Recipes, string? Site, string? Family,
    string[] Families, string[] Facts)
{
    // A column with larger groups on average, such as sex, is not one of families.
    private const int LargestFamily = 4;

    public static Offer For(Experiment experiment)
    {
        Cohort cohort = experiment.LoadCohort();
        string[] Values(CohortColumn column) =>
            [.. cohort.Subjects.Select(subject => subject.Columns.GetValueOrDefault(column.Name)).OfType<string>()];
        bool Varies(CohortColumn column) => Values(column).Distinct().Count() > 1;
        bool MayTellFamilies(CohortColumn column)
        {
            string[] values = Values(column);
            int groups = values.Distinct().Count();
            return column is { Role: ColumnRole.Fact, Type: ColumnType.Category }
                && groups > 2 && groups < values.Length && values.Length <= groups * LargestFamily;
        }

        bool IsFact(CohortColumn column) => column is { Role: ColumnRole.Fact, Type: not ColumnType.Date };
        string[] Named(Func<CohortColumn, bool> fits) => [.. cohort.Columns.Where(fits).Select(column => column.Name)];
        bool hasRecordings = Named(column => column.Role == ColumnRole.Feature).Length == 0;
        bool CanRun(Recipe recipe) =>
            hasRecordings ? !recipe.IsNetwork || Experiment.CanTrainNetworks : recipe == Recipe.All[0];
        string? chosen = experiment.Cohort.KeepTogether;
        string? family = chosen is null ? Named(column => column.Role == ColumnRole.Group).FirstOrDefault() : null;
        return new(
            cohort.Subjects.DistinctBy(subject => subject.Person).Count(),
            cohort.Classes,
            hasRecordings,
            Array.FindAll(Recipe.All, CanRun),
            Named(column => column.Role == ColumnRole.Site && Varies(column)).FirstOrDefault(),
            family,
            family is null ? [.. Named(MayTellFamilies).Union(chosen is null ? [] : [chosen])] : [],
            cohort.Classes.Count == 2 ? Named(column => IsFact(column) && Varies(column)) : []);
    }
}
