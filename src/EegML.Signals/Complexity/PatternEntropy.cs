namespace EegML.Signals;

/// <summary>How irregular the patterns of a signal's successive samples are.</summary>
public static class PatternEntropy
{
    internal const int LongestPermutation = 7;
    internal const int LargestEmbedding = 256;

    /// <summary>
    /// Sample entropy: -ln of the share of matching pairs of templates that still match with one more sample. When none does, the
    /// result is the logarithm of the number of pairs, the most it could otherwise be. A flat signal gives 0.
    /// </summary>
    /// <param name="signal">At least <paramref name="dimension"/> + 2 samples.</param>
    /// <param name="dimension">The samples in a template.</param>
    /// <param name="tolerance">The greatest difference between matching samples, in SDs of the signal.</param>
    public static double Sample(ReadOnlySpan<double> signal, int dimension = 2, double tolerance = 0.2)
    {
        (long matching, long extended) = TemplateMatches.Pairs(signal, dimension, Radius(signal, dimension, tolerance));
        double templates = signal.Length - dimension;
        return Math.Log(extended == 0 ? templates * (templates - 1) / 2 : (double)matching / extended);
    }

    /// <summary>Approximate entropy, in which each template also matches itself. A flat signal gives 0.</summary>
    /// <inheritdoc cref="Sample" path="/param"/>
    public static double Approximate(ReadOnlySpan<double> signal, int dimension = 2, double tolerance = 0.2)
    {
        (double matching, double extended) = TemplateMatches.MeanLogShares(signal, dimension, Radius(signal, dimension, tolerance));
        return matching - extended;
    }

    /// <summary>The entropy of the orderings of a few samples, scaled from 0 to 1. Of equal samples the earlier counts as less.</summary>
    /// <param name="signal">Enough samples for two patterns.</param>
    /// <param name="dimension">The samples in a pattern, 2 to 7.</param>
    /// <param name="delay">The spacing of a pattern's samples.</param>
    public static double Permutation(ReadOnlySpan<double> signal, int dimension = 3, int delay = 1)
    {
        int patterns = CountPatterns(signal, dimension, delay, LongestPermutation), orderings = 1;
        using var buffer = new Pooled<int>(patterns);
        Span<int> codes = buffer.Span;
        codes.Clear();

        // A pattern's code has one digit a sample, in the factorial base: how many of the earlier samples are greater.
        for (int later = 1; later < dimension; orderings *= ++later)
        {
            for (int earlier = 0; earlier < later; earlier++)
                AddWhereGreater(signal.Slice(earlier * delay, patterns), signal.Slice(later * delay, patterns), orderings, codes);
        }

        using var tally = new Pooled<int>(orderings);
        Span<int> counts = tally.Span;
        counts.Clear();
        foreach (int code in codes)
            counts[code]++;
        return AmplitudeEntropy.Bits(counts) / Math.Log2(orderings);
    }

    /// <summary>The entropy of the singular values of the delay embedding, scaled from 0 to 1. A flat signal gives 0.</summary>
    /// <param name="signal">Enough samples for two patterns. The mean is not removed.</param>
    /// <param name="dimension">The samples in a pattern, 2 to 256.</param>
    /// <param name="delay">The spacing of a pattern's samples.</param>
    public static double Svd(ReadOnlySpan<double> signal, int dimension = 3, int delay = 1)
    {
        int patterns = CountPatterns(signal, dimension, delay, LargestEmbedding);
        using var buffer = new Pooled<double>(dimension * (dimension + 1));
        Span<double> values = buffer.Span[..dimension], gram = buffer.Span[dimension..];
        for (int i = 0; i < dimension; i++)
        {
            for (int j = 0; j <= i; j++)
                gram[i * dimension + j] = gram[j * dimension + i] = Vectors.Dot(signal.Slice(i * delay, patterns), signal[(j * delay)..]);
        }

        SymmetricEigen.Decompose(gram, values);
        double rounding = 1e-14 * values[^1];
        foreach (ref double value in values)
            value = value > rounding ? Math.Sqrt(value) : 0;
        return AmplitudeEntropy.Bits(values) / Math.Log2(dimension);
    }

    /// <summary>
    /// Lempel-Ziv complexity: the phrases in the sequence of samples above and not above the median, times log2(N) / N, so that
    /// white noise gives about 1. A flat signal has two phrases.
    /// </summary>
    public static double LempelZiv(ReadOnlySpan<double> signal)
    {
        SignalChecks.Require(signal, 2);
        double median = 0;
        SignalStatistics.Quantiles(signal, [0.5], new Span<double>(ref median));
        return PhraseCount.Of(signal, median) * Math.Log2(signal.Length) / signal.Length;
    }

    private static double Radius(ReadOnlySpan<double> signal, int dimension, double tolerance)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(dimension, 1);
        SignalChecks.RequirePositive(tolerance, nameof(tolerance));
        SignalChecks.Require(signal, dimension + 2L);
        return tolerance * Math.Sqrt(SignalStatistics.Variance(signal));
    }

    private static int CountPatterns(ReadOnlySpan<double> signal, int dimension, int delay, int largestDimension)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(dimension, 2);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(dimension, largestDimension);
        ArgumentOutOfRangeException.ThrowIfLessThan(delay, 1);
        SignalChecks.Require(signal, (dimension - 1L) * delay + 2);
        return signal.Length - (dimension - 1) * delay;
    }

    private static void AddWhereGreater(ReadOnlySpan<double> a, ReadOnlySpan<double> b, int amount, Span<int> totals)
    {
        for (int i = 0; i < totals.Length; i++)
            totals[i] += amount * (a[i] > b[i] ? 1 : 0);
    }
}
