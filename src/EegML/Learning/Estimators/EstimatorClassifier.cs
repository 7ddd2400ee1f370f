using EegML.Data;
using EegML.Settings;
using Microsoft.ML;

namespace EegML.Learning;

/// <summary>
/// Any ML.NET estimator as a pipeline's classifier: binary or multiclass, with or without a probability.
/// </summary>
/// <remarks>
/// <para>
/// Use <see cref="Binary"/> or <see cref="Multiclass"/>. Derive a named record instead to give it settings that grids
/// and experiment files can set.
/// </para>
/// <para>
/// The estimator is fitted to the training people of each fold, with the columns <c>Features</c>, <c>Label</c>,
/// <c>Class</c> (a key), <c>Weight</c> and <c>Subject</c>. It must give <c>Probability</c> or <c>Score</c>. Give its
/// trainer one thread: folds run side by side already, and several threads make most trainers unrepeatable.
/// </para>
/// </remarks>
public abstract record EstimatorClassifier : Classifier
{
    /// <summary>The column of row weights, for a trainer's <c>ExampleWeightColumnName</c>.</summary>
    public const string WeightColumn = MatrixView.Weight;

    private const string ProbabilityColumn = "Probability";
    private const string ScoreColumn = "Score";

    /// <summary>
    /// Creates the settings. A trainer's scores may have any scale, so they are calibrated by default.
    /// </summary>
    protected EstimatorClassifier() => Calibrate = true;

    /// <summary>
    /// Whether the estimator takes a key label and scores all classes at once. Otherwise it takes a boolean label, and
    /// with more than two classes is fitted to each against the rest.
    /// </summary>
    protected virtual bool IsMulticlass => false;

    /// <summary>Whether several fits may run at once. ML.NET's tree trainers do not allow it.</summary>
    protected virtual bool FitsInParallel => false;

    private string Name => ComponentRegistry.NameOf(GetType());

    /// <summary>A classifier from an estimator that takes a boolean label.</summary>
    /// <param name="create">Makes the estimator of one fit, from a context that has that fit's seed.</param>
    public static EstimatorClassifier Binary(Func<MLContext, IEstimator<ITransformer>> create) =>
        new GivenClassifier(create ?? throw new ArgumentNullException(nameof(create)), isMulticlass: false);

    /// <summary>A classifier from an estimator that takes a key label.</summary>
    /// <param name="create">Makes the estimator of one fit, from a context that has that fit's seed.</param>
    public static EstimatorClassifier Multiclass(Func<MLContext, IEstimator<ITransformer>> create) =>
        new GivenClassifier(create ?? throw new ArgumentNullException(nameof(create)), isMulticlass: true);

    /// <inheritdoc/>
    public sealed override FittedClassifier Fit(TrainingSet training)
    {
        ArgumentNullException.ThrowIfNull(training);
        if (IsMulticlass)
            return FitAllClasses(training);
        IEnumerable<int> positives = Enumerable.Range(0, training.ClassCount == 2 ? 1 : training.ClassCount);
        return new BinaryScores { Sides = [.. positives.Select(positive => FitOneClass(training, positive))] };
    }

    /// <summary>Makes the estimator of one fit.</summary>
    /// <param name="ml">A context that has the fit's seed.</param>
    /// <param name="training">The rows, for options that depend on their number or on the seed.</param>
    protected abstract IEstimator<ITransformer> CreateEstimator(MLContext ml, TrainingSet training);

    private SavedTransformer FitOneClass(TrainingSet training, int positive)
    {
        ITransformer fitted = FitWeighted(training, positive);
        bool hasProbability = OutputOf(fitted, training).GetColumnOrNull(ProbabilityColumn) is not null;
        SavedTransformer side = Keep(fitted, training, hasProbability ? ProbabilityColumn : ScoreColumn);
        return side.Scorer.Width == 1
            ? side
            : throw new EegInputException($"'{Name}' is declared binary, but it gives {side.Scorer.Width} scores.");
    }

    private ClassScores FitAllClasses(TrainingSet training)
    {
        ITransformer fitted = FitWeighted(training, positive: 0);
        DataViewSchema output = OutputOf(fitted, training);
        SavedTransformer scores = Keep(fitted, training, ScoreColumn);
        if (scores.Scorer.Width != training.ClassCount)
        {
            throw new EegInputException($"'{Name}' is declared multiclass, "
                + $"but it gives {Prose.Count(scores.Scorer.Width, "score")} for {training.ClassCount} classes.");
        }

        return ClassScores.Of(scores, output[ScoreColumn], training);
    }

    // Without weights a trainer favours the larger class, which in leave-one-out is the one that is not held out.
    private ITransformer FitWeighted(TrainingSet training, int positive)
    {
        double[] weights = training.Weights(Balanced);
        var view = new MatrixView(training, ShapeOf(training), weights, positive);
        ITransformer fitted = FitTo(view, training);
        if (view.WeightsWereRead || RowRepeats.For(weights, training) is not int[] rows)
            return fitted;
        TrainingSet repeated = training.Select(rows);
        return FitTo(new(repeated, ShapeOf(training), repeated.Weights(Balanced), positive), repeated);
    }

    private ITransformer FitTo(MatrixView view, TrainingSet training) => EstimatorFit.Run(
        () => CreateEstimator(new(training.Seed), training).Fit(view),
        alone: !FitsInParallel,
        Name,
        IsMulticlass
            ? "It is declared multiclass, so it is given Features and a key as its Label."
            : "It is declared binary, so it is given Features and a boolean Label.");

    private SavedTransformer Keep(ITransformer fitted, TrainingSet training, string output) =>
        new SavedTransformer { Component = Name, Input = ShapeOf(training), Output = output }.Open(fitted);

    private DataViewSchema OutputOf(ITransformer fitted, TrainingSet training) =>
        fitted.GetOutputSchema(MatrixView.SchemaOf(ShapeOf(training), null));

    private ViewShape ShapeOf(TrainingSet training) =>
        new() { Width = training.Names.Count, Classes = training.ClassCount, HasKeyLabel = IsMulticlass };

    // It is not registered, as a file cannot hold its delegate.
    [Component("ml-net")]
    private sealed record GivenClassifier : EstimatorClassifier
    {
        private readonly Func<MLContext, IEstimator<ITransformer>> _create;

        public GivenClassifier(Func<MLContext, IEstimator<ITransformer>> create, bool isMulticlass) =>
            (_create, IsMulticlass, Estimator) = (create, isMulticlass, EstimatorNames.Of(create));

        /// <summary>What the delegate makes. It is a setting only so that results and models record it.</summary>
        public string? Estimator { get; init; }

        protected override bool IsMulticlass { get; }

        protected override IEstimator<ITransformer> CreateEstimator(MLContext ml, TrainingSet training) => _create(ml);
    }
}
