using System.Globalization;

namespace EegML.Data.Formats;

/// <summary>Numbers written as text.</summary>
internal static class Numbers
{
    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18];

    /// <summary>A sample written as text, with a decimal point or comma. A mark of a missing value gives NaN.</summary>
    public static bool TryParseSample(ReadOnlySpan<char> text, out double value)
    {
        // Plain decimals are nearly all there is, and this loop takes them several times faster than the general parser.
        int first = text is ['-', ..] ? 1 : 0, at = first, point = -1;
        long digits = 0;
        for (; at < text.Length; at++)
        {
            if ((uint)(text[at] - '0') <= 9)
                digits = digits * 10 + (text[at] - '0');
            else if (text[at] is '.' or ',' && point < 0)
                point = at;
            else
                break;
        }

        if (at < text.Length || at - first is 0 or > 18 || point == at - 1)
            return TryParseUnusual(text, out value);
        value = (first == 1 ? -digits : digits) / PowersOfTen[point < 0 ? 0 : at - point - 1];
        return true;
    }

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

    private static bool TryParseUnusual(ReadOnlySpan<char> text, out double value)
    {
        value = double.NaN;
        if (text.Length > 64 || text is [.., ','])
            return false;
        Span<char> plain = stackalloc char[text.Length];
        text.Replace(plain, ',', '.');
        plain.Replace('\u2212', '-');
        if (double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out value))
            return true;
        value = double.NaN;
        text.ToLowerInvariant(plain);
        return plain is "" or "na" or "n/a" or "#n/a" or "null" or "none" or "-" or "." or "?" or "inf" or "-inf" or "+inf" or "<na>";
    }
}
