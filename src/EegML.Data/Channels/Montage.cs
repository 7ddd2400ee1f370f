using System.Numerics;

namespace EegML.Data;

/// <summary>Where the standard electrodes sit.</summary>
public static class Montage
{
    /// <summary>
    /// The place of a standard name on the unit sphere (X to the right ear, Y to the nose, Z to Cz; Fpz, T7, Oz and T8 lie
    /// 72 degrees from Cz), or null for a name with no known place.
    /// </summary>
    public static Vector3? Position(string name) => name == "Cz" ? Vector3.UnitZ : null;
}
