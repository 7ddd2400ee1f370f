namespace EegML.Data;

/// <summary>The units that files give for their samples.</summary>
public static class Units
{
    internal const string Microvolts = "uV";

    /// <summary>The factor that turns samples of this unit into microvolts, or null when the unit is no known voltage.</summary>
    public static double? ToMicrovolts(string unit) => Plain(unit) switch
    {
        "uv" or "µv" or "μv" or "muv" or "mcv" or "microv" or "microvolt" or "microvolts" or "mikrovolt" or "мкв" => 1,
        "uvolt" or "uvolts" or "µvolt" or "µvolts" or "μvolt" or "μvolts" => 1,

        // The micro sign after a wrong decoding: of UTF-8 (both forms), Shift-JIS (read two ways), GBK and DOS, or lost altogether.
        "âµv" or "î¼v" or "\u0083êv" or "ƒêv" or "¦ìv" or "æv" or "\uFFFDv" => 1,
        "mv" or "millivolt" or "millivolts" or "мв" => 1e3,
        "v" or "volt" or "volts" => 1e6,
        "nv" or "nanovolt" or "nanovolts" => 1e-3,
        _ => null,
    };

    /// <summary>Whether the unit is known to measure something else, so that the channel cannot be EEG.</summary>
    internal static bool IsNotVoltage(string unit) => Plain(unit) is
        "%" or "percent" or "degc" or "degf" or "°c" or "°f" or "c" or "k" or "celsius" or "deg" or "°" or "deg/s" or "°/s" or "rad"
        or "bpm" or "1/min" or "/min" or "hz" or "s" or "ms" or "sec" or "us" or "µs" or "μs" or "boolean" or "bool"
        or "ohm" or "ohms" or "kohm" or "ω" or "kω" or "mmhg" or "cmh2o" or "mbar" or "pa" or "kpa" or "l" or "ml" or "l/s" or "l/min" or "ml/s"
        or "g" or "mg" or "m/s2" or "m/s^2" or "m/s²" or "m" or "cm" or "mm" or "n" or "db" or "lux" or "t" or "ft" or "aru";

    private static string Plain(string unit) =>
        unit.Trim().Trim('[', ']', '(', ')', '\0').Replace(" ", "", StringComparison.Ordinal).ToLowerInvariant();
}
