namespace EegML.Learning;

/// <summary>What undoes one site: a feature's deviation from the expected, less its shift, times its scale.</summary>
internal sealed record SiteEffect
{
    private const int Iterations = 30;

    // A site where a feature is nearly always 0 must not turn its few other values into outliers.
    private const double MostStretch = 3;

    public string Name { get; init; } = "";

    public required double[] Shifts { get; init; }

    public required double[] Scales { get; init; }

    public static SiteEffect None(int width) =>
        new() { Shifts = new double[width], Scales = [.. Enumerable.Repeat(1.0, width)] };

    /// <summary>
    /// The estimates of Johnson et al. (2007), with a normal prior on the shifts and an inverse gamma prior on the
    /// variances, both fitted across the features.
    /// </summary>
    /// <param name="deviations">The site's people, less what is expected of them.</param>
    /// <param name="levels">Each feature's usual size, by which rounding is told from spread.</param>
    /// <param name="spread">Each feature's standard deviation within a site.</param>
    /// <param name="shrinksShifts">Whether the shifts are shrunk, as the variances always are.</param>
    public static SiteEffect Of(FeatureMatrix deviations, double[] levels, double[] spread, bool shrinksShifts)
    {
        int n = deviations.Rows;
        (double[] shifts, double[] own) = deviations.Moments();
        SiteEffect effect = None(spread.Length) with { Shifts = shifts };

        // A feature that is constant within the sites has no scale, and must not sway the priors.
        bool Varies(int i) => !FeatureMatrix.IsConstant(Math.Abs(levels[i]) + Math.Abs(shifts[i]), spread[i]);
        int[] varying = [.. Enumerable.Range(0, spread.Length).Where(Varies)];
        double[] means = Array.ConvertAll(varying, i => shifts[i] / spread[i]);
        double[] variances = Array.ConvertAll(varying, i => Math.Pow(own[i] / spread[i], 2) * n / (n - 1));
        (double priorMean, double priorVariance) = Moments(means);
        (double usual, double scatter) = Moments(variances);
        double shape = 2 + usual * usual / scatter, rate = usual * (shape - 1);
        for (int k = 0; k < varying.Length; k++)
        {
            double mean = means[k], variance = variances[k];
            for (int step = 0; step < Iterations && priorVariance > 0 && scatter > 0; step++)
            {
                if (shrinksShifts)
                    mean = (n * priorVariance * means[k] + variance * priorMean) / (n * priorVariance + variance);
                double squares = (n - 1) * variances[k] + n * (means[k] - mean) * (means[k] - mean);
                variance = (squares / 2 + rate) / (n / 2.0 + shape - 1);
            }

            shifts[varying[k]] = mean * spread[varying[k]];
            effect.Scales[varying[k]] = variance > 1e-12 ? 1 / Math.Sqrt(variance) : 1;
        }

        return effect;
    }

    /// <summary>The effect that puts the site's people around these means, where this one puts them around 0.</summary>
    /// <param name="means">Where they belong. These were taken from their features before the estimate.</param>
    public SiteEffect Around(double[] means) =>
        this with { Shifts = [.. Shifts.Select((shift, i) => shift + means[i] - means[i] / Scales[i])] };

    /// <summary>The effect that brings some features' means to where they belong by a scale alone.</summary>
    /// <param name="features">Those features.</param>
    /// <param name="values">The site's people.</param>
    /// <param name="deviations">The same, less what is expected of them.</param>
    public SiteEffect Stretching(int[] features, FeatureMatrix values, FeatureMatrix deviations)
    {
        double[] means = values.Moments().Means, excess = deviations.Moments().Means, scales = [.. Scales];
        foreach (int i in features)
            scales[i] = means[i] > 0 ? Math.Clamp(1 - excess[i] / means[i], 1 / MostStretch, MostStretch) : 1;
        return this with { Scales = scales };
    }

    public bool Takes(int width) =>
        Shifts.Length == width && Scales.Length == width && Array.TrueForAll(Scales, scale => scale > 0);

    private static (double Mean, double Variance) Moments(double[] values)
    {
        if (values.Length < 2)
            return (0, 0);
        double mean = values.Average();
        return (mean, values.Sum(value => (value - mean) * (value - mean)) / (values.Length - 1));
    }
}
