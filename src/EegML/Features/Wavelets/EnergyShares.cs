namespace EegML.Features;

internal static class EnergyShares
{
    /// <summary>Turns energies into shares of their sum. Those of a flat signal stay 0.</summary>
    public static void Normalize(Span<double> energies)
    {
        double total = 0;
        foreach (double energy in energies)
            total += energy;
        foreach (ref double energy in energies)
            energy = total == 0 ? 0 : energy / total;
    }
}
