namespace EegML.Models;

internal static class Bisection
{
    private const int Halvings = 50;

    /// <summary>Where a rising function crosses zero, or the nearer end if it does not between them.</summary>
    public static double Root(Func<double, double> rising, double low, double high)
    {
        for (int step = 0; step < Halvings; step++)
        {
            double middle = (low + high) / 2;
            (low, high) = rising(middle) < 0 ? (middle, high) : (low, middle);
        }

        return (low + high) / 2;
    }
}
