namespace EegML.Studies.Figures;

/// <summary>Colours that people with colour blindness can tell apart. The series are those of Okabe and Ito.</summary>
internal static class Palette
{
    public const string Ink = "#222";
    public const string Faint = "#e4e4e4";
    public const string Grey = "#888";

    private static readonly string[] SeriesColors = ["#d55e00", "#0072b2", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000", "#999"];

    public static string Series(int index) => SeriesColors[index % SeriesColors.Length];

    /// <summary>Blue through white to red, as 0xRRGGBBAA, for a share from 0 to 1.</summary>
    public static uint Diverging(double share) => Blend([0x2166AC, 0x92C5DE, 0xF7F7F7, 0xF4A582, 0xB2182B], share);

    /// <summary>Dark violet through green to yellow.</summary>
    public static uint Rising(double share) => Blend([0x440154, 0x3B528B, 0x21918C, 0x5EC962, 0xFDE725], share);

    private static uint Blend(ReadOnlySpan<uint> stops, double share)
    {
        double position = (double.IsNaN(share) ? 0.5 : Math.Clamp(share, 0, 1)) * (stops.Length - 1);
        int below = Math.Min((int)position, stops.Length - 2);
        uint color = 0xFF;
        for (int shift = 0; shift < 24; shift += 8)
            color |=
                (uint)Math.Round(double.Lerp((stops[below] >> shift) & 0xFF, (stops[below + 1] >> shift) & 0xFF, position - below)) << (shift + 8);
        return color;
    }
}
