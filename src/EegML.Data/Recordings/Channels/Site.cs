using System.Globalization;

namespace EegML.Data;

/// <summary>A scalp site of the 10-5 system, which holds the 10-10 and 10-20 systems.</summary>
/// <param name="Name">The modern name in its usual letter case.</param>
/// <param name="Row">Steps of 5% from the nasion (0) over Cz (10) to the inion (20).</param>
/// <param name="Column">Half steps from the midline: 1h is 1, 1 is 2, 7 is 8 and 9 is 10. Negative on the left.</param>
internal readonly record struct Site(string Name, int Row, int Column)
{
    /// <summary>The column of T7 and T8.</summary>
    public const int RingColumn = 8;

    private static readonly string[] Rows =
        ["N", "NFp", "Fp", "AFp", "AF", "AFF", "F", "FFC", "FC", "FCC", "C", "CCP", "CP", "CPP", "P", "PPO", "PO", "POO", "O", "OI", "I"];

    /// <summary>Whether the row only follows the rim of the head, as Fp and O do, rather than crossing it.</summary>
    public bool IsOnRim => Row is <= 2 or >= 18;

    /// <summary>Reads a bare site name in any letter case, old or modern.</summary>
    public static bool TryParse(string text, out Site site)
    {
        site = text.ToUpperInvariant() switch
        {
            "T3" => Parse("T7"),
            "T4" => Parse("T8"),
            "T5" => Parse("P7"),
            "T6" => Parse("P8"),

            // Sites outside the system keep their names and take the place of their nearest neighbour in it.
            "T1" => Parse("FT9") with { Name = "T1" },
            "T2" => Parse("FT10") with { Name = "T2" },
            "O9" => Parse("I1") with { Name = "O9" },
            "O10" => Parse("I2") with { Name = "O10" },
            "CB1" => Parse("I1") with { Name = "CB1" },
            "CB2" => Parse("I2") with { Name = "CB2" },
            string upper => Parse(upper),
        };
        return site.Name is not null;
    }

    private static Site Parse(string upper)
    {
        if (upper.Length is < 2 or > 6)
            return default;
        int letters = 0;
        while (letters < upper.Length && upper[letters] is >= 'A' and < 'Z')
            letters++;
        string place = upper[letters..];
        bool isHalf = place.EndsWith('H');
        int number = 0;
        if (place != "Z" && !TryParseNumber(isHalf ? place[..^1] : place, out number))
            return default;

        int steps = (2 * ((number + 1) / 2)) - (isHalf ? 1 : 0);
        for (int row = 0; row < Rows.Length; row++)
        {
            // Toward the ears, the central rows are named temporal.
            string prefix = steps >= RingColumn - 1 ? Rows[row].Replace('C', 'T') : Rows[row];
            if (!upper.AsSpan(0, letters).Equals(prefix, StringComparison.OrdinalIgnoreCase))
                continue;
            var site = new Site(prefix + place.ToLowerInvariant(), row, number % 2 == 1 ? -steps : steps);
            return site.IsOnRim && steps > 2 ? default : site;
        }

        return default;
    }

    private static bool TryParseNumber(string text, out int number) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out number) && text[0] != '0' && number <= 12;
}
