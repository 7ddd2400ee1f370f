using EegML.Data;

namespace EegML.Cleaning;

/// <summary>The checks that the filters share.</summary>
internal static class FilterEdges
{
    public static string? Fault(double? low, double? high) =>
        low is null && high is null ? "A filter needs low, high or both."
        : low >= high ? FormattableString.Invariant($"low ({low} Hz) must be below high ({high} Hz).")
        : null;

    public static void RequireBelowNyquist(double? low, double? high, double rate)
    {
        RequireBelowNyquist("low", low, rate, "Lower it.");
        RequireBelowNyquist("high", high, rate, "Lower it, or set it to null for a high-pass.");
    }

    public static void RequireBelowNyquist(string key, double? frequency, double rate, string advice)
    {
        if (frequency >= rate / 2)
            throw new EegInputException(FormattableString.Invariant(
                $"{key} ({frequency} Hz) must be below the Nyquist frequency, {rate / 2} Hz at {rate} samples a second. {advice}"));
    }
}
