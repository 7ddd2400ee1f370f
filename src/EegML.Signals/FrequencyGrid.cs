namespace EegML.Signals;

/// <summary>The frequencies of a one-sided spectrum: bin k lies at k x rate / length.</summary>
/// <param name="Rate">Samples a second.</param>
/// <param name="Length">The length of the transform.</param>
public readonly record struct FrequencyGrid(double Rate, int Length)
{
    /// <summary>The number of bins, from 0 Hz to the Nyquist frequency.</summary>
    public int Bins => Length / 2 + 1;

    /// <summary>Hertz between neighbouring bins.</summary>
    public double Resolution => Rate / Length;

    /// <summary>The frequency of a bin, in hertz.</summary>
    public double this[int bin] => bin * Rate / Length;

    /// <summary>The bins with low &lt;= f &lt; high.</summary>
    public Range Band(double low, double high) => FirstAtOrAbove(low)..FirstAtOrAbove(Math.Max(low, high));

    // The slack keeps a bin that lies on an edge on the same side of it whatever the rounding.
    private int FirstAtOrAbove(double frequency) => (int)Math.Clamp(Math.Ceiling(frequency * Length / Rate - 1e-9), 0, Bins);
}
