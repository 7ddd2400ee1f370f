using System.IO.Enumeration;
using EegML.Data.Formats;
using EegML.Data.Formats.Text;

namespace EegML.Data;

/// <summary>Decides which columns of a feature table are the features. It never looks at the labels.</summary>
internal static class FeatureColumns
{
    /// <summary>Among the names that a user gives, this one stands for the columns that are taken by default.</summary>
    private const string Auto = "auto";

    public static bool IsNumber(string cell) => Numbers.TryParseSample(cell, out double value) && !double.IsNaN(value);

    /// <summary>Whether a column is said to be a feature, or else is not named as anything else.</summary>
    public static bool MayBeFeature(CohortColumns columns, int column) =>
        columns.StatedRoleOf(column) is { } role ? role == ColumnRole.Feature : !NamesFact(columns.NameOf(column));

    /// <summary>Whether a header is that of an id, a label, a count of rows or a fact about a person.</summary>
    private static bool NamesFact(string header)
    {
        string key = Table.Key(header);
        bool isBookkeeping = ColumnWords.IsCounter(key) || ColumnWords.IsTrial(key) || key
            is "" or "t" or "time" or "timestamp" or "timestamps" or "stop" or "onset" or "duration" or "window"
            or "y" or "split" or "visit" or "year" or "channel";
        if (isBookkeeping || UsualHeaders.NamesPerson(key) || ColumnWords.IsFact(key)
            || ColumnValues.NamesSite(header))
            return true;

        // Words that run together, as in predefinedlabel and VideoID.
        bool endsInId = header is [.., >= 'a' and <= 'z', 'I', 'D' or 'd'];
        if ((endsInId || key.Contains("label", StringComparison.Ordinal)) && !NamesEeg(header))
            return true;

        // "mean_age" is a fact, but "alpha_score" and "O1.weight" are features.
        static bool MayBeEither(string word) => word is "id" or "idx" or "label" or "class" or "target" or "diagnosis"
            or "group" or "subject" or "patient" or "session" or "epoch" or "trial" or "score" or "start" or "end"
            or "years" or "date" or "site" or "fold" or "weight" or "height";
        return ColumnWords.Words(header)
            .Any(word => MayBeEither(word) ? !NamesEeg(header) : ColumnWords.IsClinical(word));
    }

    /// <summary>The columns of numbers that are features unless the user says otherwise.</summary>
    /// <param name="columns">The table's columns of numbers.</param>
    /// <param name="roles">What is said of them.</param>
    /// <param name="ids">Whose row each is.</param>
    public static List<NumberColumn> Usual(IEnumerable<NumberColumn> columns, CohortColumns roles, List<string> ids)
    {
        List<NumberColumn> usual = [.. columns.Where(column => MayBeFeature(roles, column.Index))];
        var firstRows = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        int[] firstOf = [.. ids.Select((id, row) => firstRows.TryAdd(id, row) ? row : firstRows[id])];

        bool IsGuessed(NumberColumn column) => roles.StatedRoleOf(column.Index) is null;

        // Beside measurements, whole numbers are codes or scales. So is what stays the same over a person's epochs.
        void DropOddOnes(Predicate<NumberColumn> isOdd)
        {
            HashSet<NumberColumn> odd = [.. usual.FindAll(isOdd)];
            if (2 * odd.Count < usual.Count)
                usual.RemoveAll(column => odd.Contains(column) && IsGuessed(column) && !NamesEeg(column.Name));
        }

        bool IsFixed(NumberColumn column) => Enumerable.Range(0, ids.Count)
            .All(row => column.Values[row].Equals(column.Values[firstOf[row]]) || float.IsNaN(column.Values[row]));
        DropOddOnes(column => column.Values.TrueForAll(value => float.IsNaN(value) || float.IsInteger(value)));
        DropOddOnes(IsFixed);
        return usual;
    }

    /// <summary>The columns that the user's names and patterns pick, in the table's order.</summary>
    public static List<NumberColumn> Pick(
        Table table, List<NumberColumn> columns, List<NumberColumn> usual, IReadOnlyList<string> wanted)
    {
        var picked = new HashSet<NumberColumn>(wanted[0].StartsWith('-') ? usual : []);
        foreach (string entry in wanted)
        {
            string pattern = entry.TrimStart('-');
            bool Matches(string name) => name == pattern || FileSystemName.MatchesSimpleExpression(pattern, name);
            List<NumberColumn> matches = entry == Auto ? usual : columns.FindAll(column => Matches(column.Name));

            // A pattern such as * is a way to choose among the features, and must not bring in the ids and ages.
            if (pattern.Contains('*') && matches.Intersect(usual).ToList() is { Count: > 0 } features)
                matches = features;
            if (matches.Count == 0 && !(entry.StartsWith('-') && Array.Exists(table.Header.Cells, Matches)))
            {
                string problem = Array.Exists(table.Header.Cells, Matches)
                    ? $"the column '{pattern}' holds words, ids or labels. A feature must be written as numbers."
                    : $"there is no column '{pattern}'. {Wording.Nearest(pattern, table.Header.Cells)}";
                throw new EegInputException($"{table.Path}: {problem} Check {Wording.FeaturesOption}.");
            }

            if (entry.StartsWith('-'))
                picked.ExceptWith(matches);
            else
                picked.UnionWith(matches);
        }

        return columns.FindAll(picked.Contains);
    }

    private static bool NamesEeg(string header) => ColumnWords.NamesMeasure(header)
        || header.Split('.', '_', '-', ' ', ':').Any(part => Site.TryParse(part, out _));
}
