using EegML.Data;

namespace EegML.Evaluation;

/// <summary>What to do about a confound.</summary>
/// <param name="SiteColumn">The evaluation's column of sites, if it has one.</param>
/// <param name="LeavesSitesOut">Whether each of its values is already left out in turn.</param>
internal sealed record Remedies(string? SiteColumn = null, bool LeavesSitesOut = false)
{
    private const string Risk = "A classifier may be learning it rather than the condition.";

    /// <param name="fact">The confound.</param>
    /// <param name="hasOverlap">Whether enough people of different classes are alike in it.</param>
    public string For(Fact fact, bool hasOverlap)
    {
        string name = Quoted(fact.Name);
        string remedy = fact.Topic switch
        {
            FactTopic.Kinship => "It groups the ids as a person or a family would. If it names the person, use "
                + $"{Wording.SubjectOption} {name}; if relatives, CohortOptions.KeepTogether {name}.",
            FactTopic.Duration => "Use the same length of every recording, and see whether the result holds.",
            FactTopic.Cleaning => "The classes differ in how clean their recordings are. Look at what was removed, "
                + "and see whether the result holds with other cleaning, or without the worst recordings.",
            _ when !hasOverlap => "The classes hardly overlap in it, so no adjustment can help: "
                + "it takes new recordings of people who are alike in it and differ in class.",
            FactTopic.SetUp => ForSetUp(fact),
            _ => $"Take it out of the features with Pipeline.Correcting for {name}, or match the groups.",
        };
        bool mayFollow = fact is { Kind: FactKind.Column, Topic: not FactTopic.Kinship };
        string exempt = mayFollow ? $" If it only follows from the condition, {Exempt([fact.Name])}." : "";
        return $"{Risk} {remedy}{exempt}";
    }

    public static string Exempt(IEnumerable<string> names) =>
        $"exempt it with EvaluationSettings.NotConfounds {Quoted(string.Join(',', names.Take(3)))}";

    private static string Quoted(string text) => text.Contains(' ', StringComparison.Ordinal) ? $"\"{text}\"" : text;

    // A property of the recordings is no column, and a date or other quantity has too many values to serve as one.
    private string ForSetUp(Fact fact)
    {
        bool namesSites = fact.Kind != FactKind.Recording && !fact.Views[0].IsOrdered;
        string column = namesSites ? Quoted(fact.Name) : "COLUMN";
        string first = namesSites ? "" : "Name each site, device or batch in a column of the cohort table. ";
        string adjust = $"Pipeline.Correcting by site {column} or Pipeline.BalancingSites {column}";
        return LeavesSitesOut && fact.Name == SiteColumn
            ? $"Each one is already left out in turn, so go by the AUC within sites, and try {adjust}."
            : $"{first}Leave each out in turn with EvaluationSettings.SiteColumn {column}, and try {adjust}.";
    }
}
