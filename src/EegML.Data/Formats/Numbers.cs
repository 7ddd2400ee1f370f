using System.Globalization;

namespace EegML.Data.Formats;

/// <summary>Numbers in file headers.</summary>
internal static class Numbers
{
    /// <summary>A finite number with a decimal point or comma, or null.</summary>
    public static double? Parse(string? text) =>
        double.TryParse(text?.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? value
            : null;

    /// <summary>A whole number, even if written as 12.0, or null.</summary>
    public static long? ParseWhole(string? text) => Whole(Parse(text));

    public static long? Whole(double? number) => number is { } value && double.IsInteger(value) && Math.Abs(value) < 1e15 ? (long)value : null;

    /// <summary>A rate worked out from a rounded interval, such as 3333.33 µs, as the whole number that it stands for.</summary>
    public static double SnapRate(double rate) => Math.Abs(rate - Math.Round(rate)) <= 5e-6 * rate ? Math.Round(rate) : rate;
}
