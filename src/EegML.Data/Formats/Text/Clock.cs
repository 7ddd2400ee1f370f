namespace EegML.Data.Formats.Text;

/// <summary>Times of day in text.</summary>
internal static class Clock
{
    /// <summary>Times are compared on a 12-hour dial, so that neither AM and PM nor the order of day and month matters.</summary>
    public const double Dial = 12 * 3600;

    /// <summary>The seconds in <c>mm:ss.f</c> or <c>hh:mm:ss.f</c>, with any date before it and any zone after it, or null.</summary>
    public static double? Seconds(ReadOnlySpan<char> text)
    {
        int colon = text.IndexOf(':');
        if (colon < 1)
            return null;
        int start = text[..colon].LastIndexOfAnyExceptInRange('0', '9') + 1;
        if (start > 0 && (text[start - 1] is not (' ' or 'T' or '_') || !IsDate(text[..start])))
            return null;
        text = text[start..];
        if (text.IndexOfAny(" Z+-") is >= 0 and int end)
        {
            if (text.Length - end > 10 || text[end..].Contains('.') || text[end..].Contains(','))
                return null;
            text = text[..end];
        }

        double seconds = 0;
        int parts = 0;
        foreach (Range range in text.Split(':'))
        {
            if (++parts > 4 || !Numbers.TryParseSample(text[range], out double part) || !double.IsFinite(part))
                return null;

            // Some programs put a colon before the fraction too.
            seconds = parts == 4 ? seconds + part / Math.Pow(10, text[range].Length) : seconds * 60 + part;
        }

        return seconds;
    }

    private static bool IsDate(ReadOnlySpan<char> text) => text.Length is >= 7 and <= 24 && text.ContainsAnyInRange('0', '9')
        && (char.IsAsciiDigit(text[0])
            || text[..3] is "Jan" or "Feb" or "Mar" or "Apr" or "May" or "Jun" or "Jul" or "Aug" or "Sep" or "Oct" or "Nov" or "Dec");
}
