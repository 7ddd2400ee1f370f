namespace EegML.Testing;

internal static class ArProcess
{
    /// <summary>A simulated x[n] = sum(phi[k] x[n-k]) + e[n] with unit Gaussian e, past its start-up.</summary>
    public static double[] Simulate(int count, int seed, params double[] phi)
    {
        const int StartUp = 300;
        double[] x = Noise.White(StartUp + count, seed);
        for (int n = phi.Length; n < x.Length; n++)
        {
            for (int k = 0; k < phi.Length; k++)
                x[n] += phi[k] * x[n - k - 1];
        }

        return x[StartUp..];
    }

    /// <summary>The coefficients of one conjugate pair of poles.</summary>
    public static double[] Resonance(double frequency, double rate, double radius) =>
        [2 * radius * Math.Cos(Math.Tau * frequency / rate), -radius * radius];
}
