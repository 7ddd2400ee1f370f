using EegML.Settings;
using Microsoft.ML;

namespace EegML.Learning;

/// <summary>Any ML.NET estimator as a fitted step: it reads the column <c>Features</c> and replaces it.</summary>
/// <remarks>
/// Use <see cref="Of"/>, or derive a named record to give it settings. The columns are those that an
/// <see cref="EstimatorClassifier"/> sees. <c>Label</c> is a boolean for two classes and a key for more; it and
/// <c>Class</c> are absent unless the step uses labels.
/// </remarks>
public abstract record EstimatorStep : FeatureStep
{
    /// <summary>A step from an estimator.</summary>
    /// <param name="create">Makes the estimator of one fit, from a context that has that fit's seed.</param>
    /// <param name="usesLabels">Whether it reads the label. If not, it is fitted once for all permutations.</param>
    public static EstimatorStep Of(Func<MLContext, IEstimator<ITransformer>> create, bool usesLabels = true) =>
        new GivenStep(create ?? throw new ArgumentNullException(nameof(create)), usesLabels);

    /// <inheritdoc/>
    public sealed override FittedStep Fit(TrainingSet training)
    {
        ArgumentNullException.ThrowIfNull(training);
        string name = ComponentRegistry.NameOf(GetType());
        int classes = UsesLabels ? training.ClassCount : 0;
        var shape = new ViewShape { Width = training.Names.Count, Classes = classes, HasKeyLabel = classes > 2 };
        var view = new MatrixView(training, shape, training.Weights(balanced: false));
        ITransformer fitted = EstimatorFit.Run(
            () => CreateEstimator(new(training.Seed), training).Fit(view),
            alone: true,
            name,
            UsesLabels ? "It is given Features and Label." : "It is declared to use no labels, so it is given none.");

        var saved = new SavedTransformer { Component = name, Input = shape, Output = MatrixView.Features };
        int width = saved.Open(fitted).Scorer.Width;
        string[]? slots =
            TextAnnotation.Read(fitted.GetOutputSchema(view.Schema)[saved.Output], TextAnnotation.SlotNames);
        bool AreUsable(string[] names) =>
            names.Length == width && !names.Contains("") && names.Distinct().Count() == width;
        return new TransformedColumns
        {
            Transformer = saved,
            Names = slots is not null && AreUsable(slots)
                ? slots
                : [.. Enumerable.Range(1, width).Select(i => $"{name}.{i}")],
        };
    }

    /// <summary>Makes the estimator of one fit.</summary>
    /// <param name="ml">A context that has the fit's seed.</param>
    /// <param name="training">The rows, for options that depend on their number or on the seed.</param>
    protected abstract IEstimator<ITransformer> CreateEstimator(MLContext ml, TrainingSet training);

    // It is not registered, as a file cannot hold its delegate.
    [Component("ml-net")]
    private sealed record GivenStep : EstimatorStep
    {
        private readonly Func<MLContext, IEstimator<ITransformer>> _create;

        public GivenStep(Func<MLContext, IEstimator<ITransformer>> create, bool usesLabels) =>
            (_create, UsesLabels, Estimator) = (create, usesLabels, EstimatorNames.Of(create));

        /// <summary>What the delegate makes. It is a setting only so that results and models record it.</summary>
        public string? Estimator { get; init; }

        public override bool UsesLabels { get; }

        protected override IEstimator<ITransformer> CreateEstimator(MLContext ml, TrainingSet training) => _create(ml);
    }
}

/// <summary>What an ML.NET estimator learned as a step.</summary>
[Component("ml-net-columns")]
internal sealed record TransformedColumns : FittedStep
{
    public required SavedTransformer Transformer { get; init; }

    public required string[] Names { get; init; }

    public override int OutputWidth => Names.Length;

    internal override bool Takes(int width) =>
        Transformer.Input.Width == width && Transformer.Scorer.Width == Names.Length;

    public override IReadOnlyList<string> OutputNames(IReadOnlyList<string> inputNames) => Names;

    public override void Apply(ReadOnlySpan<double> input, Span<double> output) =>
        Transformer.Scorer.Score(input, output);
}
