namespace EegML.Learning;

/// <summary>The settings of a change to the features that is learned from the training subjects, inside each fold.</summary>
public abstract record FeatureStep
{
    /// <summary>
    /// Whether the step learns from the labels. One that does not is shown none, and is fitted once a fold however many
    /// times they are permuted.
    /// </summary>
    public abstract bool UsesLabels { get; }

    /// <summary>The cohort's columns that it reads of each person.</summary>
    internal virtual IEnumerable<string> NeededFacts => [];

    /// <summary>Learns from the training people of one fold. Several threads call it at once.</summary>
    public abstract FittedStep Fit(TrainingSet training);
}

/// <summary>What a step learned. Its settable properties are what a model saves; it is read by several threads at once.</summary>
/// <remarks>To be saved, the record needs a <see cref="Settings.ComponentAttribute"/> of its own.</remarks>
public abstract record FittedStep
{
    /// <summary>The number of features that the step gives.</summary>
    public abstract int OutputWidth { get; }

    /// <summary>The cohort's columns that it reads of each person: see <see cref="PersonalStep"/>.</summary>
    internal virtual IEnumerable<string> NeededFacts => [];

    /// <summary>The name of each feature that the step gives, from the names of those that it takes.</summary>
    public abstract IReadOnlyList<string> OutputNames(IReadOnlyList<string> inputNames);

    /// <summary>Changes one row.</summary>
    public abstract void Apply(ReadOnlySpan<double> input, Span<double> output);

    /// <summary>Whether its sizes suit rows of so many features: see <see cref="FittedClassifier"/>.</summary>
    internal virtual bool Takes(int width) => true;

    internal virtual TrainingSet Apply(TrainingSet training)
    {
        var output = new FeatureMatrix(training.Features.Rows, OutputWidth);
        for (int row = 0; row < output.Rows; row++)
            Apply(training.Features[row], output[row]);
        return training with { Features = output, Names = OutputNames(training.Names) };
    }
}
