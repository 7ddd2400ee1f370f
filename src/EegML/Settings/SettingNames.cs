using System.Text;

namespace EegML.Settings;

/// <summary>Keys are written in camel case and values in kebab case; either is read in any case, with or without separators.</summary>
internal static class SettingNames
{
    public static string Key(string propertyName) => char.ToLowerInvariant(propertyName[0]) + propertyName[1..];

    public static string Value(string enumName)
    {
        var name = new StringBuilder();
        foreach (char letter in enumName)
            name.Append(char.IsUpper(letter) && name.Length > 0 ? "-" : "").Append(char.ToLowerInvariant(letter));
        return name.ToString();
    }

    public static string Value(Enum value) => Value(value.ToString());

    public static bool Match(string a, string b) => string.Equals(Bare(a), Bare(b), StringComparison.OrdinalIgnoreCase);

    private static string Bare(string name) => name.AsSpan().ContainsAny('-', '_', ' ')
        ? name.Replace("-", "", StringComparison.Ordinal).Replace("_", "", StringComparison.Ordinal).Replace(" ", "", StringComparison.Ordinal)
        : name;
}
