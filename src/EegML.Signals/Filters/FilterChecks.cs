namespace EegML.Signals;

internal static class FilterChecks
{
    public static void Rate(double rate, string name)
    {
        if (!(rate > 0 && double.IsFinite(rate)))
            throw new ArgumentOutOfRangeException(name, rate, "A rate must be finite and above 0.");
    }

    public static void Frequency(double? frequency, double rate, string name)
    {
        if (frequency is double value && !(value > 0 && value < rate / 2))
            throw new ArgumentOutOfRangeException(name, value, "The frequency must lie between 0 and half the rate.");
    }

    public static void Edges(double rate, double? low, double? high)
    {
        Rate(rate, nameof(rate));
        Frequency(low, rate, nameof(low));
        Frequency(high, rate, nameof(high));
        if ((low is null && high is null) || low >= high)
            throw new ArgumentException("A filter needs a low edge, a high edge, or both with the low one below the high one.", nameof(low));
    }

    public static void Length(int actual, int expected, string name)
    {
        if (actual != expected)
            throw new ArgumentException($"The span must hold {expected} values, not {actual}.", name);
    }
}
