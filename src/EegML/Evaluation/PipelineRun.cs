using System.Diagnostics;
using EegML.Data;
using EegML.Extraction;
using EegML.Learning;
using EegML.Pipelines;

namespace EegML.Evaluation;

/// <summary>One fold's fit with the true labels, for those who want more from it than its predictions.</summary>
internal sealed record FoldFit(PipelineRun Run, int Repeat, int Fold, int[] Training, int[] HeldOut, FittedPipeline Fitted, FitLog Log);

/// <summary>The cross-validation of one pipeline. Its folds may run in any order, on any threads.</summary>
internal sealed class PipelineRun
{
    // Indexed by repeat (or permutation), then case, then class.
    private readonly double[][][] _heldOut;
    private readonly double[][][] _permutedHeldOut;
    private readonly Labelling[] _permutations;
    private readonly List<(string Setting, string Value)> _choices = [];
    private readonly int _classes;
    private readonly int _seed;

    public PipelineRun(string name, Learner learner, SplitPlan split, Labelling[] permutations, int classes, int seed)
    {
        (Name, Learner, Split, _permutations, _classes, _seed) = (name, learner, split, permutations, classes, seed);
        _heldOut = [.. split.Repeats.Select(_ => new double[split.Cases.Length][])];
        _permutedHeldOut = [.. permutations.Select(_ => new double[split.Cases.Length][])];
    }

    public string Name { get; }

    public Learner Learner { get; }

    public SplitPlan Split { get; }

    public bool Leaks => Split.Cases[0].Epoch is not null;

    /// <summary>The time of all folds with the true labels, on one core.</summary>
    public double FitSeconds { get; private set; }

    public void RunFold(int repeat, int fold, Action<FoldFit>? observe, Action afterFit)
    {
        try
        {
            (int[] training, int[] heldOut) = Folds.Split(Split.Repeats[repeat], fold);
            long start = Stopwatch.GetTimestamp();
            Trainer trainer = Learner.Prepare(Array.ConvertAll(training, i => Split.Cases[i]), _classes, Seeds.For(Seeds.For(_seed, repeat), fold));
            var rows = new Dictionary<FeatureTable, FeatureMatrix[]>();
            var log = new FitLog();
            FittedPipeline fitted = trainer(Split.Labelling.Select(training), log);
            Predict(fitted, heldOut, rows, _heldOut[repeat]);
            lock (_choices)
            {
                _choices.AddRange(log.Choices);
                FitSeconds += Stopwatch.GetElapsedTime(start).TotalSeconds;
            }

            observe?.Invoke(new(this, repeat, fold, training, heldOut, fitted, log));
            afterFit();
            for (int i = 0; repeat == 0 && i < _permutations.Length; i++)
            {
                Predict(trainer(_permutations[i].Select(training), new()), heldOut, rows, _permutedHeldOut[i]);
                afterFit();
            }
        }
        catch (EegInputException error)
        {
            throw new EegInputException($"Pipeline '{Name}': {error.Message}", error);
        }
    }

    public long FitCount() => Split.Repeats.Sum(folds => folds.Max() + 1L) + (Split.Repeats[0].Max() + 1L) * _permutations.Length;

    /// <summary>By repeat, each subject's probabilities: in the leaky split, the mean over their epochs.</summary>
    public double[][][] SubjectProbabilities() => !Leaks ? _heldOut : Array.ConvertAll(_heldOut, repeat => Enumerable.Range(0, repeat.Length)
        .GroupBy(i => Split.Cases[i].Subject, (_, own) =>
            Enumerable.Range(0, _classes).Select(label => own.Average(i => repeat[i][label])).ToArray()).ToArray());

    public PipelineResult Complete(PipelineResult result)
    {
        // The permutations ran on the first repeat's folds, so that repeat is what they are compared with.
        var first = new HeldOutScores(Split.Labelling.Labels, _heldOut[0]);
        HeldOutScores[] permuted = [.. _permutations.Select((labelling, i) => new HeldOutScores(labelling.Labels, _permutedHeldOut[i]))];
        return Permutations.Test(result, first, permuted) with
        {
            Leaks = Leaks,
            RepeatBalancedAccuracies = _heldOut.Length == 1
                ? []
                : [.. _heldOut.Select(repeat => new HeldOutScores(Split.Labelling.Labels, repeat).BalancedAccuracy())],
            Choices =
            [
                .. _choices.GroupBy(choice => choice, (choice, same) => new ChoiceCount(choice.Setting, choice.Value, same.Count()))
                    .OrderBy(choice => choice.Setting, StringComparer.Ordinal)
                    .ThenByDescending(choice => choice.Folds)
                    .ThenBy(choice => choice.Value, StringComparer.Ordinal),
            ],
        };
    }

    private void Predict(FittedPipeline fitted, int[] heldOut, Dictionary<FeatureTable, FeatureMatrix[]> rows, double[][] destination)
    {
        for (int i = 0; i < heldOut.Length; i++)
        {
            double[] probabilities = destination[heldOut[i]] = fitted.Predict(table =>
                (rows.TryGetValue(table, out FeatureMatrix[]? all)
                    ? all
                    : rows[table] = Array.ConvertAll(heldOut, one => Split.Cases[one].Rows(table)))[i]);
            if (double.IsNaN(probabilities[0]))
                throw new EegInputException(
                    "a probability is not a number. Check the features for extreme values with 'eegml features', or standardize them.");
        }
    }
}
