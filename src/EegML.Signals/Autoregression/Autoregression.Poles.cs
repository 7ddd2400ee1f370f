using System.Numerics;

namespace EegML.Signals;

/// <summary>A real pole of an autoregressive model, or a conjugate pair. Its angle in the plane is 2 pi x frequency / rate.</summary>
/// <param name="Frequency">In hertz, from 0 to the Nyquist frequency.</param>
/// <param name="Radius">The distance from the origin. Near 1 the spectrum has a sharp peak.</param>
public readonly record struct ArPole(double Frequency, double Radius);

public static partial class Autoregression
{
    private const double RealPoleSlack = 1e-7;

    /// <summary>The poles of a model by rising frequency, with each conjugate pair listed once.</summary>
    /// <param name="coefficients">phi[1..p], as <see cref="Burg"/> writes them.</param>
    /// <param name="rate">Samples a second.</param>
    public static ArPole[] Poles(ReadOnlySpan<double> coefficients, double rate)
    {
        SignalChecks.RequirePositive(rate, nameof(rate));
        if (!SignalChecks.IsFinite(coefficients))
            throw new ArgumentException("The coefficients must be finite.", nameof(coefficients));
        using var buffer = new Pooled<ArPole>(coefficients.Length);
        return Poles(coefficients, rate, buffer.Span).ToArray();
    }

    /// <summary>How many of the poles have low &lt;= frequency &lt; high, and a radius of at most <paramref name="maxRadius"/>.</summary>
    /// <remarks>A pole at the origin has no frequency, and never counts.</remarks>
    public static int CountPoles(ReadOnlySpan<ArPole> poles, double low, double high, double maxRadius)
    {
        int count = 0;
        foreach (ArPole pole in poles)
            count += pole.Frequency >= low && pole.Frequency < high && pole.Radius > 0 && pole.Radius <= maxRadius ? 1 : 0;
        return count;
    }

    /// <summary>Returns the part of the buffer that it fills: at least half of it, rounded up.</summary>
    internal static Span<ArPole> Poles(ReadOnlySpan<double> coefficients, double rate, Span<ArPole> buffer)
    {
        using var found = new Pooled<Complex>(coefficients.Length);
        Span<Complex> roots = found.Span;
        ArRoots.Find(coefficients, roots);
        int count = 0;
        while (!roots.IsEmpty)
        {
            Complex root = TakeWithConjugate(ref roots);
            buffer[count++] = new(root.Phase / Math.Tau * rate, root.Magnitude);
        }

        buffer[..count].Sort(ByFrequency);
        return buffer[..count];
    }

    internal static int ByFrequency(ArPole a, ArPole b) => (a.Frequency, a.Radius).CompareTo((b.Frequency, b.Radius));

    // Rounding scatters repeated real roots off the axis, so a root is complex only if another lies close to its mirror image.
    private static Complex TakeWithConjugate(ref Span<Complex> roots)
    {
        Complex root = roots[0];
        roots = roots[1..];
        double nearest = root.Imaginary * root.Imaginary;
        int partner = -1;
        for (int i = 0; i < roots.Length && Math.Abs(root.Imaginary) > RealPoleSlack; i++)
        {
            double distance = ArRoots.SquaredSize(roots[i] - Complex.Conjugate(root));
            if (distance < nearest)
                (nearest, partner) = (distance, i);
        }

        if (partner < 0)
            return root.Real;
        roots[partner] = roots[0];
        roots = roots[1..];
        return new(root.Real, Math.Abs(root.Imaginary));
    }
}
