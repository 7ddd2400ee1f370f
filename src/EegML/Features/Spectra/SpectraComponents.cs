namespace EegML.Features;

internal static class SpectraComponents
{
    public static Type[] All =>
    [
    ];
}
