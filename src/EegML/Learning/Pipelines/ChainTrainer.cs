using EegML.Evaluation;
using EegML.Learning;

namespace EegML.Pipelines;

/// <summary>
/// Fits steps and a classifier to the rows of some people, for any labelling of them. It holds no one else's rows, so it
/// cannot learn from a held-out subject. What needs no label is done once, when it is built.
/// </summary>
internal sealed class ChainTrainer
{
    private const int CalibrationFolds = 4;

    private readonly FeatureMatrix[] _people;
    private readonly PersonFacts[]? _facts;
    private readonly IReadOnlyList<string> _names;
    private readonly IReadOnlyList<FeatureStep> _steps;
    private readonly Classifier _classifier;
    private readonly int _classes;
    private readonly FeatureStep[] _labelledSteps;
    private readonly List<FittedStep> _fixedSteps = [];
    private readonly TrainingSet _prepared;

    public ChainTrainer(
        FeatureMatrix[] people,
        IReadOnlyList<string> names,
        IReadOnlyList<FeatureStep> steps,
        Classifier classifier,
        int classes,
        int seed,
        PersonFacts[]? facts = null)
    {
        _facts = facts;
        (_people, _names, _steps, _classifier, _classes) = (people, names, steps, classifier, classes);
        FeatureStep[] all = classifier.Standardize ? [.. steps, new StandardizeStep()] : [.. steps];

        // A stranger's component gets a copy, so that a stray write cannot reach other folds.
        object firstReader = all.Length > 0 ? all[0] : classifier;
        _prepared = Stack(people, names, seed, facts, mayShare: firstReader.GetType().Assembly == GetType().Assembly);
        foreach (FeatureStep step in all.TakeWhile(step => !step.UsesLabels))
        {
            _fixedSteps.Add(step.Fit(_prepared));
            _prepared = _fixedSteps[^1].Apply(_prepared);
        }

        _labelledSteps = all[_fixedSteps.Count..];
    }

    /// <summary>All the people's rows in one set with no labels, each person a group.</summary>
    public static TrainingSet Stack(
        FeatureMatrix[] people, IReadOnlyList<string> names, int seed, PersonFacts[]? facts, bool mayShare = false)
    {
        var rows = FeatureMatrix.Stack(people, names.Count, mayShare);
        var owners = new int[rows.Rows];
        for (int person = 0, row = 0; person < people.Length; row += people[person++].Rows)
            Array.Fill(owners, person, row, people[person].Rows);
        return new(rows, names, new int[rows.Rows], owners, 1, seed)
        {
            Facts = facts is null ? null : Array.ConvertAll(owners, person => facts[person]),
        };
    }

    public FittedChain Fit(Labelling labelling, FitLog log)
    {
        FittedChain chain = FitUncalibrated(labelling, log);
        bool calibrates = _classifier.Calibrate && labelling.FewestGroups(_classes) >= 2;
        return chain with { Slope = calibrates ? FitSlope(labelling, log) : 1 };
    }

    private FittedChain FitUncalibrated(Labelling labelling, FitLog log)
    {
        Labelling byRow = labelling.Select(_prepared.Groups);
        TrainingSet training = _prepared with
        {
            Labels = byRow.Labels,
            Groups = byRow.Groups,
            People = byRow.People,
            ClassCount = _classes,
            Log = log,
        };
        List<FittedStep> steps = [.. _fixedSteps];
        foreach (FeatureStep step in _labelledSteps)
        {
            steps.Add(step.Fit(training));
            training = steps[^1].Apply(training);
        }

        training = training with { BalancedSites = _classifier.BalanceSites };
        return new() { Steps = [.. steps], Classifier = _classifier.Fit(training) };
    }

    private double FitSlope(Labelling labelling, FitLog log)
    {
        int[] folds = Folds.Stratified(labelling.Labels, labelling.Groups, CalibrationFolds, _prepared.Seed);
        var heldOut = new double[_people.Length][];
        for (int fold = 0; fold < CalibrationFolds; fold++)
        {
            (int[] inside, int[] outside) = Folds.Split(folds, fold);
            FeatureMatrix[] insiders = Array.ConvertAll(inside, person => _people[person]);
            PersonFacts[]? facts = _facts is null ? null : Array.ConvertAll(inside, person => _facts[person]);
            int seed = Seeds.For(_prepared.Seed, fold);
            var inner = new ChainTrainer(insiders, _names, _steps, _classifier, _classes, seed, facts);
            FittedChain chain = inner.FitUncalibrated(labelling.Select(inside), log.Inner());
            foreach (int person in outside)
            {
                FittedChain own = _facts is null ? chain : chain.For(_facts[person]);
                heldOut[person] = own.Predict(_people[person], _classes);
            }
        }

        return TemperatureScaling.Fit(heldOut, labelling.Labels, _classifier.Balanced);
    }
}
