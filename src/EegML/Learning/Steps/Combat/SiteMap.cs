using EegML.Data;
using EegML.Settings;
using EegML.Signals;

namespace EegML.Learning;

/// <summary>What <see cref="CombatStep"/> learned. It reads no label, in training or after.</summary>
[Component("site-map")]
internal sealed record SiteMap : PersonalStep
{
    public required string Column { get; init; }

    public required FactCoding[] Kept { get; init; }

    /// <summary>By coded fact that is kept, its slope in each feature.</summary>
    public required double[][] Slopes { get; init; }

    public required double[] Means { get; init; }

    public required SiteEffect[] Sites { get; init; }

    /// <summary>
    /// The features that are often 0 and never less, which are only scaled. A shift would give each site a 0 of its
    /// own, by which a tree tells the sites better than before.
    /// </summary>
    public int[] Unshifted { get; init; } = [];

    /// <summary>The site of the reference people, which stands for every site that is not known.</summary>
    public SiteEffect? Local { get; init; }

    /// <summary>How the harmonised training controls deviate from the expected; empty if they were too few.</summary>
    public double[] ControlMeans { get; init; } = [];

    public double[] ControlDeviations { get; init; } = [];

    public override int OutputWidth => Means.Length;

    internal override IEnumerable<string> NeededFacts =>
        Kept.Select(fact => fact.Name).Concat(Local is null ? [Column] : []);

    /// <summary>The warning for the sites that <see cref="UnknownSite"/> gave.</summary>
    public static EegWarning NotHarmonised(IEnumerable<string> sites) => new(
        "site-not-harmonised",
        $"These sites were not harmonised, as training had fewer than {CombatStep.LeastPeople} people of each: "
        + $"{Prose.List(ColumnValues.Distinct(sites))}. Their people's features were left as they are.");

    /// <summary>The person's site if it is left as it is, or else null.</summary>
    public string? UnknownSite(PersonFacts person) => EffectOn(person) is null ? person.Category(Column) : null;

    /// <summary>The features of someone with these kept facts, at no particular site.</summary>
    public double[] Expected(double[] coded)
    {
        double[] expected = LeastSquares.Predict(Slopes, coded, Means.Length);
        Vectors.AddScaled(expected, Means, 1);
        return expected;
    }

    /// <summary>Estimates the local site as what makes its healthy people like the training controls.</summary>
    /// <param name="rows">One row for each healthy person.</param>
    /// <param name="people">Their facts, which need no site.</param>
    public SiteMap WithSite(FeatureMatrix rows, IReadOnlyList<PersonFacts> people)
    {
        if (rows.Rows < CombatStep.LeastPeople || ControlMeans.Length == 0)
        {
            throw new EegInputException($"Harmonising a new {Column} takes {CombatStep.LeastPeople} healthy people "
                + "from it, and as many among those that the model was trained on.");
        }

        FeatureMatrix deviations = CombatStep.Less(rows, row => Expected(FactCoding.Code(Kept, people[row])));
        deviations = CombatStep.Less(deviations, _ => ControlMeans);
        SiteEffect local = SiteEffect.Of(deviations, Means, ControlDeviations, shrinksShifts: true);
        return this with { Local = local.Around(ControlMeans).Stretching(Unshifted, rows, deviations) };
    }

    internal override FittedStep For(PersonFacts person)
    {
        double[] expected = Expected(FactCoding.Code(Kept, person));
        SiteEffect effect = (EffectOn(person) ?? SiteEffect.None(Means.Length)).Around(expected);
        foreach (int feature in Unshifted)
            effect.Shifts[feature] = 0;
        return new Scaling { Means = effect.Shifts, Scales = effect.Scales };
    }

    internal override bool Takes(int width) =>
        Means.Length == width && FactCoding.Fit(Kept, Slopes, width)
        && Array.TrueForAll(Sites, site => site.Takes(width)) && Local?.Takes(width) != false
        && Array.TrueForAll(Unshifted, feature => feature >= 0 && feature < width)
        && ControlMeans.Length == ControlDeviations.Length
        && (ControlMeans.Length == 0 || ControlMeans.Length == width);

    private SiteEffect? EffectOn(PersonFacts person)
    {
        if (Local is not null && person.Find(Column).Length == 0)
            return Local;
        string site = person.Category(Column);
        return Array.Find(Sites, known => PersonFacts.AreSame(known.Name, site)) ?? Local;
    }
}
