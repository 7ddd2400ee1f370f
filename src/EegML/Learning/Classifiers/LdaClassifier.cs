using EegML.Data;
using EegML.Settings;
using EegML.Signals;

namespace EegML.Learning;

/// <summary>Linear discriminant analysis: Gaussian classes that share one shrunken covariance.</summary>
[Component("lda")]
public sealed record LdaClassifier : Classifier
{
    /// <summary>How far the covariance is shrunk toward its diagonal. The default, auto, is the Ledoit-Wolf estimate.</summary>
    [Within(0, 1, AllowsAuto = true)]
    public double? Shrinkage { get; init; }

    internal override FittedClassifier Fit(TrainingSet training)
    {
        FeatureMatrix features = training.Features;
        if (Shrinkage == 0 && features.Columns > features.Rows - training.ClassCount)
        {
            throw new EegInputException(
                $"LDA without shrinkage cannot fit {features.Columns} features to {features.Rows} rows. Set shrinkage to auto, or use fewer features.");
        }

        double[] weights = training.Weights(Balanced);
        (FeatureMatrix Rows, double Share)[] classes =
        [
            .. Enumerable.Range(0, training.ClassCount)
                .Select(training.RowsOf)
                .Select(rows => (features.Select(rows), rows.Sum(row => weights[row]) / weights.Sum())),
        ];
        var covariance = new ShrunkCovariance(classes, Shrinkage);

        // Scores are taken relative to the last class, which keeps them precise when the features lie far from zero.
        double[] last = classes[^1].Rows.Moments().Means;
        var model = new LinearModel { Weights = new double[classes.Length - 1][], Biases = new double[classes.Length - 1] };
        for (int k = 0; k < classes.Length - 1; k++)
        {
            double[] difference = classes[k].Rows.Moments().Means;
            Vectors.AddScaled(difference, last, -1);
            double[] direction = model.Weights[k] = covariance.Solve(difference);
            model.Biases[k] = Math.Log(classes[k].Share / classes[^1].Share) - Vectors.Dot(direction, last) - Vectors.Dot(direction, difference) / 2;
        }

        return model;
    }
}
