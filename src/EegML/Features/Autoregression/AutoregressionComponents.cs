namespace EegML.Features;

internal static class AutoregressionComponents
{
    public static Type[] All =>
    [
    ];
}
