using System.Numerics;
using MathNet.Numerics.LinearAlgebra.Double;

namespace EegML.Signals;

/// <summary>Interpolates the potential on the scalp (Perrin, Pernier, Bertrand and Echallier 1989), with the constants that MNE uses.</summary>
public static class SphericalSpline
{
    private const int LegendreTerms = 50;
    private const double Smoothing = 1e-5;

    /// <summary>The weight of each known electrode in the potential at the target. The weights sum to 1.</summary>
    /// <param name="known">Where the known electrodes are, seen from the centre of the head. Only their directions count.</param>
    /// <param name="target">Where the potential is wanted.</param>
    public static double[] Weights(IReadOnlyList<Vector3> known, Vector3 target)
    {
        ArgumentNullException.ThrowIfNull(known);
        ArgumentOutOfRangeException.ThrowIfZero(known.Count, nameof(known));
        int count = known.Count;
        var system = new DenseMatrix(count + 1);
        var wanted = new DenseVector(count + 1) { [count] = 1 };
        for (int i = 0; i < count; i++)
        {
            for (int j = 0; j <= i; j++)
                system[i, j] = system[j, i] = Kernel(known[i], known[j]) + (i == j ? Smoothing : 0);
            system[i, count] = system[count, i] = 1;
            wanted[i] = Kernel(known[i], target);
        }

        return system.LU().Solve(wanted).ToArray()[..count];
    }

    // The sum of (2n + 1) / (n (n + 1))^4 x Pn(cos angle), over 4 pi.
    private static double Kernel(Vector3 a, Vector3 b)
    {
        double cosine = Dot(a, b) / Math.Sqrt(Dot(a, a) * Dot(b, b)), sum = 0, previous = 1, legendre = cosine;
        if (!double.IsFinite(cosine))
            throw new ArgumentException("A position must be finite and away from the centre of the head.");
        for (int n = 1; n <= LegendreTerms; n++)
        {
            double degree = n * (n + 1);
            sum += (2 * n + 1) * legendre / (degree * degree * degree * degree);
            (previous, legendre) = (legendre, ((2 * n + 1) * cosine * legendre - n * previous) / (n + 1));
        }

        return sum / (4 * Math.PI);
    }

    private static double Dot(Vector3 a, Vector3 b) => (double)a.X * b.X + (double)a.Y * b.Y + (double)a.Z * b.Z;
}
