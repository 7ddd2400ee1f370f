namespace EegML.Signals;

/// <summary>
/// Eigenvector estimates of the frequencies of sinusoids in white noise. The peaks show where the sinusoids are, but their heights
/// are not power. Each takes the forward-backward covariance of the signal less its mean, needs at least twice as many samples as
/// that matrix has rows, and fills one value for each bin of the grid. A flat signal gives zeros.
/// </summary>
public static class PseudoSpectrum
{
    // A sum of cosines cancels to rounding error at a sinusoid.
    private const double LeastProjection = 1e-14;

    /// <summary>Pisarenko's method: the one noise eigenvector of a covariance of 2 x sinusoids + 1 rows.</summary>
    public static void Pisarenko(ReadOnlySpan<double> signal, FrequencyGrid grid, Span<double> spectrum, int sinusoids) =>
        Music(signal, grid, spectrum, sinusoids, 2 * sinusoids + 1);

    /// <summary>MUSIC: one over the squared projection on the noise subspace of a covariance of <paramref name="dimension"/> rows.</summary>
    public static void Music(ReadOnlySpan<double> signal, FrequencyGrid grid, Span<double> spectrum, int sinusoids, int dimension)
    {
        Check(signal, grid, spectrum, sinusoids, dimension);
        using var scratch = new Pooled<double>(dimension * (dimension + 1));
        Span<double> series = scratch.Span[..dimension], vectors = scratch.Span[dimension..];
        if (!Eigenvectors(signal, vectors, series, spectrum))
            return;

        series.Clear();
        for (int k = 0; k < dimension - 2 * sinusoids; k++)
        {
            Span<double> noise = vectors.Slice(k * dimension, dimension);
            for (int lag = 0; lag < dimension; lag++)
                series[lag] += (lag == 0 ? 1 : 2) * Vectors.Dot(noise[lag..], noise);
        }

        UnitCircle.CosineSeries(series, grid, spectrum);
        foreach (ref double value in spectrum)
            value = 1 / Math.Max(value, LeastProjection);
    }

    /// <summary>The minimum-norm method: the shortest vector in the noise subspace whose first entry is 1.</summary>
    public static void MinimumNorm(ReadOnlySpan<double> signal, FrequencyGrid grid, Span<double> spectrum, int sinusoids, int dimension)
    {
        Check(signal, grid, spectrum, sinusoids, dimension);
        using var scratch = new Pooled<double>(dimension * (dimension + 1));
        Span<double> filter = scratch.Span[..dimension], vectors = scratch.Span[dimension..];
        if (!Eigenvectors(signal, vectors, filter, spectrum))
            return;

        filter.Clear();
        for (int k = 0; k < dimension - 2 * sinusoids; k++)
            Vectors.AddScaled(filter, vectors[(k * dimension)..], vectors[k * dimension]);
        double first = Math.Max(filter[0], LeastProjection);
        foreach (ref double entry in filter)
            entry /= first;
        UnitCircle.InversePower(filter, grid, spectrum);
    }

    private static void Check(ReadOnlySpan<double> signal, FrequencyGrid grid, Span<double> spectrum, int sinusoids, int dimension)
    {
        PowerSpectrum.Check(grid, spectrum);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(sinusoids);
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(dimension, 2L * sinusoids);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(dimension, signal.Length / 2);
    }

    /// <summary>Writes the covariance's eigenvectors, noise first. For a flat signal it clears the spectrum and returns false.</summary>
    private static bool Eigenvectors(ReadOnlySpan<double> signal, Span<double> matrix, Span<double> values, Span<double> spectrum)
    {
        using var scratch = new Pooled<double>(signal.Length);
        Span<double> x = scratch.Span;
        if (Deviations.FromMean(signal, x) == 0)
        {
            spectrum.Clear();
            return false;
        }

        int n = values.Length, snapshots = x.Length - n + 1;
        for (int lag = 0; lag < n; lag++)
        {
            // Along a diagonal, each entry loses one product and gains one.
            double sum = matrix[lag] = Vectors.Dot(x[..snapshots], x[lag..]);
            for (int i = 1; i + lag < n; i++)
                matrix[i * n + i + lag] = sum += x[snapshots + i - 1] * x[snapshots + i - 1 + lag] - x[i - 1] * x[i - 1 + lag];
            for (int i = 0, mirror = n - 1 - lag; i <= mirror; i++, mirror--)
            {
                double both = matrix[i * n + i + lag] + matrix[mirror * n + mirror + lag];
                matrix[i * n + i + lag] = matrix[(i + lag) * n + i] = matrix[mirror * n + mirror + lag] = matrix[(mirror + lag) * n + mirror] = both;
            }
        }

        SymmetricEigen.Decompose(matrix, values);
        return true;
    }
}
