using EegML.Signals;

namespace EegML.Learning;

/// <summary>Minimises C x weighted log loss + |w|^2 / 2 by Newton steps, each solved by conjugate gradients.</summary>
internal sealed class NewtonLogistic
{
    // Above this, building the row basis costs more than it saves.
    private const int MostRowsForBasis = 256;
    private const double Tolerance = 1e-8;

    private readonly FeatureMatrix _features;
    private readonly int[] _labels;
    private readonly double[] _weights;
    private readonly int _classes;
    private readonly int _vectors;
    private readonly int _stride;
    private readonly double[] _probabilities;

    private NewtonLogistic(FeatureMatrix features, int[] labels, double[] weights, int classes)
    {
        (_features, _labels, _weights, _classes) = (features, labels, weights, classes);
        _vectors = classes == 2 ? 1 : classes;
        _stride = features.Columns + 1;
        _probabilities = new double[features.Rows * classes];
    }

    public static LinearModel Fit(TrainingSet training, double c, bool balanced)
    {
        FeatureMatrix features = training.Features;
        RowBasis? basis = features.Columns > features.Rows && features.Rows <= MostRowsForBasis ? features.RowBasis : null;
        double[] weights = training.Weights(balanced);
        foreach (ref double weight in weights.AsSpan())
            weight *= c;

        var problem = new NewtonLogistic(basis?.Coordinates ?? features, training.Labels, weights, training.ClassCount);
        double[] solution = problem.Minimize();
        var model = new LinearModel { Weights = new double[problem._vectors][], Biases = new double[problem._vectors] };
        for (int k = 0; k < problem._vectors; k++)
        {
            model.Weights[k] = basis?.Expand(problem.WeightsOf(solution, k)) ?? problem.WeightsOf(solution, k).ToArray();
            model.Biases[k] = problem.BiasOf(solution, k);
        }

        return model;
    }

    private double[] Minimize()
    {
        int size = _vectors * _stride;
        double[] point = new double[size], gradient = new double[size], trial = new double[size];
        double loss = Evaluate(point, gradient), first = Math.Sqrt(Vectors.Dot(gradient, gradient));
        for (int iteration = 0; iteration < 200; iteration++)
        {
            double norm = Math.Sqrt(Vectors.Dot(gradient, gradient));
            if (norm <= Tolerance * first || norm < 1e-14)
                break;
            double[] direction = NewtonDirection(gradient, Math.Min(0.1, Math.Sqrt(norm / first)) * norm);
            double slope = Vectors.Dot(direction, gradient), trialLoss;
            for (double length = 1; ; length /= 2)
            {
                if (length < 1e-10)
                    return point;
                point.CopyTo(trial, 0);
                Vectors.AddScaled(trial, direction, length);
                trialLoss = Evaluate(trial, gradient);
                if (trialLoss <= loss + 1e-4 * length * slope + 1e-14 * loss)
                    break;
            }

            (point, trial, loss) = (trial, point, trialLoss);
        }

        return point;
    }

    private double[] NewtonDirection(double[] gradient, double tolerance)
    {
        double[] direction = new double[gradient.Length], residual = new double[gradient.Length], curved = new double[gradient.Length];
        Vectors.AddScaled(residual, gradient, -1);
        double[] search = [.. residual];
        double squared = Vectors.Dot(residual, residual);
        for (int step = 0; step < 2 * gradient.Length + 10 && squared > tolerance * tolerance; step++)
        {
            MultiplyByHessian(search, curved);
            double curvature = Vectors.Dot(search, curved);
            if (curvature <= 0)
                break;
            Vectors.AddScaled(direction, search, squared / curvature);
            Vectors.AddScaled(residual, curved, -squared / curvature);
            double previous = squared;
            squared = Vectors.Dot(residual, residual);
            for (int i = 0; i < search.Length; i++)
                search[i] = residual[i] + squared / previous * search[i];
        }

        return direction;
    }

    private double Evaluate(double[] point, double[] gradient)
    {
        StartWithPenalty(point, gradient);
        double loss = Vectors.Dot(gradient, gradient) / 2;
        for (int row = 0; row < _labels.Length; row++)
        {
            Span<double> probabilities = _probabilities.AsSpan(row * _classes, _classes);
            Project(point, row, probabilities);
            double own = probabilities[_labels[row]];
            loss += _weights[row] * (Probabilities.Softmax(probabilities) - own);
            for (int k = 0; k < _vectors; k++)
                AddRow(gradient, k, row, probabilities[k] - (k == _labels[row] ? 1 : 0));
        }

        return loss;
    }

    private void MultiplyByHessian(double[] vector, double[] product)
    {
        StartWithPenalty(vector, product);
        Span<double> changes = stackalloc double[_classes];
        for (int row = 0; row < _labels.Length; row++)
        {
            Span<double> probabilities = _probabilities.AsSpan(row * _classes, _classes);
            Project(vector, row, changes);
            double mean = 0;
            for (int k = 0; k < _vectors; k++)
                mean += probabilities[k] * changes[k];
            for (int k = 0; k < _vectors; k++)
                AddRow(product, k, row, probabilities[k] * (changes[k] - mean));
        }
    }

    // The biases carry no penalty.
    private void StartWithPenalty(double[] point, double[] target)
    {
        point.CopyTo(target, 0);
        for (int k = 0; k < _vectors; k++)
            BiasOf(target, k) = 0;
    }

    private void Project(double[] point, int row, Span<double> logits)
    {
        logits[^1] = 0;
        for (int k = 0; k < _vectors; k++)
            logits[k] = Vectors.Dot(_features[row], WeightsOf(point, k)) + BiasOf(point, k);
    }

    private void AddRow(double[] target, int k, int row, double factor)
    {
        Vectors.AddScaled(WeightsOf(target, k), _features[row], _weights[row] * factor);
        BiasOf(target, k) += _weights[row] * factor;
    }

    private Span<double> WeightsOf(double[] point, int k) => point.AsSpan(k * _stride, _stride - 1);

    private ref double BiasOf(double[] point, int k) => ref point[(k + 1) * _stride - 1];
}
