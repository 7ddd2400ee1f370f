using EegML.Data;

namespace EegML.Models;

/// <summary>Tells which class is that of the healthy people.</summary>
internal static class HealthyClass
{
    /// <summary>The one class whose label is most like that of controls, or null if none stands out.</summary>
    public static int? Among(IReadOnlyList<string> labels)
    {
        int[] likeness = [.. labels.Select(ClassLabels.ControlLikeness)];
        int most = likeness.DefaultIfEmpty().Max();
        return most > 0 && likeness.AsSpan().Count(most) == 1 ? Array.IndexOf(likeness, most) : null;
    }
}
