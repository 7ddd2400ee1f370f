using EegML.Settings;

namespace EegML;

/// <summary>How a cleaned signal is cut into epochs.</summary>
public sealed record EpochSettings
{
    /// <summary>The longest epoch that can be asked for, in seconds.</summary>
    public const int MostSeconds = 3600;

    /// <summary>The length of an epoch. Where the files hold shorter trials, an epoch is a whole trial.</summary>
    [Within(0, MostSeconds, ExcludesMinimum = true)]
    public double Seconds { get; init; } = 5;

    /// <summary>The share of an epoch that the next one repeats.</summary>
    [Within(0, 0.95)]
    public double Overlap { get; init; }

    /// <summary>Rejects an epoch in which a cleaned channel spans more microvolts than this.</summary>
    [Within(0, ExcludesMinimum = true)]
    public double? MaxPeakToPeak { get; init; }

    /// <summary>Rejects an epoch in which a cleaned channel spans fewer microvolts than this.</summary>
    [Within(0)]
    public double? MinPeakToPeak { get; init; }

    /// <summary>
    /// Whether epochs start afresh after each stretch that cleaning rejects, which keeps more of the signal. By default
    /// they lie on one grid, and any that touches such a stretch is lost. Trials always keep their grid.
    /// </summary>
    public bool WithinKept { get; init; }
}
