using System.Numerics;

namespace EegML.Signals;

/// <summary>Butterworth sections by the bilinear transform. Edges are prewarped: tan(pi x frequency / rate).</summary>
internal static class ButterworthDesign
{
    /// <summary>A low-pass has its zeros at z = -1 and a high-pass at z = 1; their poles are the same.</summary>
    public static Biquad[] OneEdge(int order, double edge, double zero)
    {
        var sections = new Biquad[(order + 1) / 2];
        for (int k = 0; k < order / 2; k++)
            sections[k] = ConjugatePair(-2 * zero, 1, edge * PrototypePole(order, k));
        if (order % 2 == 1)
            sections[^1] = new(-zero, 0, -(1 - edge) / (1 + edge), 0);
        return sections;
    }

    public static Biquad[] BandPass(int order, double low, double high)
    {
        var sections = new Biquad[order];
        for (int k = 0; k < order / 2; k++)
        {
            Complex half = PrototypePole(order, k) * ((high - low) / 2), spread = Complex.Sqrt(half * half - low * high);
            sections[2 * k] = ConjugatePair(0, -1, half + spread);
            sections[2 * k + 1] = ConjugatePair(0, -1, half - spread);
        }

        if (order % 2 == 1)
            sections[^1] = Bilinear(0, -1, high - low, low * high);
        return sections;
    }

    private static Complex PrototypePole(int order, int k) => Complex.FromPolarCoordinates(1, Math.PI * (2 * k + 1 + order) / (2 * order));

    private static Biquad ConjugatePair(double b1, double b2, Complex pole) =>
        Bilinear(b1, b2, -2 * pole.Real, pole.Real * pole.Real + pole.Imaginary * pole.Imaginary);

    // The analogue denominator is s^2 + linear x s + constant.
    private static Biquad Bilinear(double b1, double b2, double linear, double constant) =>
        new(b1, b2, 2 * (constant - 1) / (1 + linear + constant), (1 - linear + constant) / (1 + linear + constant));
}
