using EegML.Signals;

namespace EegML.Learning;

/// <summary>
/// Least squares of many features on a few predictors, with a mean for each group of rows. A predictor that the groups
/// and the earlier predictors already explain gets the slope 0.
/// </summary>
internal sealed class LeastSquares
{
    private const double Negligible = 1e-7;

    private readonly int[] _groups;
    private readonly int _predictors;
    private readonly List<(int Predictor, double[] Axis, double[] Mixture)> _basis = [];

    /// <param name="predictors">Each row's predictors.</param>
    /// <param name="groups">Each row's group, from 0.</param>
    public LeastSquares(double[][] predictors, int[] groups)
    {
        (_groups, _predictors) = (groups, predictors[0].Length);
        FeatureMatrix columns = Centred(FeatureMatrix.Of(predictors)).Transposed();

        // Gram-Schmidt, which keeps track of the mixture of predictors that each axis is.
        for (int predictor = 0; predictor < _predictors; predictor++)
        {
            double[] axis = columns[predictor].ToArray(), mixture = new double[_predictors];
            mixture[predictor] = 1;
            foreach ((_, double[] earlier, double[] earlierMixture) in _basis)
            {
                double overlap = Vectors.Dot(axis, earlier);
                Vectors.AddScaled(axis, earlier, -overlap);
                Vectors.AddScaled(mixture, earlierMixture, -overlap);
            }

            double length = Math.Sqrt(Vectors.Dot(axis, axis));
            double[] Scaled(double[] values) => Array.ConvertAll(values, value => value / length);
            if (length > Negligible * (1e-6 + Math.Sqrt(predictors.Sum(row => row[predictor] * row[predictor]))))
                _basis.Add((predictor, Scaled(axis), Scaled(mixture)));
        }
    }

    /// <summary>The sum of each predictor's slopes times its value.</summary>
    public static double[] Predict(double[][] slopes, double[] predictors, int width)
    {
        var sum = new double[width];
        for (int i = 0; i < slopes.Length; i++)
            Vectors.AddScaled(sum, slopes[i], predictors[i]);
        return sum;
    }

    /// <summary>Each feature's sum over the rows, weighted by an axis.</summary>
    public static double[] Along(double[] axis, FeatureMatrix features)
    {
        var sums = new double[features.Columns];
        for (int row = 0; row < axis.Length; row++)
            Vectors.AddScaled(sums, features[row], axis[row]);
        return sums;
    }

    /// <summary>Orthonormal axes over the rows, for what the predictors from this one on add to those before.</summary>
    public double[][] AxesFrom(int predictor) =>
        [.. _basis.Where(one => one.Predictor >= predictor).Select(one => one.Axis)];

    /// <summary>By predictor, its slope in each feature.</summary>
    public double[][] Slopes(FeatureMatrix features)
    {
        FeatureMatrix centred = Centred(features);
        double[][] slopes = [.. Enumerable.Range(0, _predictors).Select(_ => new double[features.Columns])];
        foreach ((_, double[] axis, double[] mixture) in _basis)
        {
            double[] along = Along(axis, centred);
            for (int predictor = 0; predictor < _predictors; predictor++)
                Vectors.AddScaled(slopes[predictor], along, mixture[predictor]);
        }

        return slopes;
    }

    /// <summary>What the groups and the predictors leave of the features.</summary>
    public FeatureMatrix Residuals(FeatureMatrix features)
    {
        FeatureMatrix residuals = Centred(features);
        foreach ((_, double[] axis, _) in _basis)
        {
            double[] along = Along(axis, residuals);
            for (int row = 0; row < axis.Length; row++)
                Vectors.AddScaled(residuals[row], along, -axis[row]);
        }

        return residuals;
    }

    private FeatureMatrix Centred(FeatureMatrix values)
    {
        var sizes = new int[_groups.Max() + 1];
        Array.ForEach(_groups, group => sizes[group]++);
        FeatureMatrix means = new(sizes.Length, values.Columns), centred = new(values.Rows, values.Columns);
        for (int row = 0; row < values.Rows; row++)
            Vectors.AddScaled(means[_groups[row]], values[row], 1.0 / sizes[_groups[row]]);
        for (int row = 0; row < values.Rows; row++)
        {
            values[row].CopyTo(centred[row]);
            Vectors.AddScaled(centred[row], means[_groups[row]], -1);
        }

        return centred;
    }
}
