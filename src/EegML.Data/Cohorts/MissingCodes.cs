using EegML.Data.Formats;

namespace EegML.Data;

/// <summary>The numbers and words that statistics packages and forms write where a value is not known.</summary>
internal static class MissingCodes
{
    /// <summary>Whether a label can hardly be a class.</summary>
    public static bool IsSure(string label)
    {
        bool isWord = Table.Key(label) is "unknown" or "unk" or "missing" or "notknown" or "notavailable"
            or "notapplicable" or "notrecorded" or "unlabelled" or "unlabeled" or "pending" or "tbd";
        bool isSpreadsheetError = label is ['#', .., '!' or '?'];
        bool isNumber = Numbers.Parse(label) is double code and (<= -7 or >= 77) && IsUsual(code);
        return isWord || isSpreadsheetError || isNumber;
    }

    /// <summary>Whether a label is a usual code that lies apart from the others, as 9 does from 0 and 1.</summary>
    public static bool IsLikely(string label, IEnumerable<string> others)
    {
        double?[] numbers = [.. others.Select(Numbers.Parse)];
        return Numbers.Parse(label) switch
        {
            -1 => numbers.Length > 1 && Array.TrueForAll(numbers, other => other is not < 0),
            double code when IsUsual(code) => Array.TrueForAll(numbers, other => Math.Abs(code - (other ?? 0)) > 3),
            _ => false,
        };
    }

    /// <summary>
    /// Sets to NaN each code that lies further from the other values than they spread: 99 among scores up to 40, but
    /// not among ages.
    /// </summary>
    public static double[] Without(double[] values)
    {
        static bool MayBeCode(double value) => Math.Abs(value) >= 9 && IsUsual(value);
        double[] plain = Array.FindAll(values, value => double.IsFinite(value) && !MayBeCode(value));
        if (plain.Length < 2)
            return values;
        (double low, double high) = (plain.Min(), plain.Max());
        bool IsApart(double value) => value > 2 * high - low || value < 2 * low - high || (value < 0 && low >= 0);
        return Array.ConvertAll(
            values, value => MayBeCode(value) && (value < 0 || value >= 88) && IsApart(value) ? double.NaN : value);
    }

    private static bool IsUsual(double value) =>
        Math.Abs(value) is 7 or 8 or 9 or 77 or 88 or 98 or 99 or 777 or 888 or 998 or 999 or 8888 or 9999 or 99999;
}
