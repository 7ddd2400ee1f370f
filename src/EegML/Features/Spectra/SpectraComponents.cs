namespace EegML.Features;

internal static class SpectraComponents
{
    public static Type[] All =>
    [
        typeof(SpectralExtractor),
        typeof(BandScanExtractor),
        typeof(PeriodogramEstimator),
        typeof(BlackmanTukeyEstimator),
        typeof(WelchEstimator),
        typeof(YuleWalkerEstimator),
        typeof(BurgEstimator),
        typeof(PisarenkoEstimator),
        typeof(MusicEstimator),
        typeof(MinimumNormEstimator),
    ];
}
