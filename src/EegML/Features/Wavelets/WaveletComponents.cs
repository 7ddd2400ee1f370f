namespace EegML.Features;

internal static class WaveletComponents
{
    public static Type[] All =>
    [
        typeof(DwtExtractor),
        typeof(MorletExtractor),
        typeof(WignerVilleExtractor),
    ];
}
