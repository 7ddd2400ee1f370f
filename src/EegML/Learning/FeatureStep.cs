namespace EegML.Learning;

/// <summary>The settings of a change to the features that is learned from the training subjects, inside each fold.</summary>
public abstract record FeatureStep
{
    private protected FeatureStep()
    {
    }

    /// <summary>A step that does not is fitted once a fold, however many times the labels are permuted.</summary>
    internal abstract bool UsesLabels { get; }

    internal abstract FittedStep Fit(TrainingSet training);
}

/// <summary>What a step learned. Its settable properties are what a model saves; it is read by several threads at once.</summary>
internal abstract record FittedStep
{
    public abstract int OutputWidth { get; }

    public abstract IReadOnlyList<string> OutputNames(IReadOnlyList<string> inputNames);

    public abstract void Apply(ReadOnlySpan<double> input, Span<double> output);

    public TrainingSet Apply(TrainingSet training)
    {
        var output = new FeatureMatrix(training.Features.Rows, OutputWidth);
        for (int row = 0; row < output.Rows; row++)
            Apply(training.Features[row], output[row]);
        return training with { Features = output, Names = OutputNames(training.Names) };
    }
}
