using EegML.Data;
using EegML.Evaluation;
using EegML.Extraction;
using EegML.Learning;

namespace EegML.Pipelines;

/// <summary>Chooses among candidates by an inner subject-wise cross-validation of the training people, and fits the winner to all of them.</summary>
internal sealed class ChoiceLearner((IReadOnlyList<(string Setting, string Value)> Choices, Learner Learner)[] candidates) : Learner
{
    private const int InnerFolds = 5;

    public override IEnumerable<FeatureTable> Tables => candidates.SelectMany(candidate => candidate.Learner.Tables);

    public override bool Chooses => true;

    /// <summary>The nested choice among whole pipelines.</summary>
    public static ChoiceLearner Among(IEnumerable<(string Name, Learner Learner)> pipelines) =>
        new([.. pipelines.Select(pipeline => ((IReadOnlyList<(string, string)>)[("pipeline", pipeline.Name)], pipeline.Learner))]);

    public override Trainer Prepare(Case[] training, int classes, int seed) => (labelling, log) =>
    {
        if (labelling.FewestGroups(classes) < 2)
            throw new EegInputException(
                "A grid or a nested choice needs two people of each class in every training fold, who are not kept "
                + "together. Add people, or fix the settings.");
        int[] folds = Folds.Stratified(labelling.Labels, labelling.Groups, InnerFolds, seed);
        int best = 0;
        (double, double) bestScore = (-1, -1);
        for (int i = 0; i < candidates.Length; i++)
        {
            double[][] heldOut =
                InnerPredictions(candidates[i].Learner, training, labelling, folds, classes, seed, log);
            var scores = new HeldOutScores(labelling.Labels, heldOut);

            // Balanced accuracy decides, then AUC, then the order given.
            (double, double) score = (Math.Round(scores.BalancedAccuracy(), 12), Math.Round(scores.Auc(), 12));
            if (score.CompareTo(bestScore) > 0)
                (best, bestScore) = (i, score);
        }

        log.Choices.AddRange(candidates[best].Choices);
        return candidates[best].Learner.Prepare(training, classes, seed)(labelling, log);
    };

    private static double[][] InnerPredictions(
        Learner learner, Case[] cases, Labelling labelling, int[] folds, int classes, int seed, FitLog log)
    {
        var probabilities = new double[cases.Length][];
        for (int fold = 0, last = folds.Max(); fold <= last; fold++)
        {
            (int[] inside, int[] outside) = Folds.Split(folds, fold);
            Trainer train = learner.Prepare(Array.ConvertAll(inside, i => cases[i]), classes, Seeds.For(seed, fold));
            FittedPipeline fitted = train(labelling.Select(inside), log.Inner());
            foreach (int i in outside)
                probabilities[i] = fitted.Predict(cases[i]);
        }

        return probabilities;
    }
}
