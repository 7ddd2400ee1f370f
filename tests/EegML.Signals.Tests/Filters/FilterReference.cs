using System.Text.Json;

namespace EegML.Signals.Tests;

/// <summary>The values that tests/reference/make_filters.py took from SciPy, MNE and PyWavelets.</summary>
internal static class FilterReference
{
    private static readonly Dictionary<string, double[]> All =
        JsonSerializer.Deserialize<Dictionary<string, double[]>>(File.ReadAllText(TestPaths.InRepository("tests/reference/filters.json")))!;

    public static double[] Short => Reference.Channel(0)[..101];

    public static double[] Values(string key) => All[key];

    public static float[] Singles(this IEnumerable<double> values) => [.. values.Select(value => (float)value)];
}
