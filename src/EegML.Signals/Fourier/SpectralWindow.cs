namespace EegML.Signals;

/// <summary>The weighting of samples before a Fourier transform. Each is periodic, as in SciPy's spectral functions.</summary>
public enum SpectralWindow
{
    /// <summary>A raised cosine, whose leakage falls quickly with distance.</summary>
    Hann,

    /// <summary>A raised cosine on a pedestal, with a lower first side lobe.</summary>
    Hamming,

    /// <summary>No weighting: the finest resolution and the most leakage.</summary>
    Rectangular,
}

/// <summary>The weights of a window at one length.</summary>
internal sealed class WindowWeights
{
    private static readonly PlanCache<WindowWeights>[] Caches = [Cache(0.5), Cache(0.46), Cache(0)];

    private WindowWeights(int length, double swing)
    {
        Values = new double[length];
        Floats = new float[length];
        for (int i = 0; i < length; i++)
        {
            double weight = swing == 0 || length == 1 ? 1 : 1 - swing - swing * Math.Cos(Math.Tau * i / length);
            (Values[i], Floats[i]) = (weight, (float)weight);
            Energy += weight * weight;
        }
    }

    public double[] Values { get; }

    public float[] Floats { get; }

    public double Energy { get; }

    public static WindowWeights Of(SpectralWindow window, int length) =>
        (uint)window < Caches.Length ? Caches[(int)window][length] : throw new ArgumentOutOfRangeException(nameof(window));

    /// <summary>What turns a squared magnitude into a one-sided density, away from 0 Hz and the Nyquist frequency.</summary>
    public double DensityFactor(double rate) => 2 / (rate * Energy);

    private static PlanCache<WindowWeights> Cache(double swing) => new(length => new(length, swing));
}
