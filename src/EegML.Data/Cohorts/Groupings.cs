using EegML.Data.Formats.Text;

namespace EegML.Data;

/// <summary>
/// Finds a column that groups the ids as a person's record number or a family would. Such ids are alike, and on both
/// sides of a split they make a result too good.
/// </summary>
internal static class Groupings
{
    private const int LargestUsualGroup = 8;
    private const int FewestGroups = 4;
    private const double Level = 0.001;

    public static IEnumerable<EegWarning> Warnings(string where, List<Subject> subjects, List<CohortColumn> columns)
    {
        string? kept = columns.Find(column => column.Role == ColumnRole.Group)?.Name;
        Subject[] people = [.. subjects.DistinctBy(subject => subject.Person)];
        foreach (CohortColumn column in columns.Where(column => column is { Role: ColumnRole.Fact, IsStated: false }))
        {
            Subject[][] groups =
            [
                .. people.Where(person => person.Columns.ContainsKey(column.Name))
                    .GroupBy(person => person.Columns[column.Name], StringComparer.OrdinalIgnoreCase)
                    .Where(group => !MissingCodes.IsSure(group.Key))
                    .Select(group => group.ToArray()),
            ];
            Subject[][] shared = Array.FindAll(groups, group => group.Length > 1 && IsParted(group, kept));
            if (shared.Length == 0 || !(NamesKin(column.Name) ? AreMany(groups) : FollowsLabels(column, groups)))
                continue;
            yield return new("ungrouped-column", $"{where}: the column {column.Name} groups the ids as a person or a "
                + $"family would: {Wording.List([.. shared[0].Select(one => one.Person)], 4)} share a value, and "
                + $"{shared.Sum(group => group.Length)} of {people.Length} ids do so. They fall into different folds, "
                + $"which makes the result too good. If it names the person, use {Wording.SubjectOption} "
                + $"\"{column.Name}\"; if relatives, CohortOptions.KeepTogether \"{column.Name}\". "
                + $"Otherwise state its role with {Wording.RolesOption}.");
        }
    }

    private static bool IsParted(Subject[] group, string? kept) => kept is null
        || group.DistinctBy(one => one.Columns.GetValueOrDefault(kept) ?? $"\0{one.Person}").Skip(1).Any();

    private static bool AreMany(Subject[][] groups) =>
        groups.Length >= FewestGroups && groups.Average(group => group.Length) <= LargestUsualGroup;

    private static bool NamesKin(string header)
    {
        string key = Table.Key(header);
        string[] stems = ["family", "fam", "twin", "twinpair", "pair", "sibling", "sibship", "household", "pedigree"];
        bool Names(string stem) => key.StartsWith(stem, StringComparison.Ordinal)
            && key[stem.Length..] is "" or "id" or "no" or "nr" or "number" or "code";
        return Array.Exists(stems, Names) || ColumnWords.MayNamePerson(header) || UsualHeaders.NamesPerson(key)
            || key is "mrn" or "nhsnumber" or "hospitalnumber" or "dob" or "dateofbirth" or "birthdate" or "fid";
    }

    // Under any other name, many small groups that each keep to one class give it away. So does a score that follows
    // from the condition, but its values are measured, and come unequally often.
    private static bool FollowsLabels(CohortColumn column, Subject[][] groups)
    {
        bool IsCode(Subject[] group) => group[0].Columns[column.Name].Count(char.IsAsciiDigit) >= 5
            && double.IsInteger(ColumnValues.NumberIn(group[0].Columns[column.Name]));
        bool areEven = groups.DistinctBy(group => group.Length).Count() == 1;
        bool mayBeIds = column.Type == ColumnType.Category
            || (column.Type == ColumnType.Quantity && (areEven || Array.TrueForAll(groups, IsCode)));
        if (!mayBeIds || !AreMany(groups) || Array.Exists(ColumnWords.Words(column.Name), ColumnWords.IsClinical))
            return false;

        // The chance that every group keeps to one class, if labels were dealt at random.
        Subject[] all = [.. groups.SelectMany(group => group)];
        double[] shares = [.. all.CountBy(one => one.Label ?? "").Select(same => (double)same.Value / all.Length)];
        double chance = groups.Aggregate(1.0, (so, group) => so * shares.Sum(share => Math.Pow(share, group.Length)));
        return chance < Level && Array.TrueForAll(groups, group => group.All(one => one.Label == group[0].Label));
    }
}
