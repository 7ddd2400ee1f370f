using EegML.Data;

namespace EegML.Learning;

/// <summary>A fitted step that shifts and scales each feature by amounts that depend on the person's facts.</summary>
internal abstract record PersonalStep : FittedStep
{
    public override IReadOnlyList<string> OutputNames(IReadOnlyList<string> inputNames) => inputNames;

    public override void Apply(ReadOnlySpan<double> input, Span<double> output) => throw new EegInputException(
        $"This model needs each person's {Prose.List(NeededFacts)}, which these rows do not carry. "
        + "Load it with EegModel.Load, and score a cohort whose table has those columns.");

    /// <summary>The plain step for someone with the mean facts, at no particular site.</summary>
    internal FittedStep Neutral() => Shifting(new double[OutputWidth]);

    /// <summary>The plain step for one person.</summary>
    /// <exception cref="EegInputException">A fact is missing or cannot be read.</exception>
    internal abstract FittedStep For(PersonFacts person);

    internal override TrainingSet Apply(TrainingSet training)
    {
        var output = new FeatureMatrix(training.RowCount, OutputWidth);
        foreach (int[] rows in training.RowsByFacts())
        {
            FittedStep own = For(training.FactsOf(rows[0]));
            foreach (int row in rows)
                own.Apply(training.Features[row], output[row]);
        }

        return training with { Features = output };
    }

    protected static Scaling Shifting(double[] amounts) =>
        new() { Means = amounts, Scales = Array.ConvertAll(amounts, _ => 1.0) };
}
