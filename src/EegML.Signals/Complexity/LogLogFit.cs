namespace EegML.Signals;

/// <summary>The least-squares slope of ln(value) on ln(scale). A value of 0 has no logarithm and is left out.</summary>
internal struct LogLogFit
{
    private int _count;
    private double _x, _y, _xx, _xy;

    public void Add(double scale, double value)
    {
        if (value <= 0)
            return;
        double x = Math.Log(scale), y = Math.Log(value);
        _count++;
        _x += x;
        _y += y;
        _xx += x * x;
        _xy += x * y;
    }

    /// <summary>Null with fewer than two points.</summary>
    public readonly double? Slope => _count < 2 ? null : (_count * _xy - _x * _y) / (_count * _xx - _x * _x);
}
