using EegML.Settings;

namespace EegML.Learning;

/// <summary>How a logistic regression is fitted. Both find the same optimum.</summary>
public enum LogisticSolver
{
    /// <summary>Newton's method, or a quicker one that suits the rows' shape; many times faster.</summary>
    Newton,

    /// <summary>ML.NET's L-BFGS trainer.</summary>
    Lbfgs,
}

/// <summary>Logistic regression with an L2 penalty; multinomial for more than two classes.</summary>
[Component("logistic")]
public sealed record LogisticClassifier : Classifier
{
    // Above this, working among the rows costs more than it saves.
    private const int FewRows = 256;

    /// <summary>The inverse strength of the penalty, as in scikit-learn with one row a person.</summary>
    [Within(0, 1e9, ExcludesMinimum = true)]
    public double C { get; init; } = 0.02;

    /// <summary>How the weights are found.</summary>
    public LogisticSolver Solver { get; init; }

    /// <inheritdoc/>
    public override FittedClassifier Fit(TrainingSet training) => Solver == LogisticSolver.Lbfgs
        ? StockTrainers.Logistic(training, this)
        : FitByShape(training);

    /// <summary>Each row's weight times <see cref="C"/>.</summary>
    internal double[] Costs(TrainingSet training)
    {
        double[] costs = training.Weights(Balanced);
        foreach (ref double cost in costs.AsSpan())
            cost *= C;
        return costs;
    }

    // Two quick methods suit the usual cohorts. Newton's takes whatever they leave.
    private FittedClassifier FitByShape(TrainingSet training)
    {
        FeatureMatrix features = training.Features;
        double[] costs = Costs(training);
        if (features.Rows > FewRows)
            return QuasiNewtonLogistic.Fit(training, costs) ?? NewtonLogistic.Fit(training, costs);
        if (features.Columns <= features.Rows)
            return NewtonLogistic.Fit(training, costs);
        DualLogistic? dual = training.ClassCount == 2 ? DualLogistic.For(features, C) : null;
        if (dual?.Fit(training.Labels, costs) is { } mixture)
            return training.Log.IsPermuted ? mixture : mixture.Expanded();
        return NewtonLogistic.Fit(training, costs, features.RowBasis);
    }
}
