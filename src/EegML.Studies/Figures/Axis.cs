namespace EegML.Studies.Figures;

/// <summary>An axis with round ticks or, given categories, with one tick for each at 0, 1, 2 and so on.</summary>
internal sealed record Axis(string Label, double Low, double High, IReadOnlyList<string>? Categories = null)
{
    public static Axis Share(string label) => new(label, 0, 1);

    public static Axis Of(IReadOnlyList<string> categories, string label = "") => new(label, -0.5, categories.Count - 0.5, categories);

    public static Axis Around(string label, IEnumerable<double> values)
    {
        double low = double.MaxValue, high = double.MinValue;
        foreach (double value in values)
            (low, high) = (Math.Min(low, value), Math.Max(high, value));
        double margin = high - low > 1e-9 * Math.Abs(high) ? (high - low) / 20 : Math.Max(1, Math.Abs(high) / 10);
        return new(label, low - margin, high + margin);
    }

    public IEnumerable<(double At, string Text)> Ticks(int most)
    {
        if (Categories is not null)
            return Categories.Select((category, index) => ((double)index, category));
        double least = (High - Low) / most, power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        double step = power * (least / power) switch { <= 1.001 => 1, <= 2.001 => 2, <= 5.001 => 5, _ => 10 };
        var ticks = new List<(double, string)>();
        for (double i = Math.Ceiling(Low / step - 1e-9); i * step <= High + step * 1e-9 && ticks.Count <= most; i++)
            ticks.Add((i * step, i == 0 ? "0" : Prose.Number(i * step, step is < 1e-4 or >= 1e5 ? "0.##e0" : "0.####")));
        return ticks;
    }
}
