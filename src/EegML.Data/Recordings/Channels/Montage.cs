using System.Numerics;

namespace EegML.Data;

/// <summary>Where the standard electrodes sit.</summary>
public static class Montage
{
    // The system's step: 5% of the half circle from nasion to inion, or from ear to ear.
    private const float Step = MathF.PI / 20;

    /// <summary>
    /// The place of a standard name on the unit sphere (X to the right ear, Y to the nose, Z to Cz; Fpz, T7, Oz and T8 lie
    /// 72 degrees from Cz), or null for a name with no known place.
    /// </summary>
    public static Vector3? Position(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        if (!Site.TryParse(name, out Site site))
            return null;
        Vector3 right = OnTheRight(site, Math.Abs(site.Column));
        return right with { X = Math.Sign(site.Column) * right.X };
    }

    private static Vector3 OnTheRight(Site site, int column)
    {
        int fromCz = Math.Abs(site.Row - 10);
        bool isFrontal = site.Row < 10;
        if (site.IsOnRim)
            return OnSphere(fromCz, isFrontal ? column : 20 - column);
        if (column >= Site.RingColumn)
            return OnSphere(column, site.Row);

        // A row is the circle through its midline site and its two ring sites (F7, Fz, F8), divided evenly.
        Vector3 middle = OnSphere(fromCz, isFrontal ? 0 : 20) with { X = 0 };
        Vector3 end = OnSphere(Site.RingColumn, site.Row);
        Vector3 up = Vector3.Normalize(middle - end with { X = 0 });
        float radius = Vector3.Dot(middle, up);
        Vector3 centre = middle - (radius * up);
        float angle = MathF.Atan2(end.X, Vector3.Dot(end, up)) * column / Site.RingColumn;
        return centre + (radius * ((MathF.Cos(angle) * up) + (MathF.Sin(angle) * Vector3.UnitX)));
    }

    private static Vector3 OnSphere(int stepsFromCz, int stepsFromNose)
    {
        (float across, float height) = MathF.SinCos(stepsFromCz * Step);
        (float right, float front) = MathF.SinCos(stepsFromNose * Step);
        return new(across * right, across * front, height);
    }
}
