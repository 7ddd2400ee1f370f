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

    public void RunFold(int repeat, int fold, Action<FoldFit>? observe, Action afterFit, FitLog log)
    {
        try
        {
            (int[] training, int[] heldOut) = Folds.Split(Split.Repeats[repeat], fold);
            var heldOutRows = new HeldOutRows(Split, heldOut);
            int seed = Seeds.For(Seeds.For(_seed, repeat), fold);

            long start = Stopwatch.GetTimestamp();
            Trainer trainer = Learner.Prepare(Array.ConvertAll(training, i => Split.Cases[i]), _classes, seed);
            FittedPipeline fitted = trainer(Split.Labelling.Select(training), log);
            heldOutRows.Predict(fitted, _heldOut[repeat]);
            lock (_choices)
            {
                _choices.AddRange(log.Choices);
                FitSeconds += Stopwatch.GetElapsedTime(start).TotalSeconds;
            }

            observe?.Invoke(new(this, repeat, fold, training, heldOut, fitted, log));
            afterFit();
            for (int i = 0; repeat == 0 && i < _permutations.Length; i++)
            {
                heldOutRows.Predict(trainer(_permutations[i].Select(training), log.Inner()), _permutedHeldOut[i]);
                afterFit();
            }
        }
        catch (EegInputException error)
        {
            throw new EegInputException($"Pipeline '{Name}': {error.Message}", error);
        }
    }

    public long FitCount()
    {
        long withTrueLabels = Split.Repeats.Sum(folds => folds.Max() + 1L);
        long forEachPermutation = Split.Repeats[0].Max() + 1L;
        return withTrueLabels + forEachPermutation * _permutations.Length;
    }

    /// <summary>By repeat, each subject's probabilities: in the leaky split, the mean over their epochs.</summary>
    public double[][][] SubjectProbabilities() => Leaks ? Array.ConvertAll(_heldOut, MeanOfEachSubject) : _heldOut;

    public PipelineResult Complete(PipelineResult result)
    {
        HeldOutScores[] repeats = [.. _heldOut.Select(repeat => new HeldOutScores(Split.Labelling.Labels, repeat))];
        HeldOutScores[] permuted =
            [.. _permutations.Select((labelling, i) => new HeldOutScores(labelling.Labels, _permutedHeldOut[i]))];

        // The permutations ran on the first repeat's folds, so that repeat is what they are compared with.
        return Permutations.Test(result, repeats[0], permuted) with
        {
            Leaks = Leaks,
            RepeatBalancedAccuracies = repeats.Length == 1 ? [] : [.. repeats.Select(one => one.BalancedAccuracy())],
            Choices = CountChoices(),
        };
    }

    private ChoiceCount[] CountChoices() =>
    [
        .. _choices.GroupBy(choice => choice)
            .Select(same => new ChoiceCount(same.Key.Setting, same.Key.Value, same.Count()))
            .OrderBy(choice => choice.Setting, StringComparer.Ordinal)
            .ThenByDescending(choice => choice.Folds)
            .ThenBy(choice => choice.Value, StringComparer.Ordinal),
    ];

    private double[][] MeanOfEachSubject(double[][] epochs)
    {
        double[] Mean(IEnumerable<int> own) =>
            [.. Enumerable.Range(0, _classes).Select(label => own.Average(epoch => epochs[epoch][label]))];
        return [.. Enumerable.Range(0, epochs.Length).GroupBy(epoch => Split.Cases[epoch].Subject).Select(Mean)];
    }

    /// <summary>The rows of one fold's held-out cases. They are made once, as each permutation scores them.</summary>
    private sealed class HeldOutRows(SplitPlan split, int[] cases)
    {
        private readonly Dictionary<FeatureTable, FeatureMatrix[]> _byTable = [];

        /// <summary>Writes each case's probabilities at its place among all the cases.</summary>
        public void Predict(FittedPipeline fitted, double[][] destination)
        {
            for (int i = 0; i < cases.Length; i++)
            {
                double[] probabilities = fitted.Predict(table => In(table)[i]);
                if (double.IsNaN(probabilities[0]))
                {
                    throw new EegInputException("a probability is not a number. "
                        + "Check the features for extreme values with Experiment.ExportFeatures, or standardize them.");
                }

                destination[cases[i]] = probabilities;
            }
        }

        private FeatureMatrix[] In(FeatureTable table)
        {
            if (!_byTable.TryGetValue(table, out FeatureMatrix[]? rows))
                _byTable[table] = rows = Array.ConvertAll(cases, one => split.Cases[one].Rows(table));
            return rows;
        }
    }
}
