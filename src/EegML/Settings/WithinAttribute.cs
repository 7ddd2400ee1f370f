using System.Globalization;

namespace EegML.Settings;

/// <summary>The range of a numeric setting, or of each number in a list. Both ends are allowed unless stated.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class WithinAttribute(double minimum, double maximum = double.MaxValue) : Attribute
{
    public double Minimum { get; } = minimum;

    public double Maximum { get; } = maximum;

    public bool ExcludesMinimum { get; set; }

    public bool ExcludesMaximum { get; set; }

    /// <summary>Whether a file may write the setting's null as <c>auto</c>.</summary>
    public bool AllowsAuto { get; set; }

    public bool Holds(double value) =>
        (ExcludesMinimum ? value > Minimum : value >= Minimum) && (ExcludesMaximum ? value < Maximum : value <= Maximum);

    public override string ToString() =>
        string.Create(CultureInfo.InvariantCulture, $"{(ExcludesMinimum ? "above" : "at least")} {Minimum}")
        + (Maximum == double.MaxValue
            ? ""
            : string.Create(CultureInfo.InvariantCulture, $" and {(ExcludesMaximum ? "below" : "at most")} {Maximum}"));
}
