namespace EegML.Data;

/// <summary>Parts that the messages about cohorts share.</summary>
internal static class Wording
{
    public const string LabelOption = "CohortOptions.Label";
    public const string ClassesOption = "CohortOptions.Classes";
    public const string WithinOption = "CohortOptions.WithinSubject";
    public const string SubjectOption = "CohortOptions.SubjectColumn";
    public const string PatternOption = "CohortOptions.SubjectPattern";
    public const string FeaturesOption = "CohortOptions.Features";
    public const string RolesOption = "CohortOptions.Roles";

    /// <summary>The advice wherever a guess at who is who may be wrong.</summary>
    public const string CorrectTheTable = "To check and correct that, write the table with CohortSummary.SaveTable.";

    /// <summary>The names, cut short when there are many.</summary>
    public static string List(IReadOnlyCollection<string> names, int most = 30) =>
        string.Join(", ", names.Take(most)) + (names.Count > most ? $" and {names.Count - most} more" : "");

    /// <summary>Every name, for people who are left out: none may go unmentioned.</summary>
    public static string All(IEnumerable<string> names) => string.Join(", ", names);

    public static string Nearest(string word, IEnumerable<string> candidates) => $"The nearest is '{Spelling.Nearest(word, candidates)}'.";
}
