namespace EegML.Data;

/// <summary>What a file or its sidecars state about how it was recorded. Whatever they do not state is null.</summary>
public sealed record HeaderFacts
{
    /// <summary>How many signals the file holds, annotation signals included.</summary>
    public int? SignalCount { get; init; }

    /// <summary>The lower edge of the EEG channels' stated band, in Hz. It is 0 for a DC recording.</summary>
    public double? HighPass { get; init; }

    /// <summary>The upper edge of the EEG channels' stated band, in Hz.</summary>
    public double? LowPass { get; init; }

    /// <summary>The frequency of a stated notch filter, in Hz.</summary>
    public double? Notch { get; init; }

    /// <summary>The frequency of the mains, in Hz.</summary>
    public double? Mains { get; init; }

    /// <summary>The stated reference, such as <c>Cz</c> or <c>average</c>.</summary>
    public string? Reference { get; init; }

    /// <summary>
    /// When the recording began. It can identify a person, so it must reach no output, cache or model.
    /// </summary>
    internal DateTime? Start { get; init; }

    /// <summary>The moment, or null for an impossible one or the placeholder of an anonymised file.</summary>
    internal static DateTime? Moment(long year, long month, long day, long hour = 0, long minute = 0, long second = 0)
    {
        bool isDate = year is >= 1900 and <= 2200 && month is >= 1 and <= 12
            && day >= 1 && day <= DateTime.DaysInMonth((int)year, (int)month);
        bool isTime = hour is >= 0 and < 24 && minute is >= 0 and < 60 && second is >= 0 and < 60;
        bool isPlaceholder = month == 1 && day == 1 && year is 1900 or 1970 or 1985 or 2000;
        return isDate && isTime && !isPlaceholder
            ? new DateTime((int)year, (int)month, (int)day, (int)hour, (int)minute, (int)second)
            : null;
    }
}
