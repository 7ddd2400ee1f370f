namespace EegML.Studies.Figures;

/// <summary>A frame with two axes on a canvas, drawn on in data units.</summary>
internal sealed class Plot
{
    private readonly Axis _x;
    private readonly Axis _y;

    public Plot(Canvas canvas, double left, double top, double right, double bottom, Axis x, Axis y)
    {
        (Canvas, Left, Top, Right, Bottom, _x, _y) = (canvas, left, top, right, bottom, x, y);
        foreach ((double at, string text) in x.Ticks(Math.Max(3, (int)(right - left) / 48)))
        {
            canvas.Line(X(at), top, X(at), bottom, Palette.Faint);
            canvas.Text(X(at), bottom + 11, Markup.Shorten(text, 16), size: 10);
        }

        foreach ((double at, string text) in y.Ticks(Math.Max(3, (int)(bottom - top) / 36)))
        {
            canvas.Line(left, Y(at), right, Y(at), Palette.Faint);
            canvas.Text(left - 6, Y(at), Markup.Shorten(text, 44), "end", y.Categories is null ? 10 : 11);
        }

        canvas.Path([left, left, right], [top, bottom, bottom], Palette.Grey, 1);
        canvas.Text((left + right) / 2, bottom + 28, x.Label);
        canvas.Text(left - 42, (top + bottom) / 2, y.Label, upright: true);
    }

    public Canvas Canvas { get; }

    public double Left { get; }

    public double Top { get; }

    public double Right { get; }

    public double Bottom { get; }

    /// <summary>A plot that fills a canvas of its own, under its title.</summary>
    public static Plot Titled(string title, Axis x, Axis y, int width = 400, int height = 310, int left = 54, int right = 14)
    {
        var canvas = new Canvas(width, height, title);
        canvas.Text(width / 2.0, 13, Markup.Shorten(title, width / 7), size: 13);
        return new(canvas, left, 30, width - right, height - 40, x, y);
    }

    public double X(double value) => Left + (Right - Left) * (Math.Clamp(value, _x.Low, _x.High) - _x.Low) / (_x.High - _x.Low);

    /// <summary>Values rise, and categories run down the page.</summary>
    public double Y(double value)
    {
        double share = (Math.Clamp(value, _y.Low, _y.High) - _y.Low) / (_y.High - _y.Low);
        return Bottom - (Bottom - Top) * (_y.Categories is null ? share : 1 - share);
    }

    public void Line(double[] xs, double[] ys, string color, double weight = 1.8, bool dashed = false) =>
        Canvas.Path(Array.ConvertAll(xs, X), Array.ConvertAll(ys, Y), color, weight, dashed);

    public void Band(double[] xs, double[] lows, double[] highs, string color) =>
        Canvas.Area([.. xs.Concat(Enumerable.Reverse(xs)).Select(X)], [.. lows.Concat(Enumerable.Reverse(highs)).Select(Y)], color, 0.15);

    public void Dot(double x, double y, string color, double radius = 3, double opacity = 1, string? tip = null) =>
        Canvas.Dot(X(x), Y(y), radius, color, opacity, tip);

    public void Fill(Raster raster, bool smooth) => Canvas.Picture(Left, Top, Right, Bottom, raster, smooth);

    /// <summary>A key in the right-hand corner, at the top or the bottom.</summary>
    public void Legend(IReadOnlyList<(string Text, string Color)> entries, bool atTop = true)
    {
        double top = atTop ? Top + 4 : Bottom - 6 - 14 * entries.Count;
        Canvas.Box(Right - 26 - 5.3 * Math.Min(40, entries.Max(entry => entry.Text.Length)), top, Right - 2, top + 14 * entries.Count, "#fff", 0.8);
        for (int i = 0; i < entries.Count; i++)
        {
            Canvas.Line(Right - 18, top + 14 * i + 7, Right - 5, top + 14 * i + 7, entries[i].Color, 3);
            Canvas.Text(Right - 22, top + 14 * i + 7, Markup.Shorten(entries[i].Text, 40), "end", 10);
        }
    }

    /// <summary>An offset from -0.5 to 0.5 that spreads points evenly, and the same on every run.</summary>
    public static double Jitter(int index) => (0.5 + index * 0.618033988749895) % 1 - 0.5;
}
