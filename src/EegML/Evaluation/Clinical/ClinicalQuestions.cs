using EegML.Data;
using EegML.Extraction;
using EegML.Learning;
using EegML.Pipelines;

namespace EegML.Evaluation;

/// <summary>What one training set gives for the <see cref="ClinicalQuestions"/>. What was not asked is null.</summary>
/// <param name="FactsAlone">The regression on the facts.</param>
/// <param name="Combined">The regression on the facts and the EEG's log-odds.</param>
/// <param name="Limit">The limit of the EEG's log-odds.</param>
/// <param name="CombinedLimit">The limit of the combined log-odds.</param>
internal sealed record ClinicalFit(
    FactModel? FactsAlone, FactModel? Combined, DecisionLimit? Limit, DecisionLimit? CombinedLimit);

/// <summary>The questions that are answered from inner held-out scores of the training people.</summary>
/// <param name="Facts">The columns that the EEG is added to, or none.</param>
/// <param name="Target">What the limit is to reach, if there is one.</param>
internal sealed record ClinicalQuestions(IReadOnlyList<string> Facts, LimitTarget? Target)
{
    // A column with more categories than this, and about one for each person, is a name or a note.
    private const int FewCategories = 10;

    public static ClinicalQuestions None { get; } = new([], null);

    public bool AreAsked => Facts.Count > 0 || Target is not null;

    /// <summary>Refuses, before the long work, a cohort that cannot answer them.</summary>
    public void Require(Cohort cohort)
    {
        if (!AreAsked || cohort.Faults.Count > 0)
            return;
        RequireTwoClasses(cohort, Facts.Count > 0 ? "Added value" : "A limit");
        foreach (string name in Facts)
            RequireFact(name, cohort);
    }

    public static void RequireTwoClasses(Cohort cohort, string what)
    {
        if (cohort.Classes.Count > 2)
        {
            throw new EegInputException($"{cohort.Path}: {what} needs two classes, and the cohort has "
                + $"{Prose.List(cohort.Classes)}. Name two with {Wording.ClassesOption}.");
        }
    }

    /// <summary>How many people lack each fact.</summary>
    public Dictionary<string, int> Missing(Cohort cohort)
    {
        PersonFacts[] people = Everyone(cohort);
        int Lacking(FactCoding fact) =>
            cohort.Subjects.Where((_, i) => !fact.Knows(people[i])).DistinctBy(subject => subject.Person).Count();
        return Facts.ToDictionary(name => name, name => Lacking(FactCoding.OfKnown(name, people)));
    }

    public IEnumerable<EegWarning> Warnings(LabelledCohort cohort)
    {
        Dictionary<string, int> missing = Missing(cohort.Features.Cohort);
        string[] gaps = [.. missing.Where(fact => fact.Value > 0).Select(fact => $"{fact.Key} for {fact.Value}")];
        if (gaps.Length > 0)
        {
            yield return new(FactModel.ImputedCode, $"Some people lack a fact ({Prose.List(gaps)}), and were given the "
                + "training people's mean. The EEG can stand in for a missing fact, and then seems to add more.");
        }

        if (Target is not null && cohort.ClassSizes[Target.Class] < Target.FewestPeople)
        {
            yield return new("limit-from-few", $"A limit for {Target.Describe()} takes at least {Target.FewestPeople} "
                + $"people of class {cohort.Classes[Target.Class]}, and there are {cohort.ClassSizes[Target.Class]}. "
                + "It was placed beyond them all, as if their scores were normal, and may be far off.");
        }
    }

    /// <summary>Reads nothing but the cases of the plan.</summary>
    /// <param name="learner">The pipeline.</param>
    /// <param name="inner">The training cases, in the folds of <see cref="SplitPlan.Inner"/>.</param>
    /// <param name="seed">The source of all randomness.</param>
    /// <param name="log">For cancellation.</param>
    public ClinicalFit Fit(Learner learner, SplitPlan inner, int seed, FitLog log)
    {
        Labelling labelling = inner.Labelling;
        double[] eeg = HeldOut(inner, (training, fold) =>
        {
            log.Cancellation.ThrowIfCancellationRequested();
            Case[] cases = Array.ConvertAll(training, i => inner.Cases[i]);
            Trainer trainer = learner.Prepare(cases, classes: 2, Seeds.For(seed, fold));
            FittedPipeline fitted = trainer(labelling.Select(training), log.Inner());
            return one => DecisionLimit.LogOddsOf(fitted.Predict(inner.Cases[one]));
        });
        DecisionLimit? limit = Target?.Choose(eeg, labelling.Labels);
        if (Facts.Count == 0)
            return new(null, null, limit, null);

        FeatureTable table = learner.Tables.First();
        PersonFacts[] known = Array.ConvertAll(inner.Cases, one => one.Facts(table));
        FactCoding[] facts = [.. Facts.Select(name => FactCoding.OfKnown(name, known))];
        double[][] people = Array.ConvertAll(known, person => FactModel.Code(facts, person));
        FactModel combined = FactModel.Fit(facts, people, eeg, labelling);

        // The regression flatters its own people, and those of the smaller inner folds scatter more than it does. So
        // its limit rests on the mean of the two scores, much as the .632 estimate does (Efron 1983).
        double Between(double heldOut, int one) => (heldOut + combined.LogOdds(people[one], eeg[one])) / 2;
        DecisionLimit? combinedLimit = Target?.Choose([.. HeldOut(inner, Combine).Select(Between)], labelling.Labels);
        return new(FactModel.Fit(facts, people, null, labelling), combined, limit, combinedLimit);

        Func<int, double> Combine(int[] training, int fold)
        {
            T[] Of<T>(T[] values) => Array.ConvertAll(training, i => values[i]);
            FactModel model = FactModel.Fit(facts, Of(people), Of(eeg), labelling.Select(training));
            return one => model.LogOdds(people[one], eeg[one]);
        }
    }

    private static double[] HeldOut(SplitPlan plan, Func<int[], int, Func<int, double>> fit)
    {
        var scores = new double[plan.Cases.Length];
        foreach (int fold in plan.Repeats[0].Distinct())
        {
            (int[] training, int[] heldOut) = plan.Split(0, fold);
            Func<int, double> score = fit(training, fold);
            foreach (int one in heldOut)
                scores[one] = score(one);
        }

        return Array.TrueForAll(scores, double.IsFinite)
            ? scores
            : throw new EegInputException("A probability in an inner fold is not a number. "
                + "Check the features for extreme values with Experiment.ExportFeatures, or standardize them.");
    }

    private static PersonFacts[] Everyone(Cohort cohort) =>
        [.. cohort.Subjects.Select(subject => PersonFacts.Of(subject, null, cohort.Columns))];

    private static void RequireFact(string name, Cohort cohort)
    {
        EegInputException Fault(string problem) => new($"{cohort.Table ?? cohort.Path}: '{name}' {problem}");
        ColumnRole? role = PersonFacts.Named(cohort.Columns, name)?.Role;
        if (role == ColumnRole.Label)
            throw Fault("is the label, so the EEG cannot be added to it. Name other facts.");
        if (role == ColumnRole.Feature)
            throw Fault("is one of the features. To add the others to it, name just them with CohortOptions.Features.");

        SplitPlan.FindColumn(cohort, name);
        PersonFacts[] people = Everyone(cohort);
        FactCoding fact = FactCoding.OfKnown(name, people);
        if (!Array.Exists(people, fact.Knows))
            throw Fault("has one known value for nobody. Fill it in, or name other facts.");
        if (fact.Categories.Length > Math.Max(FewCategories, people.Length / 2))
        {
            throw Fault($"holds {fact.Categories.Length} different texts, too many to learn from. "
                + "Give it as a number or as a few categories.");
        }
    }
}
