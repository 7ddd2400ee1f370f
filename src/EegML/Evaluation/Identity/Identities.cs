using EegML.Data;
using EegML.Extraction;

namespace EegML.Evaluation;

/// <summary>
/// Who is one person: by what the cohort says, by copies of a recording, and by the likeness of their signals. Such
/// subjects form a unit, which no split may divide.
/// </summary>
internal sealed class Identities
{
    private const int MostNamed = 6;
    private const string IfDistinct = "If they are different people, CohortOptions.TrustIds turns this check off.";

    // A chain of likenesses that takes in this much of a cohort is a site or a class, not a person.
    private const double LargestCredibleShare = 1 / 3.0;
    private const int AlwaysCredible = 4;

    // A close set is better evidence than a chain. Up to this size, it need only be under half of the cohort.
    private const int MostInCloseSet = 12;

    private readonly Subject[][] _alike = [];

    // The units as they would be if every likeness were believed.
    private readonly int[] _suspected = [];

    private readonly int[] _families = [];
    private readonly string?[] _sites = [];

    /// <param name="people">Every subject's recordings.</param>
    /// <param name="signatures">
    /// The table of <see cref="SignatureExtractor"/>, or null if no likeness is to be looked for.
    /// </param>
    /// <param name="run">The workers.</param>
    /// <param name="siteColumn">The column of sites, if there is one.</param>
    /// <param name="groupColumn">The column of families, whose likeness is expected and joins nobody.</param>
    public Identities(
        SubjectFeatures[] people, FeatureTable? signatures, RunOptions run, string? siteColumn, string? groupColumn)
    {
        Subject[] subjects = Array.ConvertAll(people, person => person.Subject);
        int[] copies = Duplicates.Units(people);
        var firstOfPerson = new Dictionary<string, int>();
        Units = [.. copies];
        for (int subject = 0; subject < subjects.Length; subject++)
        {
            if (!firstOfPerson.TryAdd(subjects[subject].Person, subject))
                Join(Units, firstOfPerson[subjects[subject].Person], subject);
        }

        Warnings = [.. Duplicates.Warnings(subjects, copies)];
        if (signatures is null)
            return;
        int[] known = [.. Units];
        _suspected = [.. Units];
        _families = SharedValues.Join(Units, subjects, groupColumn);
        _sites = Sites(subjects, siteColumn);
        foreach (int[] cap in SameElectrodes(people))
            JoinAlike(cap, Array.ConvertAll(cap, subject => people[subject]), signatures, run);
        if (!Units.AsSpan().SequenceEqual(known))
            Warnings.Add(Describe(_alike = NewlyJoined(subjects, known, Units)));
        if (!Units.AsSpan().SequenceEqual(_suspected))
            Warnings.Add(DescribeUnjoined(NewlyJoined(subjects, Units, _suspected)));
    }

    /// <summary>For each subject, the index of the first subject in their unit.</summary>
    public int[] Units { get; }

    /// <summary>The sets of ids that their signals' likeness joined.</summary>
    public string[][] Alike => Array.ConvertAll(_alike, unit => Array.ConvertAll(unit, subject => subject.Person));

    public List<EegWarning> Warnings { get; }

    public static void Join(int[] units, int first, int second)
    {
        if (units[first] != units[second])
            units.AsSpan().Replace(Math.Max(units[first], units[second]), Math.Min(units[first], units[second]));
    }

    // A column with one value says nothing of who was recorded together.
    private static string?[] Sites(Subject[] subjects, string? column)
    {
        string?[] sites =
            Array.ConvertAll(subjects, subject => column is null ? null : SharedValues.Only(subject, column));
        return sites.OfType<string>().Distinct().Count() > 1 ? sites : new string?[subjects.Length];
    }

    // Absent electrodes would make everyone under one cap look alike, so each cap is judged apart.
    private static IEnumerable<int[]> SameElectrodes(SubjectFeatures[] people)
    {
        var caps = new Dictionary<string, List<int>>();
        for (int subject = 0; subject < people.Length; subject++)
        {
            IEnumerable<string> absent = people[subject].Recordings.SelectMany(recording => recording.Quality.Absent);
            string cap = string.Join(' ', absent.Distinct());
            caps.TryAdd(cap, []);
            caps[cap].Add(subject);
        }

        return caps.Values.Select(cap => cap.ToArray());
    }

    private void JoinAlike(int[] members, SubjectFeatures[] people, FeatureTable signatures, RunOptions run)
    {
        double[] SignatureOf(int member) => signatures.Rows(people[member]).Values;
        string[] names = Array.ConvertAll(people, person => person.Subject.Person);
        string?[] sites = Array.ConvertAll(members, subject => _sites[subject]);
        int[] known = Array.ConvertAll(members, subject => Units[subject]);
        Likenesses found = SamePerson.Find(SignatureOf, known, names, sites, run);
        void Link(int[] units, IEnumerable<(int First, int Second)> pairs)
        {
            foreach ((int first, int second) in pairs)
            {
                if (_families[members[first]] != _families[members[second]])
                    Join(units, members[first], members[second]);
            }
        }

        Link(_suspected, [.. found.Pairs, .. found.Doubtful, .. found.Close]);
        int[] joined = [.. Units];
        Link(joined, found.Pairs);
        double largest = Math.Max(AlwaysCredible, LargestCredibleShare * Units.Length);
        Adopt(joined, members, largest);

        joined = [.. Units];
        Link(joined, found.Close);

        // Where hardly anyone would be left, the sets may as well be classes of signals with nothing personal in them.
        if (joined.Distinct().Count() >= SamePerson.FewestSubjects)
            Adopt(joined, members, Math.Max(largest, Math.Min(MostInCloseSet, (Units.Length - 1) / 2)));
    }

    // Takes over those of the proposed units that are small enough to be a person.
    private void Adopt(int[] proposed, int[] members, double largest)
    {
        foreach (int subject in members)
        {
            if (proposed[subject] != Units[subject] && proposed.AsSpan().Count(proposed[subject]) <= largest)
                Join(Units, subject, proposed[subject]);
        }
    }

    private static Subject[][] NewlyJoined(Subject[] subjects, int[] before, int[] after) =>
    [
        .. Enumerable.Range(0, subjects.Length).GroupBy(subject => after[subject])
            .Where(unit => unit.Any(subject => before[subject] != unit.Key))
            .Select(unit => unit.Select(subject => subjects[subject]).DistinctBy(one => one.Person).ToArray()),
    ];

    private static string Named(Subject[][] sets)
    {
        static string Ids(Subject[] unit) => Prose.List(unit.Select(subject => subject.Person), MostNamed);
        string more = sets.Length > MostNamed ? $"; and {sets.Length - MostNamed} more such sets" : "";
        return string.Join("; ", sets.Take(MostNamed).Select(Ids)) + more;
    }

    private static EegWarning DescribeUnjoined(Subject[][] sets) => new(
        "possibly-same-person", $"These ids have signals alike enough to be one person's: {Named(sets)}. "
        + "A site or a class could explain that too, so they were not all kept in one fold. "
        + "If a set is one person, the result is too good: give each person one id. " + IfDistinct);

    private static EegWarning Describe(Subject[][] found)
    {
        int mixed = found.Count(unit => unit.DistinctBy(subject => subject.Label).Count() > 1);
        string remedy = mixed == 0
            ? "If so, give each person one id."
            : $"The labels differ within {Prose.Count(mixed, "set")}: check them, "
                + $"or give each person one id and use {Wording.WithinOption}.";
        return new(
            "same-person", $"These ids are very likely one person's, by the likeness of their signals: {Named(found)}. "
            + $"Each set stays in one fold, and counts once in intervals and permutations. {remedy} {IfDistinct}");
    }
}
