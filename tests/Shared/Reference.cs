using System.Globalization;
using System.Text.Json;

namespace EegML.Testing;

/// <summary>A simulated signal, and what SciPy, PyWavelets, statsmodels and scikit-learn compute from it.</summary>
internal static class Reference
{
    public const double Rate = 200;

    private static readonly JsonElement Root =
        JsonDocument.Parse(File.ReadAllText(TestPaths.InRepository("tests/reference/reference.json"))).RootElement;

    private static readonly string[][] Rows =
        [.. File.ReadLines(TestPaths.InRepository("tests/reference/signal.csv")).Select(line => line.Split(','))];

    /// <summary>O1, Cz and F3.</summary>
    public static string[] ChannelNames => Rows[0];

    public static double[] Channel(int index) => [.. Rows.Skip(1).Select(row => double.Parse(row[index], CultureInfo.InvariantCulture))];

    public static double Value(string key) => Root.GetProperty(key).GetDouble();

    /// <summary>The numbers under a key, with nested lists flattened and true as 1.</summary>
    public static double[] Values(string key) => [.. Flatten(Root.GetProperty(key))];

    private static IEnumerable<double> Flatten(JsonElement element) => element.ValueKind switch
    {
        JsonValueKind.Array => element.EnumerateArray().SelectMany(Flatten),
        JsonValueKind.Number => [element.GetDouble()],
        _ => [element.GetBoolean() ? 1 : 0],
    };
}
