namespace EegML.Features;

internal static class ConnectivityComponents
{
    public static Type[] All =>
    [
        typeof(BandCovarianceExtractor),
    ];
}
