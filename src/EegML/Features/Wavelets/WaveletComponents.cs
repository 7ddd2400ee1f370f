namespace EegML.Features;

internal static class WaveletComponents
{
    public static Type[] All =>
    [
    ];
}
