using EegML.Learning;
using EegML.Signals;

namespace EegML.Pipelines;

/// <summary>The fitted steps and classifier that take one table's rows to a person's probabilities. Saved in models.</summary>
internal sealed record FittedChain
{
    public required FittedStep[] Steps { get; init; }

    public required FittedClassifier Classifier { get; init; }

    /// <summary>The calibration; 1 leaves the probabilities as they are.</summary>
    public double Slope { get; init; } = 1;

    /// <summary>Whether each part's sizes suit what the part before it gives.</summary>
    public bool Takes(int width, int classes)
    {
        foreach (FittedStep step in Steps)
        {
            if (!step.Takes(width))
                return false;
            width = step.OutputWidth;
        }

        return Classifier.Takes(width, classes);
    }

    /// <summary>A row as the classifier sees it.</summary>
    public ReadOnlySpan<double> Transform(ReadOnlySpan<double> row)
    {
        foreach (FittedStep step in Steps)
        {
            var output = new double[step.OutputWidth];
            step.Apply(row, output);
            row = output;
        }

        return row;
    }

    public IReadOnlyList<string> TransformedNames(IReadOnlyList<string> names) => Steps.Aggregate(names, (input, step) => step.OutputNames(input));

    /// <summary>The probabilities of one person, from all their rows.</summary>
    public double[] Predict(FeatureMatrix rows, int classes)
    {
        double[] mean = new double[classes], own = new double[classes];
        using var scratch = new Pooled<double>(rows.IsDeferred ? rows.Columns : 0);
        for (int row = 0; row < rows.Rows; row++)
        {
            Array.Clear(own);
            Classifier.Logits(Transform(rows.Read(row, scratch.Span)), own);
            Probabilities.Softmax(own);
            Vectors.AddScaled(mean, own, 1.0 / rows.Rows);
        }

        if (Slope != 1)
            TemperatureScaling.Apply(Slope, mean);
        return mean;
    }
}
