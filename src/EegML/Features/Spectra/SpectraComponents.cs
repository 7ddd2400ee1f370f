namespace EegML.Features;

internal static class SpectraComponents
{
    public static Type[] All =>
    [
        typeof(SpectralExtractor),
        typeof(BandPowerExtractor),
        typeof(BandScanExtractor),
        typeof(PowerSpectrumExtractor),
        typeof(RegionalSpectrumExtractor),
        typeof(RhythmFrequencyExtractor),
        typeof(DftExtractor),
        typeof(StftExtractor),
        typeof(AperiodicExtractor),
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
