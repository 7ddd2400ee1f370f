using EegML.Data;
using EegML.Evaluation;
using EegML.Models;

namespace EegML.Studies.Reports;

/// <summary>The subjects' ages, sexes and sites, as far as the cohort gives them.</summary>
internal sealed class Demographics
{
    private const int FewestForThreeAgeGroups = 90;

    // In years, or NaN.
    private readonly double[] _ages;
    private readonly PeopleGroup[] _sites;

    public Demographics(Cohort cohort)
    {
        // Forms write 0 for an age that nobody asked.
        _ages = MissingCodes.Without(
            [.. cohort.Subjects.Select(one => AgeRange.AgeOf(one) is > 0 and double age ? age : double.NaN)]);
        PeopleGroup[] By(string? column) =>
            column is not null && PeopleGroup.ByColumn(cohort.Subjects, column) is [{ Name: not null }, ..] groups
                ? groups
                : [];
        IEnumerable<CohortColumn> facts = cohort.Columns.Where(column => column.Role == ColumnRole.Fact);
        Sexes = facts.Where(column => NamesSex(column.Name)).Select(column => By(column.Name))
            .FirstOrDefault(groups => groups.Length > 0, []);
        _sites = By(cohort.SiteColumn);
        AgeGroups = ByAge();
    }

    public PeopleGroup[] Sexes { get; }

    /// <summary>Halves or thirds of the cohort, cut at round ages. Labels and scores play no part.</summary>
    public PeopleGroup[] AgeGroups { get; }

    public bool HasAges => Array.Exists(_ages, double.IsFinite);

    public bool IsEmpty => !HasAges && Sexes.Length + _sites.Length == 0;

    /// <summary>A column for each class.</summary>
    public TextTable Describe(IReadOnlyList<string> classes, int[] labels)
    {
        int[][] members = [.. classes.Select((_, label) => Where(one => labels[one] == label))];
        List<string[]> rows = [];
        void Add(string name, Func<int[], string> cell) => rows.Add([name, .. members.Select(cell)]);
        void AddCount(string name, int[] subjects) => Add(name, own =>
        {
            int count = own.Intersect(subjects).Count();
            return $"{count} ({Prose.Number(100.0 * count / own.Length, "0")}%)";
        });
        double[] Known(int[] own) => [.. own.Select(one => _ages[one]).Where(double.IsFinite)];

        Add("People", own => Prose.Number(own.Length));
        if (HasAges)
        {
            Add("Age in years, mean (SD)", own => MeanAndSpread(Known(own)));
            Add("Age range", own => Known(own) is [_, ..] ages ? $"{Years(ages.Min())} to {Years(ages.Max())}" : "-");
            if (Where(one => double.IsNaN(_ages[one])) is [_, ..] unknown)
                AddCount("Age not known", unknown);
        }

        foreach (PeopleGroup sex in Sexes)
            AddCount($"Sex {sex.Name ?? "not known"}", sex.Members);
        foreach (PeopleGroup site in _sites)
            AddCount($"Site {site.Name ?? "not known"}", site.Members);
        return new(["", .. classes], rows);
    }

    private static bool NamesSex(string header)
    {
        string[] words = Data.Formats.Text.ColumnWords.Words(header);
        string[] named = [.. words.SkipWhile(word => word is "patient" or "subject" or "participant" or "biological")];
        return named is ["sex" or "gender" or "geschlecht" or "sexo" or "sexe"]
            or ["sex" or "gender", "at" or "code" or "m" or "f" or "male" or "female" or "0" or "1", ..];
    }

    private static string Years(double age) => Prose.Number(age, "0.#");

    private static string MeanAndSpread(double[] ages)
    {
        if (ages.Length < 2)
            return ages is [double only] ? Years(only) : "-";
        double mean = ages.Average();
        double spread = Math.Sqrt(ages.Sum(age => (age - mean) * (age - mean)) / (ages.Length - 1));
        return $"{Prose.Number(mean, "0.0")} ({Prose.Number(spread, "0.0")})";
    }

    private int[] Where(Func<int, bool> holds) => [.. Enumerable.Range(0, _ages.Length).Where(holds)];

    private PeopleGroup[] ByAge()
    {
        double[] known = [.. _ages.Where(double.IsFinite).Order()];
        if (known.Length == 0)
            return [];
        int parts = known.Length < FewestForThreeAgeGroups ? 2 : 3;
        double[] cuts =
        [
            .. Enumerable.Range(1, parts - 1).Select(part => known[part * known.Length / parts])
                .Select(age => Math.Round(age, age < 5 ? 1 : 0))
                .Where(cut => cut > known[0] && cut <= known[^1])
                .Distinct(),
        ];
        if (cuts.Length == 0)
            return [];
        string? Name(int band) => band > cuts.Length ? null
            : band == 0 ? $"under {Years(cuts[0])}"
            : band == cuts.Length ? $"{Years(cuts[^1])} and over"
            : $"{Years(cuts[band - 1])} to under {Years(cuts[band])}";
        int BandOf(int one) => double.IsNaN(_ages[one]) ? cuts.Length + 1 : cuts.Count(cut => _ages[one] >= cut);
        IEnumerable<IGrouping<int, int>> bands = Enumerable.Range(0, _ages.Length).GroupBy(BandOf);
        return [.. bands.OrderBy(band => band.Key).Select(band => new PeopleGroup(Name(band.Key), [.. band]))];
    }
}
