namespace EegML.Cleaning;

internal static class CleaningComponents
{
    public static Type[] All =>
    [
        typeof(ButterworthCleaning),
        typeof(ReferenceCleaning),
    ];
}
