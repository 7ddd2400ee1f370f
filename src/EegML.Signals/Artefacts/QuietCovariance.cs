namespace EegML.Signals;

/// <summary>
/// The covariance of quiet signal, against which bursts are found and taken out. This is the geometry of artefact
/// subspace reconstruction (Mullen et al. 2015), with the directions sought after whitening.
/// </summary>
internal sealed class QuietCovariance(double[] covariance, int channels)
{
    private const double Ridge = 0.02;

    // A window this near the threshold is looked at closely, so that rounding decides nothing.
    private const double Margin = 0.99;

    private readonly double[] _whitening = SquareMatrix.RegularPower(covariance, channels, -0.5, Ridge);
    private readonly double[] _colouring = SquareMatrix.RegularPower(covariance, channels, 0.5, Ridge);
    private double[]? _baseline;
    private double[]? _precision;

    /// <summary>A quick test that spares most windows the search for <see cref="Bursts"/>.</summary>
    /// <param name="products">The sums of the channels' products over the window. They are overwritten.</param>
    /// <param name="length">Its samples.</param>
    /// <param name="multiple">The threshold, as a ratio of variances.</param>
    public bool MayHoldBursts(Span<double> products, int length, double multiple)
    {
        // No source is stronger than all of them together.
        double threshold = Margin * multiple * length;
        if (!(Vectors.Dot(products, _precision ??= SquareMatrix.Squared(_whitening, channels)) > threshold))
            return false;

        // None is above the threshold if that multiple of the baseline exceeds the window in every direction.
        _baseline ??= SquareMatrix.Squared(_colouring, channels);
        for (int i = 0; i < products.Length; i++)
            products[i] = threshold * _baseline[i] - products[i];
        return !SquareMatrix.IsPositiveDefinite(products, channels);
    }

    /// <summary>The maps of the sources whose variance in a window is over a multiple of the baseline's.</summary>
    /// <param name="rows">The channels, one after another.</param>
    /// <param name="start">The window's first sample.</param>
    /// <param name="length">Its samples.</param>
    /// <param name="multiple">The threshold, as a ratio of variances.</param>
    public List<double[]> Bursts(ReadOnlySpan<float> rows, int start, int length, double multiple)
    {
        using var white = new Pooled<float>(channels * length);
        RowTiles.Mix(_whitening, rows, channels, start..(start + length), white.Span);
        double[] products = new double[channels * channels], energies = new double[channels];
        RowTiles.AddProducts(white.Span, channels, .., products);
        double threshold = multiple * length;
        List<double[]> maps = [];
        SymmetricEigen.Decompose(products, energies);
        for (int k = channels - 1; k >= 0 && energies[k] > threshold; k--)
            maps.Add(SquareMatrix.Times(_colouring, products.AsSpan(k * channels, channels)));
        return maps;
    }

    /// <summary>
    /// Sources that span the same maps, each with the filter that lets through the least baseline signal. Subtracting
    /// them leaves what the other directions predict.
    /// </summary>
    public List<(double[] Filter, double[] Map)> Sources(IEnumerable<double[]> maps)
    {
        List<double[]> basis = [];
        foreach (double[] map in maps)
        {
            double[] white = SquareMatrix.Times(_whitening, map);
            double whole = Vectors.Dot(white, white);
            foreach (double[] earlier in basis)
                Vectors.AddScaled(white, earlier, -Vectors.Dot(white, earlier));
            double rest = Vectors.Dot(white, white);
            if (rest > 1e-9 * whole)
                basis.Add(Array.ConvertAll(white, value => value / Math.Sqrt(rest)));
        }

        return basis.ConvertAll(unit => (SquareMatrix.Times(_whitening, unit), SquareMatrix.Times(_colouring, unit)));
    }
}
