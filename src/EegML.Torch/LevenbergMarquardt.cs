using System.Diagnostics;
using EegML.Data;
using static TorchSharp.torch;

namespace EegML.Torch;

/// <summary>
/// Steps that solve (J^T J + damping I) step = J^T residuals, in the smaller of J's two dimensions. The damping follows how well
/// the linear model foretold the last step (Nielsen's rule).
/// </summary>
internal sealed class LevenbergMarquardt : ITrainer
{
    /// <summary>The largest matrix side. A fit holds three such matrices, about 0.8 GB.</summary>
    public const int LargestSystem = 8192;

    private const int MostAttempts = 12;

    private readonly Batch _batch;
    private readonly Tensor _system;
    private readonly Tensor? _inputGram;
    private double _damping;

    public LevenbergMarquardt(Batch batch)
    {
        _batch = batch;
        _system = zeros(Side, Side, ScalarType.Float32, CPU);
        _inputGram = Side < batch.Shape.WeightCount ? batch.Inputs.mm(batch.Inputs.t()) : null;
    }

    public long Side => SystemSide(_batch.Shape, _batch.Rows);

    public Stopwatch ProductTime { get; } = new();

    public Stopwatch SolveTime { get; } = new();

    public static void CheckSize(NetworkShape shape, int rows)
    {
        long side = SystemSide(shape, rows);
        if (side > LargestSystem)
        {
            throw new EegInputException(FormattableString.Invariant(
                $"Levenberg-Marquardt on a {shape} network ({shape.WeightCount} weights) and {rows} rows needs a {side} x {side} matrix; ")
                + $"its limit is {LargestSystem}. Set 'trainer: rprop', or use fewer hidden nodes or features.");
        }
    }

    public bool Step(Tensor weights)
    {
        using IDisposable scope = NewDisposeScope();
        (Tensor[] inputs, Tensor residuals) = _batch.Forward(weights);
        double error = Batch.SumOfSquares(residuals);
        Tensor gradient = _batch.Pullback(weights, inputs, residuals);
        var jacobian = new Jacobian(_batch, weights, inputs);
        ProductTime.Start();
        if (_inputGram is null)
            jacobian.TransposedTimes(_system);
        else
            jacobian.TimesTransposed(_inputGram, _system);
        ProductTime.Stop();

        // The trace bounds the curvature. Starting there, the first steps fit only the broadest trends, and early stopping has a
        // path from simple to intricate to choose from. Below a millionth of the mean curvature, single precision is all noise.
        Tensor diagonal = _system.diagonal().clone();
        double trace = diagonal.sum().item<float>();
        _damping = Math.Max(_damping == 0 ? trace : _damping, 1e-6 * trace / diagonal.size(0));
        for (int attempt = 0; attempt < MostAttempts; _damping *= 2 << attempt++)
        {
            using IDisposable attemptScope = NewDisposeScope();
            if (Solve(diagonal, _inputGram is null ? gradient : residuals) is not Tensor solution)
                continue;
            Tensor step = _inputGram is null ? solution : _batch.Pullback(weights, inputs, solution);
            Tensor trial = weights.sub(step);
            double foretold = step.dot(gradient).item<float>() + _damping * Batch.SumOfSquares(step), gained = error - _batch.Error(trial);
            if (gained > 0 && foretold > 0)
            {
                _damping *= Math.Max(1.0 / 3, 1 - Math.Pow(2 * gained / foretold - 1, 3));
                weights.copy_(trial);
                return true;
            }
        }

        return false;
    }

    private static long SystemSide(NetworkShape shape, int rows) => Math.Min((long)rows * shape.Outputs, shape.WeightCount);

    /// <summary>Null where rounding leaves the damped matrix without a Cholesky factor.</summary>
    private Tensor? Solve(Tensor diagonal, Tensor right)
    {
        SolveTime.Start();
        _system.diagonal().copy_(diagonal.sub(Batch.Copy([(float)-_damping], 1)));
        (Tensor factor, Tensor failure) = linalg.cholesky_ex(_system);
        Tensor? solution = null;
        if (failure.item<int>() == 0)
        {
            Tensor half = linalg.solve_triangular(factor, right.view(-1, 1), upper: false);
            solution = linalg.solve_triangular(factor.t(), half, upper: true).view_as(right);
        }

        SolveTime.Stop();
        return solution;
    }
}
