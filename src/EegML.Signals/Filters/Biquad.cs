using System.Numerics;

namespace EegML.Signals;

/// <summary>The section (1 + B1/z + B2/z^2) / (1 + A1/z + A2/z^2). The default one passes its input unchanged.</summary>
internal readonly record struct Biquad(double B1, double B2, double A1, double A2)
{
    /// <summary>The larger distance of a pole from the origin, which sets how slowly the section rings down.</summary>
    public double PoleRadius => A1 * A1 < 4 * A2 ? Math.Sqrt(A2) : (Math.Abs(A1) + Math.Sqrt(A1 * A1 - 4 * A2)) / 2;

    public Complex Response(double radians)
    {
        var delay = Complex.FromPolarCoordinates(1, -radians);
        return (1 + delay * (B1 + delay * B2)) / (1 + delay * (A1 + delay * A2));
    }
}
