namespace EegML.Features;

internal static class AutoregressionComponents
{
    public static Type[] All =>
    [
        typeof(ArCepstrumExtractor),
        typeof(ArCoefficientsExtractor),
        typeof(ArPoleCountExtractor),
        typeof(ArPolesExtractor),
        typeof(MultichannelArExtractor),
        typeof(RealCepstrumExtractor),
    ];
}
