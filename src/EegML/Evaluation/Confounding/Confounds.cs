using EegML.Data;
using EegML.Extraction;
using EegML.Pipelines;
using EegML.Signals;

namespace EegML.Evaluation;

/// <summary>Tests whether something other than the brain's activity predicts the label on its own.</summary>
internal sealed class Confounds
{
    private const double Level = 0.05;

    // Nobody chose to test the properties of the recordings, so even a lone one needs this much.
    private const double RecordingLevel = 0.01;

    // A confound must also be of use: its balanced accuracy is this many times chance.
    private const double LeastGain = 1.2;

    private readonly Labelling _labelling;
    private readonly List<Finding> _findings = [];
    private readonly List<EegWarning> _unknown = [];

    public Confounds(IReadOnlyList<Fact> facts, Labelling labelling, IReadOnlyList<string> exempt)
    {
        _labelling = labelling;

        // A person counts once in each of their classes, however many ids they have.
        var seen = new HashSet<long>();
        bool IsNew(int subject) => seen.Add(((long)labelling.Groups[subject] << 32) + labelling.Labels[subject]);
        int[] counted = [.. Enumerable.Range(0, labelling.Labels.Length).Where(IsNew)];
        string[] exemptKeys = [.. exempt.Select(Table.Key)];
        foreach (Fact fact in facts)
        {
            if (!exemptKeys.Contains(Table.Key(fact.Name)) && Test(fact, counted) is Finding finding)
                _findings.Add(finding);
        }

        Correct(FactKind.Column);
        Correct(FactKind.Recording);
        foreach (string name in exempt.Where(name => !facts.Any(fact => Table.Key(fact.Name) == Table.Key(name))))
        {
            string nearest = Wording.Nearest(name, [.. facts.Select(fact => RecordingFacts.Shown(fact.Name))]);
            _unknown.Add(
                new("option-ignored", $"'{name}' is exempt as a confound, but nothing has that name. {nearest}"));
        }
    }

    public Baseline[] Baselines => [.. _findings.Select(finding => finding.Baseline)];

    public IEnumerable<EegWarning> Warnings => ConfoundWarnings
        .Of([.. Found.Select(finding => (finding.Baseline, Advice(finding)))])
        .Concat(_unknown);

    private Remedies Remedies { get; init; } = new();

    // The strongest first, and those that follow from the condition last.
    private IEnumerable<Finding> Found => _findings
        .Where(finding => finding.Baseline.IsConfound)
        .OrderBy(finding => finding.Baseline.FollowsCondition)
        .ThenByDescending(finding => finding.Baseline.BalancedAccuracy);

    public static Confounds Of(LabelledCohort cohort, EvaluationSettings settings)
    {
        List<Fact> facts = [.. ColumnFacts.Of(cohort.Features.Cohort, settings)];
        if (cohort.Features.Signatures is FeatureTable signatures)
        {
            facts.AddRange(RecordingFacts.Of(cohort.People, signatures));
            facts.AddRange(RecordingFacts.OfCleaning(cohort.Features.Signals));
        }

        string? sites = SiteFolds.ColumnInUse(cohort.Features.Cohort, settings);
        return new(facts, cohort.Labelling, settings.NotConfounds)
        {
            Remedies = new(sites, LeavesSitesOut: settings.Method == EvaluationMethod.LeaveOneSiteOut),
        };
    }

    /// <summary>For each confound found, the AUC among people who are alike in it.</summary>
    public MatchedAuc[] Matched(HeldOutPipeline pipeline) => [.. Found.Select(found => Pairs(found).Of(pipeline))];

    private MatchedPairs Pairs(Finding found) => new(found.Fact.Name, found.View, _labelling.Labels, _labelling.Groups);

    private string Advice(Finding found) => Remedies.For(found.Fact, Pairs(found).HasOverlap());

    private Finding? Test(Fact fact, int[] counted)
    {
        Finding[] views = [.. fact.Views.Select(view => Test(fact, view, counted)).OfType<Finding>()];
        if (views.Length == 0)
            return null;
        Finding best =
            views.OrderByDescending(view => view.Baseline.IsConfound).ThenBy(view => view.Baseline.P).First();
        double p = Math.Min(1, best.Baseline.P * views.Length);
        bool isConfound = best.Baseline.IsConfound && p < (fact.Kind == FactKind.Recording ? RecordingLevel : Level);
        return best with { Baseline = best.Baseline with { P = p, CorrectedP = p, IsConfound = isConfound } };
    }

    private Finding? Test(Fact fact, FactView view, int[] counted)
    {
        int[] known = Array.FindAll(counted, subject => !double.IsNaN(view.Values[subject]));
        double[] values = Array.ConvertAll(known, subject => view.Values[subject]);
        if (known.Length == 0 || !values.AsSpan().ContainsAnyExcept(values[0]))
            return null;
        int[] present = [.. known.Select(subject => _labelling.Labels[subject]).Distinct().Order()];
        int[] labels = Array.ConvertAll(known, subject => Array.IndexOf(present, _labelling.Labels[subject]));
        var table = new CrossTable(values, labels, view.IsOrdered);
        if (!table.IsTestable)
            return null;

        // In matched groups, leaving a person out tips their own class against them. That is no worse than guessing.
        ConfusionRates rates = ConfusionRates.Of(new HeldOutScores(labels, table.Affinities()).Confusion());
        double chance = 1.0 / present.Length, p = table.P();
        if (rates.BalancedAccuracy < chance)
            rates = rates with { BalancedAccuracy = chance, Accuracy = chance };
        bool isConfound = p < Level && rates.BalancedAccuracy >= LeastGain / present.Length
            && (fact.LeastGap == 0 || MedianGap(values, labels) >= fact.LeastGap);
        int people = known.Select(subject => _labelling.Groups[subject]).Distinct().Count();
        var baseline = new Baseline(fact.Name, people, rates.BalancedAccuracy, rates.Accuracy, p, isConfound);
        return new(fact, view, baseline with { FollowsCondition = fact.FollowsCondition });
    }

    private static double MedianGap(double[] values, int[] labels)
    {
        double Median(int label) =>
            OrderStatistics.LowerMedian([.. values.Where((_, person) => labels[person] == label)]);
        double[] medians = [.. labels.Distinct().Select(Median)];
        return medians.Max() - medians.Min();
    }

    private void Correct(FactKind kind)
    {
        int[] family = [.. Enumerable.Range(0, _findings.Count).Where(i => _findings[i].Fact.Kind == kind)];
        double[] corrected = PairedComparisons.Holm(Array.ConvertAll(family, i => _findings[i].Baseline.P));
        for (int member = 0; member < family.Length; member++)
        {
            Finding finding = _findings[family[member]];
            bool isConfound = finding.Baseline.IsConfound && corrected[member] < Level;
            Baseline baseline = finding.Baseline with { CorrectedP = corrected[member], IsConfound = isConfound };
            _findings[family[member]] = finding with { Baseline = baseline };
        }
    }

    private sealed record Finding(Fact Fact, FactView View, Baseline Baseline);
}
