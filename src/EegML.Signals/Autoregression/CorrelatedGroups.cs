namespace EegML.Signals;

internal static class CorrelatedGroups
{
    /// <summary>
    /// Labels each channel with the first channel of its group, and overwrites the covariance. Groups merge by their weakest pair
    /// (complete linkage), so a chain of neighbours does not join the whole scalp. A flat channel stays alone.
    /// </summary>
    public static void Find(ScratchMatrix covariance, double leastCorrelation, Span<int> groups)
    {
        ScratchMatrix links = covariance;
        for (int i = 0; i < groups.Length; i++)
        {
            groups[i] = i;
            for (int j = 0; j < i; j++)
            {
                double scale = Math.Sqrt(covariance[i, i]) * Math.Sqrt(covariance[j, j]);
                links[i, j] = links[j, i] = scale > 0 ? covariance[i, j] / scale : -1;
            }
        }

        while (StrongestLink(links, groups, leastCorrelation - 1e-12) is (int kept, int merged))
        {
            groups.Replace(merged, kept);
            for (int other = 0; other < groups.Length; other++)
                links[kept, other] = links[other, kept] = Math.Min(links[kept, other], links[merged, other]);
        }
    }

    /// <summary>Replaces each entry by the mean of those between the same two groups. Diagonal entries are averaged apart.</summary>
    public static void Average(ScratchMatrix matrix, ReadOnlySpan<int> groups)
    {
        int n = groups.Length;
        using var buffer = new Pooled<(double Sum, int Count)>(n * n + n);
        Span<(double Sum, int Count)> blocks = buffer.Span;
        blocks.Clear();
        for (int entry = 0; entry < n * n; entry++)
        {
            ref (double Sum, int Count) block = ref blocks[BlockOf(entry, groups)];
            block = (block.Sum + matrix.Values[entry], block.Count + 1);
        }

        for (int entry = 0; entry < n * n; entry++)
        {
            (double sum, int count) = blocks[BlockOf(entry, groups)];
            matrix.Values[entry] = sum / count;
        }
    }

    private static int BlockOf(int entry, ReadOnlySpan<int> groups)
    {
        (int row, int column) = Math.DivRem(entry, groups.Length);
        return groups.Length * (row == column ? groups.Length : groups[row]) + groups[column];
    }

    private static (int First, int Second)? StrongestLink(ScratchMatrix links, ReadOnlySpan<int> groups, double above)
    {
        (int, int)? strongest = null;
        for (int i = 0; i < groups.Length; i++)
        {
            for (int j = i + 1; j < groups.Length && groups[i] == i; j++)
            {
                if (groups[j] == j && links[i, j] > above)
                    (above, strongest) = (links[i, j], (i, j));
            }
        }

        return strongest;
    }
}
