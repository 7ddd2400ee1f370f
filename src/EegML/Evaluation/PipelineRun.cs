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
    // A smaller loss of AUC to pooling is not worth fitting every fold again.
    private const double MaterialLoss = 0.015;

    // Among so few, dropping someone at random moves a fold more than a usual lean does. Only a loss as large as the
    // AUC's standard error there is worth that.
    private const int FewPeople = 16;
    private const double MaterialLossAmongFew = 0.17;

    // Among so many folds, neighbours share nearly all of their training cases, and so can share a start.
    private const int ManyFolds = 300;
    private const int FoldsOfOneStart = 12;

    // Indexed by repeat (or permutation), then case, then class.
    private readonly double[][][] _heldOut;
    private readonly double[][][] _permutedHeldOut;
    private readonly Labelling[] _permutations;
    private readonly List<(string Setting, string Value)> _choices = [];
    private readonly HashSet<string> _unknownSites = [];
    private readonly int _classes;
    private readonly int _seed;

    // Set in a run with the same mix in every fold: that mix, and the run that it replaces.
    private (TrainingMix Mix, PipelineRun Plain)? _levelled;
    private ScoreDrift? _drift;

    public PipelineRun(string name, Learner learner, SplitPlan split, Labelling[] permutations, int classes, int seed)
    {
        (Name, Learner, Split, _classes, _seed) = (name, learner, split, classes, seed);
        int[] subjects = Array.ConvertAll(split.Cases, one => one.Subject);
        _permutations = Array.ConvertAll(permutations, bySubject => bySubject.Select(subjects));
        _heldOut = [.. split.Repeats.Select(_ => new double[split.Cases.Length][])];
        _permutedHeldOut = [.. permutations.Select(_ => new double[split.Cases.Length][])];
    }

    public string Name { get; }

    public Learner Learner { get; }

    public SplitPlan Split { get; }

    public bool Leaks => Split.Cases[0].Epoch is not null;

    /// <summary>The time of all folds with the true labels, on one core.</summary>
    public double FitSeconds { get; private set; }

    /// <summary>The sites of held-out people that their fold could not harmonise.</summary>
    public IEnumerable<string> UnknownSites => _unknownSites;

    /// <summary>Whether every training fold was cut to the same number of each class.</summary>
    public bool HasSameMix => _levelled is not null;

    /// <summary>Whether the folds' models are probed, so that <see cref="IsBiasedByPooling"/> can answer.</summary>
    public bool MeasuresDrift
    {
        get => _drift is not null;
        init => _drift = value ? new(Split, _classes) : null;
    }

    /// <summary>Whether the finished folds' models lean against their held-out classes enough to matter.</summary>
    public bool IsBiasedByPooling() =>
        _drift?.LostAuc(_heldOut) > (Split.Cases.Length < FewPeople ? MaterialLossAmongFew : MaterialLoss);

    /// <summary>A new run with the same mix of classes in every training fold, or null if this one has that.</summary>
    public PipelineRun? WithSameMix() => new TrainingMix(Split, _classes) is { Varies: true } mix
        ? new(Name, Learner, Split, [], _classes, _seed) { _levelled = (mix, this) }
        : null;

    /// <summary>The cases that a fold is fitted to, and its seed.</summary>
    public (int[] Training, int Seed) TrainingOf(int repeat, int fold)
    {
        int[] training = Split.Split(repeat, fold).Training;
        int seed = Seeds.For(Seeds.For(_seed, repeat), fold);
        return (_levelled?.Mix.Level(training, seed) ?? training, seed);
    }

    /// <summary>A case's held-out probabilities, once its fold has run.</summary>
    public double[] Of(int repeat, int one) => _heldOut[repeat][one];

    /// <summary>A repeat's folds, in sets that share a start.</summary>
    public IEnumerable<int[]> Neighbours(int repeat)
    {
        int count = Split.Repeats[repeat].Max() + 1;
        return Enumerable.Range(0, count).Chunk(count < ManyFolds ? 1 : FoldsOfOneStart);
    }

    /// <summary>The ends of fits to the cases that all of these folds train on, and so none tests.</summary>
    public Dictionary<Learner, LogisticStart>? Starts(int repeat, int[] folds, CancellationToken cancellation)
    {
        if (folds.Length == 1)
            return null;
        int[] common = folds.Select(fold => Split.Split(repeat, fold).Training)
            .Aggregate((some, others) => [.. some.Intersect(others)]);
        if (!CanLearnFrom(common))
            return null;
        Dictionary<Learner, LogisticStart> starts = [];
        Case[] cases = Array.ConvertAll(common, i => Split.Cases[i]);
        var log = new FitLog { Cancellation = cancellation };
        Learner.AddStarts(starts, cases, Split.Labelling.Select(common), _classes, log);
        return starts;
    }

    public void RunFold(int repeat, int fold, Action<FoldFit>? observe, Action afterFit, FitLog log)
    {
        try
        {
            (int[] training, int seed) = TrainingOf(repeat, fold);
            int[] heldOut = Folds.Split(Split.Repeats[repeat], fold).HeldOut;
            var heldOutRows = new HeldOutRows(Split, heldOut);

            long start = Stopwatch.GetTimestamp();
            Trainer trainer = Learner.Prepare(Array.ConvertAll(training, i => Split.Cases[i]), _classes, seed);
            FittedPipeline fitted = trainer(Split.Labelling.Select(training), log);
            heldOutRows.Predict(fitted, _heldOut[repeat]);
            lock (_choices)
            {
                _choices.AddRange(log.Choices);
                _unknownSites.UnionWith(heldOut.SelectMany(one => fitted.UnknownSites(Split.Cases[one])));
                FitSeconds += Stopwatch.GetElapsedTime(start).TotalSeconds;
            }

            _drift?.Probe(fitted, repeat, heldOut);
            observe?.Invoke(new(this, repeat, fold, training, heldOut, fitted, log));
            afterFit();
            for (int i = 0; repeat == 0 && i < _permutations.Length; i++)
            {
                var permuted = new FitLog { Cancellation = log.Cancellation, IsPermuted = true };
                heldOutRows.Predict(trainer(_permutations[i].Select(training), permuted), _permutedHeldOut[i]);
                afterFit();
            }
        }
        catch (EegInputException error)
        {
            throw new EegInputException($"Pipeline '{Name}': {error.Message}", error);
        }
    }

    /// <summary>Scores the subjects on other folds. The split's cases must be whole subjects.</summary>
    /// <param name="folds">Each subject's fold, or -1 for one who only trains.</param>
    /// <param name="options">Threads and cancellation.</param>
    /// <returns>Each subject's probabilities. They are null in a fold that leaves too few to train on.</returns>
    public double[]?[] ScoreOn(int[] folds, RunOptions options)
    {
        var probabilities = new double[folds.Length][];
        options.Map("Allowing for a confound", folds.Max() + 1, fold =>
        {
            (int[] training, int[] heldOut) = Folds.Split(folds, fold);
            Labelling labelling = Split.Labelling.Select(training);
            if (!CanLearnFrom(training))
                return fold;
            Case[] cases = Array.ConvertAll(training, i => Split.Cases[i]);
            Trainer trainer = Learner.Prepare(cases, _classes, Seeds.For(_seed, ~fold));
            FittedPipeline fitted = trainer(labelling, new() { Cancellation = options.Cancellation });
            new HeldOutRows(Split, heldOut).Predict(fitted, probabilities);
            return fold;
        });
        return probabilities;
    }

    public long FitCount()
    {
        long withTrueLabels = Split.Repeats.Sum(folds => folds.Max() + 1L);
        long forEachPermutation = Split.Repeats[0].Max() + 1L;
        return withTrueLabels + forEachPermutation * _permutations.Length;
    }

    /// <summary>Each case's probabilities in one repeat, or null for a case that only trained.</summary>
    public double[]?[] CaseProbabilities(int repeat) => _heldOut[repeat];

    /// <summary>By repeat, each subject's probabilities: the mean over their cases, if they have several.</summary>
    public double[][][] SubjectProbabilities() => Array.ConvertAll(_heldOut, MeanOfEachSubject);

    /// <param name="result">The pooled figures.</param>
    /// <param name="verdicts">By repeat, each subject's class, where a limit decides it.</param>
    public PipelineResult Complete(PipelineResult result, int[][]? verdicts = null)
    {
        // Only k-fold has repeats, and there each case is a subject.
        double Accuracy(double[][] repeat, int index) =>
            new HeldOutScores(Split.Labelling.Labels, repeat, verdicts?[index]).BalancedAccuracy();
        return (_levelled?.Plain ?? this).TestPermutations(result) with
        {
            Leaks = Leaks,
            SameMix = HasSameMix,
            RepeatBalancedAccuracies = _heldOut.Length == 1 ? [] : [.. _heldOut.Select(Accuracy)],
            Choices = CountChoices(),
        };
    }

    // The permutations ran on the first repeat's whole training folds, so those are what they are compared with.
    private PipelineResult TestPermutations(PipelineResult result)
    {
        HeldOutScores[] permuted =
            [.. _permutations.Select((labelling, i) => new HeldOutScores(labelling.Labels, _permutedHeldOut[i]))];
        return Permutations.Test(result, new(Split.Labelling.Labels, _heldOut[0]), permuted);
    }

    // A grid needs two people of each class, and so does each member of a vote among those whom it can read.
    private bool CanLearnFrom(int[] training) => Learner.Tables.All(table =>
    {
        int[] readable = Array.FindAll(training, i => table.Absence(Split.Cases[i].Subject) is null);
        return Split.Labelling.Select(readable).FewestGroups(_classes) >= 2;
    });

    private ChoiceCount[] CountChoices() =>
    [
        .. _choices.GroupBy(choice => choice)
            .Select(same => new ChoiceCount(same.Key.Setting, same.Key.Value, same.Count()))
            .OrderBy(choice => choice.Setting, StringComparer.Ordinal)
            .ThenByDescending(choice => choice.Folds)
            .ThenBy(choice => choice.Value, StringComparer.Ordinal),
    ];

    private double[][] MeanOfEachSubject(double[][] cases)
    {
        double[] Mean(IEnumerable<int> own) =>
            [.. Enumerable.Range(0, _classes).Select(label => own.Average(one => cases[one][label]))];
        return
        [
            .. Enumerable.Range(0, cases.Length)
                .GroupBy(one => Split.Cases[one].Subject)
                .OrderBy(own => own.Key)
                .Select(Mean),
        ];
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
                double[] probabilities = fitted.For(split.Cases[cases[i]]).Predict(table => In(table)[i]);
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
