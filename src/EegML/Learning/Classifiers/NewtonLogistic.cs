using EegML.Signals;

namespace EegML.Learning;

/// <summary>Minimises C x weighted log loss + |w|^2 / 2 by Newton steps, each solved by conjugate gradients.</summary>
internal sealed class NewtonLogistic(LogisticLoss problem)
{
    private readonly double[] _direction = new double[problem.Size];
    private readonly double[] _residual = new double[problem.Size];
    private double[] _search = new double[problem.Size];
    private double[] _curved = new double[problem.Size];

    /// <param name="training">The rows and their classes.</param>
    /// <param name="costs">Each row's weight times C.</param>
    /// <param name="basis">The space that the rows span, if the fit is to be made there.</param>
    public static LinearModel Fit(TrainingSet training, double[] costs, RowBasis? basis = null)
    {
        var problem = new LogisticLoss(
            basis?.Coordinates ?? training.Features, basis is not null, training.Labels, costs, training.ClassCount);
        double[] solution = new NewtonLogistic(problem).Minimize();
        var model = new LinearModel { Weights = new double[problem.VectorCount][], Biases = problem.BiasesOf(solution).ToArray() };
        for (int k = 0; k < problem.VectorCount; k++)
            model.Weights[k] = basis?.Expand(problem.WeightsOf(solution, k)) ?? problem.WeightsOf(solution, k).ToArray();
        return model;
    }

    private double[] Minimize()
    {
        double[] point = new double[problem.Size], gradient = new double[problem.Size], trial = new double[problem.Size];
        double loss = problem.Evaluate(point, gradient), first = Math.Sqrt(Vectors.Dot(gradient, gradient));

        // The penalty's curvature is 1, so the gradient's length bounds the weights' distance from the optimum.
        double enough = Math.Max(1e-14, Math.Clamp(1e-6, 1e-11 * first, 1e-6 * first));
        for (int iteration = 0; iteration < 200; iteration++)
        {
            double norm = Math.Sqrt(Vectors.Dot(gradient, gradient));
            if (norm <= enough)
                break;
            FindDirection(gradient, Math.Max(enough / 2, Math.Min(0.1, norm / first) * norm));
            double slope = Vectors.Dot(_direction, gradient), trialLoss;
            for (double length = 1; ; length /= 2)
            {
                if (length < 1e-10)
                    return point;
                point.CopyTo(trial, 0);
                Vectors.AddScaled(trial, _direction, length);
                trialLoss = problem.Evaluate(trial, gradient);
                if (trialLoss <= loss + 1e-4 * length * slope + 1e-14 * loss)
                    break;
            }

            (point, trial, loss) = (trial, point, trialLoss);
        }

        return point;
    }

    private void FindDirection(double[] gradient, double tolerance)
    {
        Array.Clear(_direction);
        gradient.CopyTo(_residual, 0);
        gradient.CopyTo(_search, 0);
        double squared = Vectors.Dot(_residual, _residual);
        for (int step = 0; step < 2 * gradient.Length + 10 && squared > tolerance * tolerance; step++)
        {
            problem.MultiplyByHessian(_search, _curved);
            double curvature = Vectors.Dot(_search, _curved), previous = squared;
            if (curvature <= 0)
                break;
            Vectors.AddScaled(_direction, _search, -squared / curvature);
            Vectors.AddScaled(_residual, _curved, -squared / curvature);
            squared = Vectors.Dot(_residual, _residual);

            // The next search direction is built in the buffer that has just come free.
            _residual.AsSpan().CopyTo(_curved);
            Vectors.AddScaled(_curved, _search, squared / previous);
            (_search, _curved) = (_curved, _search);
        }
    }
}
