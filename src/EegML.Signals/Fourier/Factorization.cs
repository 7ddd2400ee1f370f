using System.Numerics;

namespace EegML.Signals;

/// <summary>The arithmetic of a mixed-radix transform's length.</summary>
internal static class Factorization
{
    /// <summary>Fours, then primes in rising order. Their product is the length.</summary>
    public static int[] Radices(int length)
    {
        var radices = new List<int>();
        for (; length % 4 == 0; length /= 4)
            radices.Add(4);
        for (int prime = 2; prime <= length / prime; prime++)
        {
            for (; length % prime == 0; length /= prime)
                radices.Add(prime);
        }

        if (length > 1)
            radices.Add(length);
        return [.. radices];
    }

    public static int LargestRadix(int length) => length == 1 ? 1 : Radices(length)[^1];

    /// <summary>The least length of at least this size with no prime factor above 5.</summary>
    public static int SmoothAtLeast(int length)
    {
        while (LargestRadix(length) > 5)
            length++;
        return length;
    }

    /// <summary>Where decimation in frequency leaves each bin: its digits, reversed.</summary>
    public static int[] Slots(int length, int[] radices)
    {
        var slots = new int[length];
        int known = 1;
        foreach (int radix in radices)
        {
            int step = length / (known * radix);
            for (int bin = known; bin < known * radix; bin++)
                slots[bin] = slots[bin - known] + step;
            known *= radix;
        }

        return slots;
    }

    /// <summary>exp(-2 pi i k / length) for each k, exact at the quarter turns.</summary>
    public static Complex[] Roots(int length)
    {
        var roots = new Complex[length];
        for (int k = 0; k <= length / 2; k++)
        {
            (double sin, double cos) = double.SinCosPi(2.0 * k / length);
            roots[k == 0 ? 0 : length - k] = new(cos, sin);
            roots[k] = new(cos, -sin);
        }

        return roots;
    }
}
