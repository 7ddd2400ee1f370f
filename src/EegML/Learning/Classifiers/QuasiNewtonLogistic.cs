using System.Numerics;
using EegML.Signals;

namespace EegML.Learning;

/// <summary>
/// Logistic regression on many standardised rows, by L-BFGS (Liu and Nocedal 1989). Its time goes on reading the rows,
/// which it does a few times less often than Newton's method, and in single precision.
/// </summary>
internal sealed class QuasiNewtonLogistic(LogisticWalk walk, LogisticStart? start)
{
    // Under a weaker penalty the rounding of single precision would move the optimum.
    private const double MostTotalCost = 1000;

    private const int MostSteps = 250;
    private const int MostRemembered = 60;
    private const int MostHalvings = 20;

    // A fold among hundreds may stop a little sooner. Its probabilities stay well within 1e-4 of the optimum's.
    private const double FoldSlack = 4;

    // The gradient is refreshed when it has fallen by this factor (Sleijpen and van der Vorst 1996).
    private const double RefreshFactor = 1e-4;

    private readonly List<LogisticStart.Move> _memory = [.. start?.Memory ?? []];

    // The penalty's curvature is 1, so the gradient's length bounds the weights' distance from the optimum.
    private readonly double _tolerance =
        start?.Tolerance * FoldSlack ?? Math.Min(1e-4, 1e-6 * Math.Sqrt(Vectors.Dot(walk.Gradient, walk.Gradient)));

    /// <summary>The optimum, or null where this method does not reach it.</summary>
    public static LinearModel? Fit(TrainingSet training, double[] costs)
    {
        if (!training.Features.IsStandardized || costs.Sum() > MostTotalCost)
            return null;
        LogisticStart? start = training.Log.Start;
        using var walk = new LogisticWalk(training.Features, training.Labels, costs, training.ClassCount, start?.Point);
        var search = new QuasiNewtonLogistic(walk, start);
        if (!search.Converges(training.Cancellation))
            return null;
        training.Log.OnOptimum?.Invoke(new(walk.Point, search._memory, search._tolerance));
        return walk.Model();
    }

    private bool Converges(CancellationToken cancellation)
    {
        // From a near start no step is long enough for its rounding to matter.
        double refreshed = start is null ? GradientLength() : 0;
        for (int step = 0; step < MostSteps; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (GradientLength() < RefreshFactor * refreshed)
            {
                walk.Refresh();
                refreshed = GradientLength();
            }

            if (GradientLength() <= _tolerance)
                return true;
            if (!Advances(Direction()))
                return false;
        }

        return false;
    }

    private double GradientLength() => Math.Sqrt(Vectors.Dot(walk.Gradient, walk.Gradient));

    // The two-loop recursion, which multiplies the gradient by what the steps have shown of the inverse Hessian.
    private double[] Direction()
    {
        Vector<float>[] rest = Vectors.Packed(walk.Gradient);
        var shares = new double[_memory.Count];
        for (int i = _memory.Count - 1; i >= 0; i--)
        {
            shares[i] = Vectors.Dot(_memory[i].Step, rest) / _memory[i].Curvature;
            Vectors.AddScaled(rest, _memory[i].Change, -shares[i]);
        }

        double scale = _memory is [.., var last]
            ? last.Curvature / Vectors.Dot(last.Change, last.Change)
            : 1 / Math.Max(1, GradientLength());
        var direction = new Vector<float>[rest.Length];
        Vectors.AddScaled(direction, rest, -scale);
        for (int i = 0; i < _memory.Count; i++)
        {
            double present = Vectors.Dot(_memory[i].Change, direction) / _memory[i].Curvature;
            Vectors.AddScaled(direction, _memory[i].Step, -shares[i] - present);
        }

        return Vectors.Unpacked(direction, walk.Gradient.Length);
    }

    // A step is halved while it ends on a slope as steep as it began on (Hager and Zhang 2005).
    private bool Advances(double[] step)
    {
        var change = new double[step.Length];
        Vectors.AddScaled(change, walk.Gradient, -1);
        walk.Move(step);
        for (int halvings = 0; Vectors.Dot(walk.Gradient, step) > 0.9 * Vectors.Dot(change, step); halvings++)
        {
            if (halvings == MostHalvings)
                return false;
            double[] back = Array.ConvertAll(step, value => -value / 2);
            walk.Move(back);
            Vectors.AddScaled(step, back, 1);
        }

        Vectors.AddScaled(change, walk.Gradient, 1);
        if (_memory.Count == MostRemembered)
            _memory.RemoveAt(0);
        _memory.Add(new(Vectors.Packed(step), Vectors.Packed(change), Vectors.Dot(step, change)));
        return _memory[^1].Curvature > 0;
    }
}
