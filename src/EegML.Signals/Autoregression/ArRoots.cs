using System.Numerics;

namespace EegML.Signals;

/// <summary>
/// The roots of z^p - phi[1] z^(p-1) - ... - phi[p], by Aberth's iteration. MathNet's companion matrix allocates for each
/// polynomial, and a cohort has several hundred thousand of them.
/// </summary>
internal static class ArRoots
{
    private const int MostSweeps = 500;
    private const double Rounding = 1e-15;

    public static void Find(ReadOnlySpan<double> phi, Span<Complex> roots)
    {
        roots.Clear();
        while (!phi.IsEmpty && phi[^1] == 0)
            phi = phi[..^1];
        if (phi.IsEmpty)
            return;

        // The starting circle is turned off the real axis, as a mirror-symmetric start would stay symmetric.
        roots = roots[..phi.Length];
        Complex turn = Complex.FromPolarCoordinates(1, Math.Tau / phi.Length);
        roots[0] = Complex.FromPolarCoordinates(Math.Pow(Math.Abs(phi[^1]), 1.0 / phi.Length), 1.1 / phi.Length);
        for (int i = 1; i < roots.Length; i++)
            roots[i] = roots[i - 1] * turn;

        for (int sweep = 0, settled = 0; sweep < MostSweeps && settled < roots.Length; sweep++)
        {
            for (int i = settled; i < roots.Length; i++)
            {
                if (Improve(phi, roots, i))
                    continue;
                (roots[settled], roots[i]) = (roots[i], roots[settled]);
                settled++;
            }
        }
    }

    public static double SquaredSize(Complex z) => z.Real * z.Real + z.Imaginary * z.Imaginary;

    /// <summary>Moves one root, unless the polynomial's value there is already within its own rounding error.</summary>
    private static bool Improve(ReadOnlySpan<double> phi, Span<Complex> roots, int index)
    {
        Complex z = roots[index], value = Complex.One, slope = Complex.Zero;
        double radius = Math.Sqrt(SquaredSize(z)), size = 1;
        foreach (double coefficient in phi)
        {
            slope = slope * z + value;
            value = value * z + new Complex(-coefficient, 0);
            size = size * radius + Math.Abs(coefficient);
        }

        if (Math.Abs(value.Real) + Math.Abs(value.Imaginary) <= Rounding * size)
            return false;

        Complex repulsion = Complex.Zero;
        for (int other = 0; other < roots.Length; other++)
        {
            if (other != index)
                repulsion += Reciprocal(z - roots[other]);
        }

        // A root thrown so far out that the polynomial overflows is drawn back in.
        Complex step = value / (slope - value * repulsion);
        roots[index] = Complex.IsFinite(step) ? z - step : z * new Complex(0.5, 0.1);
        return true;
    }

    private static Complex Reciprocal(Complex z)
    {
        double scale = 1 / SquaredSize(z);
        return new(z.Real * scale, -z.Imaginary * scale);
    }
}
