namespace EegML.Cleaning;

internal static class CleaningComponents
{
    public static Type[] All =>
    [
    ];
}
