namespace EegML.Learning;

/// <summary>The settings of a classifier for two or more classes.</summary>
/// <remarks>
/// Derive from it to write a learning method, and name the record with a <see cref="Settings.ComponentAttribute"/>.
/// Scaling, calibration, folds and everything after them are done for it.
/// </remarks>
public abstract record Classifier
{
    /// <summary>Whether each feature is first brought to mean 0 and deviation 1 over the training rows.</summary>
    public bool Standardize { get; init; } = true;

    /// <summary>Whether each class counts the same, whatever its size. Otherwise each person does.</summary>
    public bool Balanced { get; init; } = true;

    /// <summary>Whether the probabilities are rescaled to fit an inner cross-validation of the training subjects.</summary>
    public bool Calibrate { get; init; }

    /// <summary>
    /// A column of sites, if no site is to swamp another. Within a class, the sites that have every class then share
    /// half of the weight equally, and those that lack a class share the other half.
    /// </summary>
    public string? BalanceSites { get; init; }

    /// <summary>Learns from the training people of one fold. Several threads call it at once.</summary>
    public abstract FittedClassifier Fit(TrainingSet training);
}

/// <summary>What a classifier learned. Its settable properties are what a model saves; it is read by several threads at once.</summary>
/// <remarks>To be saved, the record needs a <see cref="Settings.ComponentAttribute"/> of its own.</remarks>
public abstract record FittedClassifier
{
    /// <summary>One score for each class, whose softmax is the probabilities.</summary>
    /// <param name="features">One row, with the columns that the classifier was fitted to.</param>
    /// <param name="logits">One place for each class, the positive one first. All start at 0.</param>
    public abstract void Logits(ReadOnlySpan<double> features, Span<double> logits);

    /// <summary>The value that was regressed on 1 for the positive class and 0 for the rest, where there is one.</summary>
    public virtual double? RegressionOutput(ReadOnlySpan<double> features) => null;

    /// <summary>
    /// Whether its sizes suit rows of so many features, and so many classes. It is asked of what was loaded from a
    /// file. Another program's record cannot answer, and is tried on one row when a model is loaded.
    /// </summary>
    internal virtual bool Takes(int width, int classes) => true;

    /// <summary>With one score fewer than classes, the last class scores 0.</summary>
    private protected static bool AreEnough(int scores, int classes) => scores == classes || scores == classes - 1;
}
