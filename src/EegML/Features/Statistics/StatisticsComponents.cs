namespace EegML.Features;

internal static class StatisticsComponents
{
    public static Type[] All =>
    [
    ];
}
