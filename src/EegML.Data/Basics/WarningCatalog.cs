namespace EegML.Data;

/// <summary>Warnings that share a level and their advice.</summary>
internal sealed record WarningKind(string[] Codes, WarningLevel Level, string Advice);

/// <summary>The level and advice of every code, from warnings.txt.</summary>
internal static class WarningCatalog
{
    public static IReadOnlyList<WarningKind> Kinds { get; } = Read();

    public static WarningKind? Find(string code) => Kinds.FirstOrDefault(kind => kind.Codes.Contains(code));

    private static List<WarningKind> Read()
    {
        using var text = new StreamReader(typeof(WarningCatalog).Assembly.GetManifestResourceStream("warnings.txt")!);
        var kinds = new List<WarningKind>();
        WarningLevel level = WarningLevel.Check;
        while (text.ReadLine() is string line)
        {
            if (line.StartsWith('['))
                level = Enum.Parse<WarningLevel>(line.Trim('[', ']'), ignoreCase: true);
            else if (!line.StartsWith('#') && line.Split(": ", 2) is [string codes, string advice])
                kinds.Add(new(codes.Split(", "), level, advice));
        }

        return kinds;
    }
}
