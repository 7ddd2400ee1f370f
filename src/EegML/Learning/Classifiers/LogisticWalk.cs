using System.Runtime.CompilerServices;
using EegML.Signals;

namespace EegML.Learning;

/// <summary>
/// A point of <see cref="LogisticLoss"/> and the gradient there, which follow each step in one pass over the rows. Only
/// the changes are worked out in single precision, so their rounding shrinks with the steps.
/// </summary>
internal sealed class LogisticWalk : IDisposable
{
    private const int Quartet = RowQuartets.Size;

    private readonly RowQuartets _rows;
    private readonly int[] _labels;
    private readonly double[] _costs;
    private readonly int _columns;
    private readonly int _vectors;

    // By row, then weight vector.
    private readonly double[] _scores;
    private readonly double[] _residuals;

    // By weight vector, then column.
    private readonly float[] _step;
    private readonly float[] _pull;

    /// <summary>Starts at the point given, or with all weights at 0.</summary>
    public LogisticWalk(FeatureMatrix features, int[] labels, double[] costs, int classes, double[]? start)
    {
        (_labels, _costs, _columns, _vectors) = (labels, costs, features.Columns, classes == 2 ? 1 : classes);
        _rows = new(features.Rows, _columns);
        var scratch = new double[_columns];
        for (int row = 0; row < features.Rows; row++)
            _rows.Set(row, features.Read(row, scratch));
        (_scores, _residuals) = (new double[labels.Length * _vectors], new double[labels.Length * _vectors]);
        (_step, _pull) = (new float[_vectors * _rows.Stride], new float[_vectors * _rows.Stride]);
        (Point, Gradient) = (new double[_vectors * (_columns + 1)], new double[_vectors * (_columns + 1)]);
        start?.CopyTo(Point, 0);
        Refresh();
    }

    public double[] Point { get; }

    public double[] Gradient { get; }

    public LinearModel Model() => new()
    {
        Weights = [.. Enumerable.Range(0, _vectors).Select(k => Point.AsSpan(k * _columns, _columns).ToArray())],
        Biases = Point[^_vectors..],
    };

    /// <summary>Works the gradient out afresh, which drops the rounding of the earlier, longer steps.</summary>
    public void Refresh()
    {
        double[] whole = [.. Point];
        foreach (double[] sums in (double[][])[Point, Gradient, _scores, _residuals])
            Array.Clear(sums);
        Move(whole);
    }

    [MethodImpl(Hot.Loop)]
    public void Move(double[] step)
    {
        int stride = _rows.Stride, weights = _vectors * _columns;
        for (int k = 0; k < _vectors; k++)
            Vectors.Narrow(step.AsSpan(k * _columns, _columns), _step.AsSpan(k * stride));
        Array.Clear(_pull);

        Span<float> changes = new float[_vectors * Quartet];
        Span<double> chances = new double[_vectors];
        for (int quartet = 0; quartet < _rows.Count; quartet++)
        {
            for (int k = 0; k < _vectors; k++)
                _rows.Times(quartet, _step.AsSpan(k * stride), changes[(k * Quartet)..]);
            Rescore(quartet * Quartet, step.AsSpan(weights), changes, chances);
            for (int k = 0; k < _vectors; k++)
                _rows.AddRows(quartet, changes[(k * Quartet)..], _pull.AsSpan(k * stride));
        }

        Vectors.AddScaled(Point, step, 1);
        for (int k = 0; k < _vectors; k++)
        {
            for (int column = 0; column < _columns; column++)
                Gradient[k * _columns + column] += step[k * _columns + column] + _pull[k * stride + column];
        }
    }

    public void Dispose() => _rows.Dispose();

    // Turns the changes of a quartet's scores into those of its residuals.
    [MethodImpl(Hot.Loop)]
    private void Rescore(int first, ReadOnlySpan<double> biasSteps, Span<float> changes, Span<double> chances)
    {
        Span<double> biasGradient = Gradient.AsSpan(_vectors * _columns);
        for (int i = 0, row = first; i < Quartet && row < _labels.Length; i++, row++)
        {
            for (int k = 0; k < chances.Length; k++)
                chances[k] = _scores[row * _vectors + k] += changes[k * Quartet + i] + biasSteps[k];
            if (chances.Length == 1)
                chances[0] = 1 / (1 + Math.Exp(-chances[0]));
            else
                Probabilities.Softmax(chances);

            for (int k = 0; k < chances.Length; k++)
            {
                double residual = _costs[row] * (chances[k] - (k == _labels[row] ? 1 : 0));
                double change = residual - _residuals[row * _vectors + k];
                _residuals[row * _vectors + k] = residual;
                biasGradient[k] += change;
                changes[k * Quartet + i] = (float)change;
            }
        }
    }
}
