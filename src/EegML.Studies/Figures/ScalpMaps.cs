using System.Numerics;
using System.Runtime.CompilerServices;
using EegML.Data;

namespace EegML.Studies.Figures;

/// <summary>One value for each of some channels, under a title.</summary>
internal sealed record ScalpValues(string Title, IReadOnlyList<string> Channels, double[] Values);

/// <summary>Heads seen from above, nose up, coloured from blue (negative) to red (positive).</summary>
internal static class ScalpMaps
{
    private const int Cell = 128;
    private const int Radius = 50;
    private const int Pixels = 40;
    private const int FewestSites = 3;

    /// <summary>Null when too few of the channels have a known place.</summary>
    public static Figure? Row(string name, string title, string caption, IEnumerable<ScalpValues> maps, double limit)
    {
        ScalpValues[] placed = [.. maps.Where(map => map.Channels.Count(channel => Place(channel) is not null) >= FewestSites)];
        if (placed.Length == 0)
            return null;
        var canvas = new Canvas(Cell * placed.Length + 56, Cell + 22, title);
        for (int i = 0; i < placed.Length; i++)
            Draw(canvas, Cell * (i + 0.5), 66, placed[i], limit);
        canvas.Scale(Cell * placed.Length + 4, 18, 114, Palette.Diverging, Prose.Number(-limit, "0.##"), Prose.Number(limit, "+0.##"));
        return canvas.ToFigure(name, caption);
    }

    private static void Draw(Canvas canvas, double x, double y, ScalpValues map, double limit)
    {
        int[] known = [.. Enumerable.Range(0, map.Channels.Count).Where(channel => Place(map.Channels[channel]) is not null)];
        Vector2[] places = Array.ConvertAll(known, channel => Place(map.Channels[channel])!.Value);
        double[] shares = Array.ConvertAll(known, channel => 0.5 + map.Values[channel] / limit / 2);
        Raster raster = new(Pixels, Pixels, (column, row) => Color(column, row, places, shares));
        canvas.Picture(x - Radius, y - Radius, x + Radius, y + Radius, raster, smooth: true);
        canvas.Ring(x, y, Radius + 2, "#fff", 4);
        canvas.Ring(x, y, Radius - 0.5, Palette.Ink, 1.6);
        canvas.Path([x - 7, x, x + 7], [y - Radius + 0.5, y - Radius - 8, y - Radius + 0.5], Palette.Ink, 1.6);
        for (int i = 0; i < known.Length; i++)
            canvas.Dot(
                x + Radius * places[i].X,
                y - Radius * places[i].Y,
                1.4,
                Palette.Ink,
                tip: $"{map.Channels[known[i]]}: {Prose.Number(map.Values[known[i]], "0.##")}");
        canvas.Text(x, y + Radius + 18, Markup.Shorten(map.Title, 24), size: 10);
    }

    // Inverse-distance weighting, which never overshoots the measured values.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static uint Color(int column, int row, Vector2[] places, double[] shares)
    {
        var point = new Vector2(2 * (column + 0.5f) / Pixels - 1, 1 - 2 * (row + 0.5f) / Pixels);
        double sum = 0, total = 0, softness = 0.8 / places.Length;
        for (int i = 0; i < places.Length; i++)
        {
            double distance = Vector2.DistanceSquared(point, places[i]) + softness, weight = 1 / (distance * distance * distance);
            (sum, total) = (sum + weight * shares[i], total + weight);
        }

        return Palette.Diverging(sum / total) & (point.Length() <= 1.02 ? 0xFFFFFFFF : 0xFFFFFF00);
    }

    // Distance from the centre follows the angle from Cz. A bipolar channel lies between its two sites.
    private static Vector2? Place(string channel)
    {
        Vector3?[] sites = Array.ConvertAll(channel.Split('-'), Montage.Position);
        if (Array.Exists(sites, site => site is null))
            return null;
        Vector3 middle = Vector3.Normalize(sites[0]!.Value + sites[^1]!.Value);
        var direction = new Vector2(middle.X, middle.Y);
        return direction.Length() > 1e-4 ? Vector2.Normalize(direction) * Math.Min(0.98f, MathF.Acos(middle.Z) / 1.5f) : Vector2.Zero;
    }
}
