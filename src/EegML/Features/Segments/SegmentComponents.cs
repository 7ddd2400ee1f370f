namespace EegML.Features;

internal static class SegmentComponents
{
    public static Type[] All =>
    [
        typeof(AdaptiveWindows),
        typeof(DyadicWindows),
        typeof(MovingWindows),
    ];
}
