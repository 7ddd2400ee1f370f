namespace EegML.Features;

internal static class ComplexityComponents
{
    public static Type[] All =>
    [
    ];
}
