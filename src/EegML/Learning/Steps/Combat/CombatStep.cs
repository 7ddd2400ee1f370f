using EegML.Data;
using EegML.Settings;
using EegML.Signals;

namespace EegML.Learning;

/// <summary>
/// ComBat: removes each site's shift and scale of each feature, estimated by parametric empirical Bayes (Johnson et al.
/// 2007; Fortin et al. 2018). Everyone who is scored needs a site, and no label.
/// </summary>
[Component("combat")]
public sealed record CombatStep : FeatureStep
{
    /// <summary>The mean of fewer people would add more noise than it removes.</summary>
    internal const int LeastPeople = 3;

    /// <summary>The cohort's column of sites.</summary>
    public string Site { get; init; } = "site";

    /// <summary>Facts whose effect is kept, such as age where the sites differ in it.</summary>
    public IReadOnlyList<string> Keep { get; init; } = [];

    /// <summary>
    /// Whether the training labels are allowed for where the sites differ in their mix of classes, so that the
    /// condition is not removed with the site.
    /// </summary>
    public bool KeepCondition { get; init; } = true;

    /// <inheritdoc/>
    public override bool UsesLabels => true;

    internal override IEnumerable<string> NeededFacts => [Site, .. Keep];

    /// <inheritdoc/>
    public override FittedStep Fit(TrainingSet training)
    {
        ArgumentNullException.ThrowIfNull(training);
        (TrainingSet people, string[] names, int[] sites) = AtLargeEnoughSites(training);
        FactCoding[] kept = [.. Keep.Select(name => FactCoding.Of(name, people.EveryonesFacts()))];
        double[][] coded = Array.ConvertAll(people.EveryonesFacts(), person => FactCoding.Code(kept, person));
        bool allowsForClass = KeepCondition && ClassEffect.MixDiffers(people, sites);
        FeatureMatrix effects = allowsForClass
            ? ClassEffect.Of(people, sites, coded)
            : new(people.RowCount, people.Features.Columns);
        FeatureMatrix features = Less(people.Features, row => effects[row].ToArray());

        var fit = new LeastSquares(coded, sites);
        var map = new SiteMap
        {
            Column = Site,
            Kept = kept,
            Slopes = fit.Slopes(features),
            Means = features.Moments().Means,
            Unshifted = OftenZero(people.Features),
            Sites = [],
        };
        FeatureMatrix deviations = Less(features, row => map.Expected(coded[row]));
        double[] spread = fit.Residuals(features).Moments().Deviations;
        SiteEffect Estimate(string name, int site)
        {
            int[] rows = [.. Enumerable.Range(0, sites.Length).Where(row => sites[row] == site)];

            // What shrinkage leaves of a site's shift would stand in for the class where their mixes differ.
            FeatureMatrix own = deviations.Select(rows);
            SiteEffect effect = names.Length == 1
                ? SiteEffect.None(spread.Length)
                : SiteEffect.Of(own, map.Means, spread, shrinksShifts: !allowsForClass)
                    .Around(effects.Select(rows).Moments().Means)
                    .Stretching(map.Unshifted, people.Features.Select(rows), own);
            return effect with { Name = name };
        }

        map = map with { Sites = [.. names.Select(Estimate)] };
        int[] controls = people.RowsOf(people.ClassCount - 1);
        FeatureMatrix harmonised = Less(map.Apply(people).Features, row => map.Expected(coded[row]));
        (double[] means, double[] ofControls) = harmonised.Select(controls).Moments();
        return controls.Length < LeastPeople ? map : map with { ControlMeans = means, ControlDeviations = ofControls };
    }

    /// <summary>Whether the other has the same settings, with lists compared by their content.</summary>
    public bool Equals(CombatStep? other) => SettingsEquality.Equal(this, other);

    /// <inheritdoc/>
    public override int GetHashCode() => SettingsEquality.Hash(this);

    internal static FeatureMatrix Less(FeatureMatrix values, Func<int, double[]> amountsOfRow)
    {
        FeatureMatrix rest = values.Select([.. Enumerable.Range(0, values.Rows)]);
        for (int row = 0; row < rest.Rows; row++)
            Vectors.AddScaled(rest[row], amountsOfRow(row), -1);
        return rest;
    }

    private static int[] OftenZero(FeatureMatrix people)
    {
        FeatureMatrix features = people.Transposed();
        bool IsOftenZero(int i) => features[i].Count(0.0) >= LeastPeople && features[i].ToArray().Min() == 0;
        return [.. Enumerable.Range(0, features.Rows).Where(IsOftenZero)];
    }

    // One row a person, as their epochs are not independent.
    private (TrainingSet People, string[] Names, int[] Sites) AtLargeEnoughSites(TrainingSet training)
    {
        TrainingSet people = People.Means(training, training.RowsByFacts());
        string[] cells = Array.ConvertAll(people.EveryonesFacts(), person => person.Category(Site));
        string[] names = Array.FindAll(
            ColumnValues.Distinct(cells), name => cells.Count(cell => PersonFacts.AreSame(cell, name)) >= LeastPeople);
        if (names.Length == 0)
        {
            throw new EegInputException($"No {Site} has {LeastPeople} training people, so none can be harmonised. "
                + "Name a column that many people share.");
        }

        int[] sites = Array.ConvertAll(cells, cell => Array.FindIndex(names, name => PersonFacts.AreSame(cell, name)));
        int[] rows = [.. Enumerable.Range(0, sites.Length).Where(row => sites[row] >= 0)];
        return (people.Select(rows), names, Array.ConvertAll(rows, row => sites[row]));
    }
}
